package dev.tendril.storage.internal.build;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Limits;
import dev.tendril.storage.internal.XsdValue;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.PropertyColumn;
import dev.tendril.storage.internal.table.ValueIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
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

  PropertyList(Scratch scratch) {
    this.scratch = scratch;
    places = new Records(3, scratch);
    types = new IntArray(scratch);
    contents = new LongArray(scratch);
  }

  void add(int row, int key, int type, long content) {
    int cell = places.size();
    if (cell == Limits.STATEMENTS) {
      throw Limits.tooManyStatements();
    }
    places.set(places.extend(1), row, key, cell);
    types.set(cell, type);
    contents.set(cell, content);
  }

  /** A number stands in the cell itself only if it will be spelled the same when read. */
  void add(int row, int key, Literal value, ToIntFunction<Literal> ids) {
    Number number = value.number().orElse(null);
    if (number instanceof Long whole && Literal.of(whole).equals(value)) {
      add(row, key, PropertyColumn.LONG, whole);
    } else if (number instanceof Double real && Literal.of(real).equals(value)) {
      add(row, key, PropertyColumn.DOUBLE, Double.doubleToLongBits(real));
    } else {
      add(row, key, PropertyColumn.LITERAL, ids.applyAsInt(value));
    }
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
  Sections write(
      FileWriter out, RadixSort sort, IntUnaryOperator rowNow, int weightKey, LiteralKeys literals)
      throws IOException {
    Numbers weights = null;
    Records sorted = sort.sorted(sort.sorted(places, ROW), KEY);
    RowIndexWriter index = new RowIndexWriter(scratch);
    ValueIndexWriter byValue = new ValueIndexWriter(scratch, sort);
    IntArray rows = new IntArray(scratch);
    IntList usedKeys = new IntArrayList();
    LongList sections = new LongArrayList();
    for (int at = 0; at < sorted.size(); ) {
      int key = sorted.get(at, KEY);
      IntArray keyTypes = new IntArray(scratch);
      LongArray keyContents = new LongArray(scratch);
      int count = 0;
      int type = 0;
      boolean oneType = true;
      for (; at < sorted.size() && sorted.get(at, KEY) == key; at++) {
        if (!isReplaced(sorted, at)) {
          int cell = sorted.get(at, CELL);
          type = count == 0 ? types.get(cell) : type;
          oneType &= types.get(cell) == type;
          int row = rowNow.applyAsInt(sorted.get(at, ROW));
          rows.set(count, row);
          addToIndex(byValue, row, types.get(cell), contents.get(cell), literals);
          keyTypes.set(count, types.get(cell));
          keyContents.set(count++, contents.get(cell));
        }
      }
      usedKeys.add(key);
      sections.add(
          out.writeFields(
              index.write(out, rows, 0, count),
              ColumnWriter.write(out, count, keyTypes),
              ColumnWriter.write(out, count, keyContents::get),
              byValue.finish(out)));
      keyTypes.clear();
      boolean unbroken = rows.get(count - 1L) - rows.get(0) == count - 1;
      if (key == weightKey && unbroken && oneType && type != PropertyColumn.LITERAL) {
        weights = new Numbers(key, type, rows.get(0), count, keyContents);
      } else {
        keyContents.clear();
      }
    }
    sorted.clear();
    index.clear();
    List.of(rows, types).forEach(IntArray::clear);
    contents.clear();
    return new Sections(
        ColumnWriter.write(out, usedKeys.size(), usedKeys::getInt),
        ColumnWriter.write(out, sections.size(), sections::getLong),
        weights);
  }

  private static void addToIndex(
      ValueIndexWriter index, int row, int type, long content, LiteralKeys literals) {
    if (type != PropertyColumn.LITERAL) {
      double number =
          type == PropertyColumn.LONG ? (double) content : Double.longBitsToDouble(content);
      index.add(row, ValueIndex.groupOf(XsdValue.Family.NUMBER), ValueIndex.keyOf(number));
      return;
    }
    int group = literals.moveTo((int) content);
    if (group == LiteralKeys.NO_VALUE) {
      index.add(row, ValueIndex.TEXT, content);
    } else {
      index.add(row, group, literals.key());
    }
  }

  private static boolean isReplaced(Records sorted, int at) {
    return at + 1 < sorted.size()
        && sorted.get(at + 1, ROW) == sorted.get(at, ROW)
        && sorted.get(at + 1, KEY) == sorted.get(at, KEY);
  }
}
