package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * Compares, rounds and reads single numbers. NaN is close to nothing, and an infinity to itself.
 */
public final class Scalars {
  private static final long QUIET_NAN = 0x7FF8_0000_0000_0000L;
  private static final long PAYLOAD = (1L << 51) - 1;

  /** Beyond this many digits either way, rounding a double gives nothing new. */
  private static final int MOST_DIGITS = 400;

  private Scalars() {}

  public static boolean withinAbsolute(double a, double b, double tolerance) {
    return a == b || Math.abs(a - b) <= tolerance;
  }

  /** The tolerance is a share of the larger magnitude. */
  public static boolean withinRelative(double a, double b, double tolerance) {
    double larger = Math.max(Math.abs(a), Math.abs(b));
    return a == b || (Double.isFinite(larger) && Math.abs(a - b) <= tolerance * larger);
  }

  /**
   * Tells whether at most this many steps between neighbouring doubles lead from one to the other.
   */
  public static boolean withinUlps(double a, double b, long steps) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return false;
    }
    long distance = Math.max(rank(a), rank(b)) - Math.min(rank(a), rank(b));
    return distance >= 0 && distance <= steps;
  }

  private static long rank(double value) {
    long magnitude = Double.doubleToLongBits(Math.abs(value));
    return value < 0 ? -magnitude : magnitude;
  }

  /** Tells whether two numbers are equal, or both NaN. */
  public static boolean same(double a, double b) {
    return a == b || (Double.isNaN(a) && Double.isNaN(b));
  }

  /** Rounds a number as it prints to some decimal places, or if negative to tens and so on. */
  public static double roundHalfAway(double value, int digits) {
    return round(value, digits, RoundingMode.HALF_UP);
  }

  public static double roundHalfEven(double value, int digits) {
    return round(value, digits, RoundingMode.HALF_EVEN);
  }

  private static double round(double value, int digits, RoundingMode mode) {
    int scale = Math.max(-MOST_DIGITS, Math.min(MOST_DIGITS, digits));
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(scale, mode).doubleValue()
        : value;
  }

  /**
   * Returns a quiet NaN that carries the low 51 bits of a number, such as why a value is missing.
   */
  public static double nanWith(long payload) {
    return Double.longBitsToDouble(QUIET_NAN | (payload & PAYLOAD));
  }

  /** Returns what a quiet NaN carries. */
  public static OptionalLong payloadOf(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return (bits & QUIET_NAN) == QUIET_NAN ? OptionalLong.of(bits & PAYLOAD) : OptionalLong.empty();
  }

  /**
   * Reads a decimal number, or nothing if the text is the marker of a missing value, such as NA.
   */
  public static OptionalDouble parse(String text, String missing) {
    if (text.strip().equals(missing)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Literal.typed(text, Vocabulary.DOUBLE)
            .number()
            .orElseThrow(
                () ->
                    new BadArgumentException(
                        "'" + text + "' is neither a number nor '" + missing + "'."))
            .doubleValue());
  }
}
