package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.RowIndex;
import java.io.IOException;

/** Writes a {@link RowIndex} from the keys of sorted entries. It can be used again afterwards. */
final class RowIndexWriter {
  /** An index is dense when at least one key in this many has a row. */
  private static final int DENSE = 16;

  private final IntArray keys;
  private final IntArray starts;
  private final IntArray denseStarts;
  private final int[] keyChunk = new int[IntArray.CHUNK];
  private final int[] startChunk = new int[IntArray.CHUNK];
  private final int[] slotChunk = new int[IntArray.CHUNK];
  private int rows;
  private long longest;
  private long squares;

  RowIndexWriter(Scratch scratch) {
    keys = new IntArray(scratch);
    starts = new IntArray(scratch);
    denseStarts = new IntArray(scratch);
  }

  /** Writes the index of a range of entries, and returns its offset. */
  long write(FileWriter out, IntArray entryKeys, int from, int to) throws IOException {
    findRows(entryKeys, from, to);
    measureRows();
    int first = rows == 0 ? 0 : keys.get(0);
    int span = rows == 0 ? 0 : keys.get(rows - 1L) - first + 1;
    if (rows < span / DENSE) {
      return out.writeFields(
          first,
          rows,
          ColumnWriter.write(out, rows, keys),
          ColumnWriter.write(out, rows + 1, starts),
          rows,
          longest,
          squares);
    }
    for (int row = 0, slot = 0, length; row < rows; row += length) {
      length = Math.min(IntArray.CHUNK, rows - row);
      keys.read(row, keyChunk, length);
      starts.read(row, startChunk, length);
      slot = spread(length, first, slot);
    }
    denseStarts.set(span, to - from);
    return out.writeFields(
        first, span, 0, ColumnWriter.write(out, span + 1, denseStarts), rows, longest, squares);
  }

  private void measureRows() {
    longest = 0;
    squares = 0;
    for (int row = 0, length; row < rows; row += length - 1) {
      length = Math.min(IntArray.CHUNK, rows + 1 - row);
      starts.read(row, startChunk, length);
      measureChunk(length);
    }
  }

  private void measureChunk(int length) {
    long most = longest;
    long sum = squares;
    for (int i = 1; i < length; i++) {
      long entries = (long) startChunk[i] - startChunk[i - 1];
      most = Math.max(most, entries);
      sum += entries * entries;
    }
    longest = most;
    squares = sum;
  }

  /** Returns the keys that have a row in the last index written, {@link #rowCount} of them. */
  IntArray rowKeys() {
    return keys;
  }

  int rowCount() {
    return rows;
  }

  private void findRows(IntArray entryKeys, int from, int to) {
    rows = 0;
    for (int at = from, length; at < to; at += length) {
      length = Math.min(IntArray.CHUNK, to - at);
      entryKeys.read(at, keyChunk, length);
      int found = keepFirsts(length, at == from ? -1 : entryKeys.get(at - 1L), at - from);
      keys.write(rows, keyChunk, 0, found);
      starts.write(rows, startChunk, 0, found);
      rows += found;
    }
    starts.set(rows, to - from);
  }

  /** Keeps the chunk's keys that start a row, without a branch, and returns how many do. */
  private int keepFirsts(int length, int keyBefore, int firstEntry) {
    int found = 0;
    for (int i = 0, previous = keyBefore; i < length; i++) {
      int key = keyChunk[i];
      keyChunk[found] = key;
      startChunk[found] = firstEntry + i;
      found += (previous - key) >>> 31;
      previous = key;
    }
    return found;
  }

  /**
   * Gives each slot up to the chunk's last key the next row's start, and returns the slot after.
   */
  private int spread(int length, int firstKey, int firstSlot) {
    int slot = firstSlot;
    for (int i = 0; i < length; ) {
      int filled = 0;
      for (; i < length && filled < slotChunk.length; filled++) {
        slotChunk[filled] = startChunk[i];
        i += (keyChunk[i] - firstKey - slot - filled - 1) >>> 31;
      }
      denseStarts.write(slot, slotChunk, 0, filled);
      slot += filled;
    }
    return slot;
  }

  void clear() {
    keys.clear();
    starts.clear();
    denseStarts.clear();
  }
}
