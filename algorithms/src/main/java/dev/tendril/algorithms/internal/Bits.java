package dev.tendril.algorithms.internal;

/** Sets of ids as bare words, which unlike a {@code BitSet} threads can write side by side. */
public final class Bits {
  private Bits() {}

  /** Returns an empty set with room for the ids below a limit. */
  public static long[] below(int limit) {
    return new long[(limit + 63) >>> 6];
  }

  public static boolean has(long[] words, int id) {
    return (words[id >>> 6] & 1L << id) != 0;
  }

  /** Returns 1 or 0, for the loops that count where others would branch. */
  public static int get(long[] words, int id) {
    return (int) (words[id >>> 6] >>> id) & 1;
  }

  public static void add(long[] words, int id) {
    words[id >>> 6] |= 1L << id;
  }
}
