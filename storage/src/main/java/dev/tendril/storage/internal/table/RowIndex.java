package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.io.MappedFile;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's row among entries that are sorted by key. A dense index has a slot for every key
 * from the first to the last; a sparse one lists the keys that have entries, so that a rare
 * predicate costs what it holds.
 *
 * <p>Fields: first key, slot count, the {@link Column} of keys (0 if dense), and the column of row
 * starts, which has one more entry than there are slots.
 */
public final class RowIndex {
  private final int firstKey;
  private final int slots;
  private final @Nullable Column keys;
  private final Column starts;

  public RowIndex(MappedFile file, long section) {
    firstKey = (int) file.field(section, 0);
    slots = (int) file.field(section, 1);
    keys = file.field(section, 2) == 0 ? null : new Column(file, file.field(section, 2));
    starts = new Column(file, file.field(section, 3));
  }

  /** Returns a key's slot, or -1 if it has none. */
  public int slot(int key) {
    if (keys != null) {
      return (int) keys.indexOf(key);
    }
    int slot = key - firstKey;
    return slot >= 0 && slot < slots ? slot : -1;
  }

  public int slots() {
    return slots;
  }

  public int key(int slot) {
    return keys == null ? firstKey + slot : keys.getInt(slot);
  }

  /** Returns the position of a slot's first entry, which is also where the slot before it ends. */
  public long start(int slot) {
    return starts.get(slot);
  }

  /** Returns the start of a key's row above its end, if all positions fit an int. */
  public long bounds(int key) {
    int slot = slot(key);
    return slot < 0 ? 0 : starts.pair(slot);
  }

  /** Returns the first key from this one on that has a slot, or {@link Rows#END}. */
  public int nextKey(int from) {
    int slot = keys == null ? Math.max(from - firstKey, 0) : (int) keys.firstAtLeast(from);
    return slot < slots ? key(slot) : Rows.END;
  }
}
