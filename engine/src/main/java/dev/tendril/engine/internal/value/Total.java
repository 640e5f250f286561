package dev.tendril.engine.internal.value;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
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

  /** Adds a {@link Long}, {@link BigDecimal} or {@link Double}. */
  public void add(Number number) {
    count++;
    if (number instanceof Double real) {
      floating = true;
      double next = sum + real;
      lost += Math.abs(sum) >= Math.abs(real) ? (sum - next) + real : (real - next) + sum;
      sum = next;
    } else if (number instanceof Long small
        && small == small.intValue()
        && Math.abs(whole) < Long.MAX_VALUE / 2) {
      whole += small;
    } else {
      decimals = decimals.add(XsdValue.exact(number));
    }
  }

  public Literal sum() {
    if (floating) {
      return Literal.of(asDouble());
    }
    BigDecimal exact = exact();
    return Literal.typed(
        exact.toPlainString(), exact.scale() > 0 ? Vocabulary.DECIMAL : Vocabulary.INTEGER);
  }

  /** Returns the mean, or null if nothing was added. */
  public @Nullable Literal mean() {
    if (count == 0) {
      return null;
    }
    return Literal.of(
        floating
            ? asDouble() / (double) count
            : exact().divide(BigDecimal.valueOf(count), MathContext.DECIMAL128).doubleValue());
  }

  private BigDecimal exact() {
    return decimals.add(BigDecimal.valueOf(whole));
  }

  private double asDouble() {
    return Double.isFinite(sum) ? exact().doubleValue() + sum + lost : sum;
  }
}
