package dev.tendril.storage.internal.stack;

/** A bit for each of some ids, in a plain array. Ids wrap around, so a set bit means "perhaps". */
public final class KeyFilter {
  private static final int MOST_WORDS = 1 << 17;

  private KeyFilter() {}

  /** Returns an empty filter in which about {@code ids} consecutive ids have bits of their own. */
  public static long[] create(long ids) {
    return new long[(int) Math.min(MOST_WORDS, Long.highestOneBit(ids / 32 | 1))];
  }

  public static void add(long[] filter, int id) {
    filter[(id >>> 6) & (filter.length - 1)] |= 1L << id;
  }

  public static boolean mayHave(long[] filter, int id) {
    return (filter[(id >>> 6) & (filter.length - 1)] & (1L << id)) != 0;
  }

  /** Returns the first id in {@code [from, to)} whose bit is set, or {@code to}. */
  public static int next(long[] filter, int from, int to) {
    for (long id = from; id < to; id = (id | 63) + 1) {
      long word = filter[(int) (id >>> 6) & (filter.length - 1)] >>> id;
      if (word != 0) {
        return (int) Math.min(to, id + Long.numberOfTrailingZeros(word));
      }
    }
    return to;
  }
}
