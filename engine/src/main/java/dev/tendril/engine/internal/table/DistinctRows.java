package dev.tendril.engine.internal.table;

import it.unimi.dsi.fastutil.HashCommon;

/** Numbers the distinct rows it is shown, by some of their columns, and keeps one copy of each. */
public final class DistinctRows {
  private final int[] keys;
  private final Column[] kept;

  /** A row's number plus one, or zero. Open addressing needs no object for a row. */
  private int[] slots = new int[16];

  private int size;

  public DistinctRows(Schema schema, int... keys) {
    this.keys = keys;
    kept = new Column[keys.length];
    for (int i = 0; i < keys.length; i++) {
      kept[i] = schema.fields().get(keys[i]).type().newColumn();
    }
  }

  public int size() {
    return size;
  }

  /** Returns the distinct rows' cells for one key, in order of first appearance. */
  public Column column(int key) {
    return kept[key];
  }

  /** Returns a row's number, which is the former {@link #size} if the row is new. */
  public int add(Batch batch, int row) {
    int hash = 0;
    for (int key : keys) {
      hash = HashCommon.mix(hash + batch.column(key).hash(row));
    }
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (matches(slots[slot] - 1, batch, row)) {
        return slots[slot] - 1;
      }
    }
    for (int i = 0; i < keys.length; i++) {
      kept[i].append(batch.column(keys[i]), row);
    }
    slots[slot] = ++size;
    if (size > slots.length / 2) {
      grow();
    }
    return size - 1;
  }

  private boolean matches(int number, Batch batch, int row) {
    for (int i = 0; i < keys.length; i++) {
      if (!kept[i].same(number, batch.column(keys[i]), row)) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    slots = new int[Math.multiplyExact(slots.length, 2)];
    for (int number = 0; number < size; number++) {
      int hash = 0;
      for (Column column : kept) {
        hash = HashCommon.mix(hash + column.hash(number));
      }
      int slot = hash & (slots.length - 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = number + 1;
    }
  }
}
