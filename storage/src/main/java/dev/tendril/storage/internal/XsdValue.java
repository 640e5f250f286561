package dev.tendril.storage.internal;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a literal means in XSD's value space: a number, a boolean, a point in time or a duration.
 * Values of one {@link Family} can be compared. A date is its midnight, and a missing zone is UTC.
 */
public final class XsdValue implements Comparable<XsdValue> {
  /** What {@link #order} returns for values of which neither is less, equal or greater. */
  public static final int UNORDERED = 2;

  /** The values that can be compared with each other. Stored indexes depend on this order. */
  public enum Family {
    NUMBER,
    BOOLEAN,
    /** Dates, with or without a time. */
    MOMENT,
    TIME,
    YEAR,
    YEAR_MONTH,
    MONTH,
    MONTH_DAY,
    DAY,
    DURATION
  }

  private final Family family;
  private final Number number;
  private final long months;

  XsdValue(Family family, Number number, long months) {
    this.family = family;
    this.number = number;
    this.months = months;
  }

  /** Returns a literal's value, or null if it is text, malformed, or of another datatype. */
  public static @Nullable XsdValue of(Literal literal) {
    if (literal.isText() || !literal.datatype().startsWith(Vocabulary.XSD)) {
      return null;
    }
    Number number = literal.number().orElse(null);
    if (number != null) {
      return of(number);
    }
    String text = literal.text().strip();
    if (!literal.datatype().equals(Vocabulary.BOOLEAN)) {
      return XsdTime.parse(literal.datatype().substring(Vocabulary.XSD.length()), text);
    }
    boolean truth = text.equals("1") || text.equalsIgnoreCase("true");
    return truth || text.equals("0") || text.equalsIgnoreCase("false") ? of(truth) : null;
  }

  /** Takes a {@link Long}, a {@link BigDecimal} or a {@link Double}. */
  public static XsdValue of(Number number) {
    return new XsdValue(Family.NUMBER, number, 0);
  }

  public static XsdValue of(boolean truth) {
    return new XsdValue(Family.BOOLEAN, truth ? 1L : 0L, 0);
  }

  public Family family() {
    return family;
  }

  /**
   * Returns a {@link Long}, {@link BigDecimal} or {@link Double}: the number itself, 0 or 1 for a
   * boolean, the seconds since 1970 of a point in time, or a duration's seconds beside its months.
   */
  public Number number() {
    return number;
  }

  /** Returns a duration's years and months, in months. */
  public long months() {
    return months;
  }

  public boolean isNaN() {
    return number instanceof Double real && real.isNaN();
  }

  /** Returns a number that never falls as the values of a family rise. Indexes are sorted by it. */
  public double key() {
    return (months == 0 ? number : XsdTime.length(this, 0)).doubleValue() + 0.0;
  }

  /**
   * Returns -1, 0 or 1, or else {@link #UNORDERED}: for different families, for NaN, and for
   * durations such as a month and 30 days, whose order depends on when they start.
   */
  public int order(XsdValue other) {
    if (family != other.family || isNaN() || other.isNaN()) {
      return UNORDERED;
    }
    if (months == other.months) {
      return Integer.signum(compare(number, other.number));
    }
    int order = XsdTime.length(this, 0).compareTo(XsdTime.length(other, 0));
    for (int start = 1; start < XsdTime.STARTS; start++) {
      if (XsdTime.length(this, start).compareTo(XsdTime.length(other, start)) != order) {
        return UNORDERED;
      }
    }
    return order == 0 ? UNORDERED : order;
  }

  /** Extends {@link #order} to all values, for sorting: by family, and with NaN the largest. */
  @Override
  public int compareTo(XsdValue other) {
    if (family != other.family) {
      return family.compareTo(other.family);
    }
    if (months == other.months) {
      return compare(number, other.number);
    }
    int order = XsdTime.length(this, 0).compareTo(XsdTime.length(other, 0));
    return order != 0 ? order : Long.compare(months, other.months);
  }

  /** As in XPath, a number that meets a double becomes one. */
  private static int compare(Number a, Number b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (a instanceof Double || b instanceof Double) {
      return Double.compare(a.doubleValue() + 0.0, b.doubleValue() + 0.0);
    }
    return exact(a).compareTo(exact(b));
  }

  /** Widens a {@link Long} or a {@link BigDecimal}. */
  public static BigDecimal exact(Number number) {
    return number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue());
  }

  @Override
  public String toString() {
    return family + " " + (months == 0 ? "" : months + " months ") + number;
  }
}
