package dev.tendril.cli.internal.output;

import dev.tendril.engine.Result;
import dev.tendril.engine.Row;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rows to print, from whatever kind of query. */
public record ResultTable(List<String> columns, Iterator<List<Cell>> rows) {
  /**
   * A cell: its term, or null if it is empty, and how that prints.
   *
   * @param compound the list, map, edge or path, if it is one
   * @param json how that is written in JSON
   */
  public record Cell(
      @Nullable Term term,
      String text,
      @Nullable Object compound,
      @Nullable Supplier<String> json) {
    public Cell(@Nullable Term term, String text) {
      this(term, text, null, null);
    }

    public static Cell of(String text) {
      return new Cell(Literal.of(text), text);
    }

    public static Cell of(long number) {
      return new Cell(Literal.of(number), Long.toString(number));
    }

    public @Nullable Number number() {
      return term instanceof Literal literal ? literal.number().orElse(null) : null;
    }
  }

  public static ResultTable of(Result result) {
    List<String> columns = result.columns();
    Iterator<Row> rows = result.iterator();
    return new ResultTable(
        columns,
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return rows.hasNext();
          }

          @Override
          public List<Cell> next() {
            Row row = rows.next();
            List<Cell> cells = new ArrayList<>(columns.size());
            for (int i = 0; i < columns.size(); i++) {
              Object value = row.value(i).orElse(null);
              Term term = value instanceof Term own ? own : row.term(i).orElse(null);
              cells.add(
                  new Cell(
                      term,
                      term == null ? "" : result.print(term),
                      value instanceof Term ? null : value,
                      (value == null || value instanceof Term)
                          ? null
                          : () -> JsonValues.of(value, result::print)));
            }
            return cells;
          }
        });
  }
}
