package dev.tendril.storage.internal.overlay;

import org.jspecify.annotations.Nullable;

/** The changes to all rows of one kind and direction, newest first. */
final class ChangedRows {
  private static final int FEWEST_WORDS = 1 << 10;
  private static final int MOST_WORDS = 1 << 17;
  private static final long[] UNTOUCHED = {0};

  private final History<Integer, Chain<RowChange>> rows;
  private final int words;
  final RowCache cache = new RowCache();

  /**
   * A bit for each changed row, so that the others cost one test. Keys wrap around, and bits are
   * never cleared, so a set bit means only "perhaps".
   */
  private volatile long[] touched = UNTOUCHED;

  ChangedRows(Clock clock, int expectedKeys) {
    rows = new History<>(clock);
    words = Math.max(FEWEST_WORDS, Math.min(MOST_WORDS, Integer.highestOneBit(expectedKeys) / 32));
  }

  static boolean isSet(long[] touched, int key) {
    return (touched[(key >>> 6) & (touched.length - 1)] & (1L << key)) != 0;
  }

  /** Returns the first key in a range whose bit is set, or the range's end. */
  static int nextSet(long[] touched, int from, int to) {
    for (long key = from; key < to; key = (key | 63) + 1) {
      long word = touched[(int) (key >>> 6) & (touched.length - 1)] >>> key;
      if (word != 0) {
        return (int) Math.min(to, key + Long.numberOfTrailingZeros(word));
      }
    }
    return to;
  }

  /** Returns bits that cover every change of the snapshots taken so far. */
  long[] touched() {
    return touched;
  }

  @Nullable Chain<RowChange> get(int key, int version) {
    return isSet(touched, key) ? rows.get(key, version) : null;
  }

  void add(int key, RowChange change) {
    long[] bits = touched == UNTOUCHED ? new long[words] : touched;
    bits[(key >>> 6) & (words - 1)] |= 1L << key;
    touched = bits;
    Chain<RowChange> before = rows.latest(key);
    Chain<RowChange> undone =
        change.present()
            ? before
            : Chain.without(
                before,
                old ->
                    old.present()
                        && old.predicate() == change.predicate()
                        && old.identity() == change.identity());
    rows.put(key, undone != before ? undone : new Chain<>(change, before));
  }
}
