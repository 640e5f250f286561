package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.Column;
import java.io.IOException;

/** Writes a {@link RowIndex} from the keys of sorted entries. It can be used again afterwards. */
final class RowIndexWriter {
  /** An index is dense when at least one key in this many has a row. */
  private static final int DENSE = 16;

  private final IntArray keys;
  private final IntArray starts;
  private final IntArray denseStarts;
  private int rows;
  private int entries;
  private int lastKey = -1;

  RowIndexWriter(Scratch scratch) {
    keys = new IntArray(scratch);
    starts = new IntArray(scratch);
    denseStarts = new IntArray(scratch);
  }

  /** Takes the next entry's key, and tells whether it starts a row. */
  boolean add(int key) {
    boolean starting = key != lastKey;
    if (starting) {
      keys.set(rows, key);
      starts.set(rows++, entries);
      lastKey = key;
    }
    entries++;
    return starting;
  }

  long finish(FileWriter out) throws IOException {
    starts.set(rows, entries);
    int first = rows == 0 ? 0 : keys.get(0);
    int span = lastKey - first + 1;
    long section;
    if (rows >= span / DENSE) {
      for (int slot = 0, row = 0; slot <= span; slot++) {
        denseStarts.set(slot, starts.get(row));
        row += slot < span && keys.get(row) == first + slot ? 1 : 0;
      }
      section = out.writeFields(first, span, 0, Column.write(out, span + 1, denseStarts));
    } else {
      section =
          out.writeFields(
              first, rows, Column.write(out, rows, keys), Column.write(out, rows + 1, starts));
    }
    rows = 0;
    entries = 0;
    lastKey = -1;
    return section;
  }

  void clear() {
    keys.clear();
    starts.clear();
    denseStarts.clear();
  }
}
