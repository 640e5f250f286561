package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.internal.stack.KeyFilter;
import dev.tendril.storage.internal.stack.SortedIds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The changes to all rows of one kind and direction, newest first. */
final class ChangedRows {
  private static final int FEWEST_BITS = 1 << 15;

  private static final long[] UNTOUCHED = {0};

  private final VersionedMap<Integer, ConsList<RowChange>> rows;
  private final int expectedKeys;
  final RowCache cache = new RowCache();

  /** A {@link KeyFilter} of the changed rows, so that the others cost one test. */
  private volatile long[] touched = UNTOUCHED;

  ChangedRows(Clock clock, int expectedKeys) {
    rows = new VersionedMap<>(clock);
    this.expectedKeys = Math.max(FEWEST_BITS, expectedKeys);
  }

  /** Returns, ascending, keys among which are all whose rows have changed. */
  int[] keys() {
    // The writer may be adding keys. A copy that is sized first would then drop some of the old
    // ones.
    IntArrayList keys = new IntArrayList();
    for (int key : rows.keys()) {
      keys.add(key);
    }
    return SortedIds.of(keys);
  }

  /** Returns bits that cover every change of the snapshots taken so far. */
  long[] touched() {
    return touched;
  }

  @Nullable ConsList<RowChange> get(int key, int version) {
    return KeyFilter.mayHave(touched, key) ? rows.get(key, version) : null;
  }

  void add(int key, RowChange change) {
    long[] bits = touched == UNTOUCHED ? KeyFilter.create(expectedKeys) : touched;
    KeyFilter.add(bits, key);
    touched = bits;
    ConsList<RowChange> before = rows.latest(key);
    ConsList<RowChange> undone =
        change.present()
            ? before
            : ConsList.without(
                before,
                old ->
                    old.present()
                        && old.predicate() == change.predicate()
                        && old.identity() == change.identity());
    rows.put(key, undone != before ? undone : new ConsList<>(change, before));
  }
}
