package dev.tendril.algorithms.internal.check;

/** Checks of the arguments that algorithms are given. */
public final class Checks {
  private Checks() {}

  public static void atLeast(long least, long value, String what) {
    if (value < least) {
      throw broken(what + " must be at least " + least, value);
    }
  }

  /** Throws a rule, and the value that broke it, unless it holds. */
  public static void that(boolean holds, String rule, Object value) {
    if (!holds) {
      throw broken(rule, value);
    }
  }

  private static BadArgumentException broken(String rule, Object value) {
    return new BadArgumentException(rule + ", but is " + value + ".");
  }
}
