package dev.tendril.engine.internal.value;

import dev.tendril.storage.internal.XsdValue;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Adds up numbers: exactly, until a double joins them, and then with compensation (Neumaier). */
public final class Total {
  private long count;
  private long whole;
  private BigDecimal decimals = BigDecimal.ZERO;
  private boolean floating;
  private double sum;
  private double lost;

  /**
   * Adds {@code number}, a {@link Long}, {@link BigDecimal} or {@link Double}, multiplied by {@code
   * times}.
   */
  public void add(Number number, long times) {
    count += times;
    if (number instanceof Double once) {
      floating = true;
      double real = once * (double) times;
      double next = sum + real;
      lost += Math.abs(sum) >= Math.abs(real) ? (sum - next) + real : (real - next) + sum;
      sum = next;
    } else if (number instanceof Long small
        && small == small.intValue()
        && times < 1 << 30
        && Math.abs(whole) < Long.MAX_VALUE / 2) {
      whole += small * times;
    } else {
      decimals = decimals.add(XsdValue.exact(number).multiply(BigDecimal.valueOf(times)));
    }
  }

  /**
   * Returns a {@link Long} where that holds the sum, and else a {@link BigDecimal} or {@link
   * Double}.
   */
  public Number sum() {
    if (floating) {
      return asDouble();
    }
    BigDecimal exact = exact();
    return (exact.scale() <= 0 && exact.toBigInteger().bitLength() < Long.SIZE)
        ? (Number) exact.longValue()
        : exact;
  }

  /** Returns the mean, or null if nothing was added. */
  public @Nullable Double mean() {
    if (count == 0) {
      return null;
    }
    boolean small = decimals.signum() == 0 && Math.abs(whole) < 1L << 53;
    return (floating || small)
        ? asDouble() / (double) count
        : exact().divide(BigDecimal.valueOf(count), MathContext.DECIMAL128).doubleValue();
  }

  private BigDecimal exact() {
    return decimals.add(BigDecimal.valueOf(whole));
  }

  private double asDouble() {
    return Double.isFinite(sum) ? exact().doubleValue() + sum + lost : sum;
  }
}
