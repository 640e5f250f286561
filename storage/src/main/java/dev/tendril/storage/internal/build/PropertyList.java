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
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Edge properties in the order set, as the cells of {@link PropertyColumn}s. */
final class PropertyList {
  /** The offsets of the column of keys, and of the column of their sections. */
  record Sections(long keys, long columns, @Nullable Numbers weights) {}

  /** A property that a run of rows all have, as numbers of one type. */
  record Numbers(int key, int type, int firstRow, int count, LongArray contents) {}

  private static final int ROW = 0;
  private static final int KEY = 1;
  private static final int CELL = 2;

  private final Scratch scratch;
  private final Records places;
  private final IntArray types;
  private final LongArray contents;

  PropertyList(Scratch scratch, Monitor monitor) {
    this.scratch = scratch;
    places = new Records(scratch, monitor);
    types = new IntArray(scratch);
    contents = new LongArray(scratch);
  }

  void add(int row, int key, int type, long content) {
    int cell = places.size();
    if (cell == Limits.STATEMENTS) {
      throw Limits.tooManyStatements();
    }
    places.add(row, key, cell);
    types.set(cell, type);
    contents.set(cell, content);
  }

  /** Replaces each literal's id. */
  void mapLiterals(IntUnaryOperator replacement) {
    for (int cell = 0; cell < places.size(); cell++) {
      if (types.get(cell) == PropertyColumn.LITERAL) {
        contents.set(cell, replacement.applyAsInt((int) contents.get(cell)));
      }
    }
  }

  /** Writes a column for each key. Of several values for one edge and key, the last counts. */
  Sections write(FileWriter out, IntUnaryOperator rowNow, int weightKey) throws IOException {
    Numbers weights = null;
    Records sorted = places.drainSortedBy(ROW).drainSortedBy(KEY);
    RowIndexWriter index = new RowIndexWriter(scratch);
    IntArray cells = new IntArray(scratch);
    IntList usedKeys = new IntArrayList();
    LongList sections = new LongArrayList();
    Records.Cursor place = sorted.read(0, sorted.size());
    for (boolean more = place.advance(); more; ) {
      int key = place.get(KEY);
      int count = 0;
      int firstRow = rowNow.applyAsInt(place.get(ROW));
      int row = -1;
      for (; more && place.get(KEY) == key; more = place.advance()) {
        if (place.get(ROW) != row) {
          row = place.get(ROW);
          index.add(rowNow.applyAsInt(row));
          count++;
        }
        cells.set(count - 1L, place.get(CELL));
      }
      if (key == weightKey && rowNow.applyAsInt(row) - firstRow == count - 1) {
        weights = numbers(key, firstRow, count, cells);
      }
      usedKeys.add(key);
      sections.add(
          out.writeFields(
              index.finish(out),
              Column.write(out, count, i -> types.get(cells.get(i))),
              Column.write(out, count, i -> contents.get(cells.get(i)))));
    }
    sorted.clear();
    index.clear();
    List.of(cells, types).forEach(IntArray::clear);
    contents.clear();
    return new Sections(
        Column.write(out, usedKeys.size(), usedKeys::getInt),
        Column.write(out, sections.size(), sections::getLong),
        weights);
  }

  private @Nullable Numbers numbers(int key, int firstRow, int count, IntArray cells) {
    int type = types.get(cells.get(0));
    if (type == PropertyColumn.LITERAL
        || IntStream.range(0, count).anyMatch(i -> types.get(cells.get(i)) != type)) {
      return null;
    }
    LongArray byRow = new LongArray(scratch);
    for (int i = 0; i < count; i++) {
      byRow.set(i, contents.get(cells.get(i)));
    }
    return new Numbers(key, type, firstRow, count, byRow);
  }
}
