package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;

/**
 * An ascending list of ids for each key, such as a node's predicates.
 *
 * <p>Fields: the {@link RowIndex}, and the {@link PackedColumn} of ids.
 */
public final class Listing {
  private static final int[] EMPTY = {};

  private final RowIndex index;
  private final PackedColumn ids;

  Listing(MappedFile file, long section) {
    index = new RowIndex(file, file.field(section, 0));
    ids = new PackedColumn(file, file.field(section, 1));
  }

  public int[] get(int key) {
    int slot = index.slot(key);
    if (slot < 0) {
      return EMPTY;
    }
    long start = index.start(slot);
    int[] list = new int[(int) (index.start(slot + 1) - start)];
    for (int i = 0; i < list.length; i++) {
      list[i] = ids.getInt(start + i);
    }
    return list;
  }

  /** Returns the first key from this one on that may have a list, or {@link Rows#END}. */
  public int nextKey(int from) {
    return index.nextKey(from);
  }
}
