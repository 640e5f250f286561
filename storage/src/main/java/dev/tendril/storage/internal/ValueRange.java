package dev.tendril.storage.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The values of one family between two bounds, of which one may be missing. */
public record ValueRange(
    @Nullable XsdValue low, boolean lowIncluded, @Nullable XsdValue high, boolean highIncluded) {

  public ValueRange {
    if (low == null && high == null) {
      throw new IllegalArgumentException("A range needs a bound");
    }
    if (low != null && high != null && low.family() != high.family()) {
      throw new IllegalArgumentException("A range's bounds must be of one family");
    }
  }

  public static ValueRange equalTo(XsdValue value) {
    return new ValueRange(value, true, value, true);
  }

  public static ValueRange above(XsdValue low, boolean included) {
    return new ValueRange(low, included, null, false);
  }

  public static ValueRange below(XsdValue high, boolean included) {
    return new ValueRange(null, false, high, included);
  }

  public XsdValue.Family family() {
    return (low != null ? low : requireNonNull(high)).family();
  }

  /** Tests a value by {@link XsdValue#order}. Null lies in no range. */
  public boolean contains(@Nullable XsdValue value) {
    return value != null
        && (low == null || precedes(low, value, lowIncluded))
        && (high == null || precedes(value, high, highIncluded));
  }

  private static boolean precedes(XsdValue a, XsdValue b, boolean orEqual) {
    int order = a.order(b);
    return order < 0 || (orEqual && order == 0);
  }
}
