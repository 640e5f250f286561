package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.Limits;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.Column;
import dev.tendril.storage.internal.table.PropertyColumn;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/** Edge properties in the order set, as the cells of {@link PropertyColumn}s. */
final class PropertyList {
  /** The offsets of the column of keys, and of the column of their sections. */
  record Sections(long keys, long columns) {}

  private final Scratch scratch;
  private final IntArray rows;
  private final IntArray keys;
  private final IntArray types;
  private final LongArray contents;
  private int size;

  PropertyList(Scratch scratch) {
    this.scratch = scratch;
    rows = new IntArray(scratch);
    keys = new IntArray(scratch);
    types = new IntArray(scratch);
    contents = new LongArray(scratch);
  }

  void add(int row, int key, int type, long content) {
    if (size == Limits.STATEMENTS) {
      throw Limits.tooManyStatements();
    }
    rows.set(size, row);
    keys.set(size, key);
    types.set(size, type);
    contents.set(size++, content);
  }

  /** Replaces each literal's id. */
  void mapLiterals(IntUnaryOperator replacement) {
    for (int cell = 0; cell < size; cell++) {
      if (types.get(cell) == PropertyColumn.LITERAL) {
        contents.set(cell, replacement.applyAsInt((int) contents.get(cell)));
      }
    }
  }

  /** Writes a column for each key. Of several values for one edge and key, the last counts. */
  Sections write(FileWriter out, IntUnaryOperator rowNow, Monitor monitor) throws IOException {
    Order order =
        Order.range(scratch, size)
            .drainSortedBy(rows::get, monitor)
            .drainSortedBy(keys::get, monitor);
    RowIndexWriter index = new RowIndexWriter(scratch);
    IntArray cells = new IntArray(scratch);
    IntList usedKeys = new IntArrayList();
    LongList sections = new LongArrayList();
    for (int start = 0, end; start < size; start = end) {
      end = order.endOfRun(start, keys::get);
      int count = 0;
      for (int i = start; i < end; i++) {
        int row = rows.get(order.get(i));
        if (i + 1 == end || rows.get(order.get(i + 1)) != row) {
          index.add(rowNow.applyAsInt(row));
          cells.set(count++, order.get(i));
        }
      }
      usedKeys.add(keys.get(order.get(start)));
      sections.add(
          out.writeFields(
              index.finish(out),
              Column.write(out, count, i -> types.get(cells.get(i))),
              Column.write(out, count, i -> contents.get(cells.get(i)))));
    }
    return new Sections(
        Column.write(out, usedKeys.size(), usedKeys::getInt),
        Column.write(out, sections.size(), sections::getLong));
  }
}
