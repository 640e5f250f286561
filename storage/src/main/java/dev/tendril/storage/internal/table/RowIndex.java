package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.RowStatistics;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.io.MappedFile;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's row among entries that are sorted by key. A dense index has a slot for every key
 * from the first to the last; a sparse one lists the keys that have entries, so that a rare
 * predicate costs what it holds.
 *
 * <p>Fields: first key, slot count, the {@link PackedColumn} of keys (0 if dense), the column of
 * row starts, which has one more entry than there are slots; and for {@link RowStatistics} the
 * count of rows with entries, the longest row's length, and the sum of the squared lengths.
 */
public final class RowIndex {
  private final MappedFile file;
  private final long section;
  private final int firstKey;
  private final int slots;
  private final @Nullable PackedColumn keys;
  private final PackedColumn starts;

  public RowIndex(MappedFile file, long section) {
    this.file = file;
    this.section = section;
    firstKey = (int) file.field(section, 0);
    slots = (int) file.field(section, 1);
    keys = file.field(section, 2) == 0 ? null : new PackedColumn(file, file.field(section, 2));
    starts = new PackedColumn(file, file.field(section, 3));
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

  /** Returns the start of a key's row above its end. */
  public long bounds(int key) {
    int slot = slot(key);
    if (slot < 0) {
      return 0;
    }
    return starts.prepare(0) ? starts.pair(slot) : start(slot) << Integer.SIZE | start(slot + 1);
  }

  /**
   * Puts the bounds of the rows of {@code wanted[from..from+count)} into {@code into}, in a loop
   * whose cache misses overlap.
   */
  public void bounds(int[] wanted, int from, int count, long[] into) {
    if (keys != null || !starts.prepare(count)) {
      for (int i = 0; i < count; i++) {
        into[i] = bounds(wanted[from + i]);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      int slot = wanted[from + i] - firstKey;
      into[i] = slot >= 0 && slot < slots ? starts.pair(slot) : 0;
    }
  }

  /** Notes where the rows of {@code wanted[0..count)} start, and where they end. */
  public void locate(int[] wanted, int count, int[] rowStarts, int[] rowEnds) {
    boolean direct = keys == null && starts.prepare(count);
    for (int i = 0; i < count; i++) {
      int slot = wanted[i] - firstKey;
      long bounds = !direct ? bounds(wanted[i]) : slot >= 0 && slot < slots ? starts.pair(slot) : 0;
      rowStarts[i] = startOf(bounds);
      rowEnds[i] = (int) bounds;
    }
  }

  /** Returns where the row of some {@link #bounds} starts. */
  public static int startOf(long bounds) {
    return (int) (bounds >>> Integer.SIZE);
  }

  public static int lengthOf(long bounds) {
    return (int) bounds - startOf(bounds);
  }

  /** Format 1 keeps no statistics, so its rows are taken to be of one length. */
  public RowStatistics statistics() {
    long entries = start(slots);
    if (!file.isFormat1()) {
      return new RowStatistics(
          entries, file.field(section, 4), file.field(section, 5), (double) file.field(section, 6));
    }
    long rows = Math.max(1, Math.min(entries, slots));
    long length = (entries + rows - 1) / rows;
    return new RowStatistics(entries, rows, length, (double) (entries * length));
  }

  /** Returns the first key from this one on that has a slot, or {@link Rows#END}. */
  public int nextKey(int from) {
    int slot = keys == null ? Math.max(from - firstKey, 0) : (int) keys.firstAtLeast(from);
    return slot < slots ? key(slot) : Rows.END;
  }
}
