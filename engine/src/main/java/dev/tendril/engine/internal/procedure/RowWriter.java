package dev.tendril.engine.internal.procedure;

import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a procedure's cells in the order of its columns. The last cell of a row ends it. */
public final class RowWriter {
  private final Column[] columns;
  private int column;
  private int rows;

  RowWriter(Schema schema) {
    columns = schema.newColumns();
  }

  /** Fills a {@link Field#node} cell. A negative id leaves it empty. */
  public RowWriter node(int id) {
    ((Column.Ids) next()).cells.add(id < 0 ? TermIds.EMPTY : id);
    return this;
  }

  /** Fills a {@link Field#integer} cell. */
  public RowWriter integer(long value) {
    ((Column.Integers) next()).cells.add(value);
    return this;
  }

  /** Fills a {@link Field#real} cell. */
  public RowWriter real(double value) {
    ((Column.Reals) next()).cells.add(value);
    return this;
  }

  /** Fills a {@link Field#value} cell, or with null leaves it empty. */
  public RowWriter value(@Nullable Term value) {
    ((Column.Decoded) next()).cells.add(value);
    return this;
  }

  /** Fills a {@link Field#value} cell with a number, or with NaN leaves it empty. */
  public RowWriter realOrEmpty(double value) {
    return value(Double.isNaN(value) ? null : Literal.of(value));
  }

  /** Fills a {@link Field#value} cell with a boolean. */
  public RowWriter truth(boolean value) {
    return value(Literal.of(value));
  }

  /** Fills a {@link Field#value} cell with text. */
  public RowWriter text(String value) {
    return value(Literal.of(value));
  }

  /** Fills a {@link Field#value} cell with the nodes along a path, as the query prints them. */
  RowWriter path(IntStream nodes, Call call) {
    return text(nodes.mapToObj(call::printNode).collect(Collectors.joining(" -> ")));
  }

  private Column next() {
    Column next = columns[column++];
    if (column == columns.length) {
      column = 0;
      rows++;
    }
    return next;
  }

  int rows() {
    return rows;
  }

  Batch toBatch() {
    if (column != 0) {
      throw new IllegalStateException("A procedure left a row unfinished");
    }
    return new Batch(rows, columns);
  }
}
