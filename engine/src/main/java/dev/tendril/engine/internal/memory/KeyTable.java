package dev.tendril.engine.internal.memory;

import dev.tendril.engine.internal.batch.Column;
import it.unimi.dsi.fastutil.HashCommon;

/** Numbers the distinct keys that it is shown, in order of first appearance, and keeps them. */
public final class KeyTable {
  private static final int MOST = 1 << 29;

  private final RowBuffer keys;

  /** A key's hash above its number plus one, or zero. */
  private long[] entries = new long[16];

  /** Takes the slots in which {@link #keys} is to give them, and how many slots a batch has. */
  public KeyTable(int[] slots, int width) {
    keys = new RowBuffer(slots, width);
  }

  public RowBuffer keys() {
    return keys;
  }

  public int size() {
    return keys.size();
  }

  /** Returns what it takes on the heap, or more than any budget once it cannot grow. */
  public long bytes() {
    return size() >= MOST ? Long.MAX_VALUE / 4 : keys.bytes() + (long) entries.length * Long.BYTES;
  }

  /** Returns the number of each row's key, given as canonical columns, or -1 for one not added. */
  public int[] number(Column[] columns, int size, boolean add) {
    int[] numbers = Column.hashes(columns, size);
    for (int row = 0; row < size; row++) {
      numbers[row] = find(columns, row, numbers[row], add);
    }
    return numbers;
  }

  private int find(Column[] columns, int row, int hash, boolean add) {
    int mask = entries.length - 1;
    int at = place(hash);
    for (long entry; (entry = entries[at]) != 0; at = (at + 1) & mask) {
      if ((int) (entry >>> 32) == hash && matches((int) entry - 1, columns, row)) {
        return (int) entry - 1;
      }
    }
    if (!add) {
      return -1;
    }
    keys.add(columns, row);
    entries[at] = (long) hash << 32 | size();
    if (size() > entries.length / 2) {
      grow();
    }
    return size() - 1;
  }

  /** Mixes again, because the keys of a spilled table come back in the order of their hashes. */
  private int place(int hash) {
    return HashCommon.mix(hash) & (entries.length - 1);
  }

  private boolean matches(int number, Column[] columns, int row) {
    for (int i = 0; i < columns.length; i++) {
      if (!columns[i].same(row, keys.column(i), number)) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    long[] old = entries;
    entries = new long[old.length * (old.length < 1 << 14 ? 4 : 2)];
    for (long entry : old) {
      if (entry != 0) {
        int at = place((int) (entry >>> 32));
        while (entries[at] != 0) {
          at = (at + 1) & (entries.length - 1);
        }
        entries[at] = entry;
      }
    }
  }
}
