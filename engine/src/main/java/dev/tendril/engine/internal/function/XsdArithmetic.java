package dev.tendril.engine.internal.function;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.XsdValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on XSD's numbers. An integer widens to a decimal, that to a float, and that to a
 * double.
 */
final class XsdArithmetic {
  /** The places of a quotient that has no end. */
  private static final int QUOTIENT_SCALE = 24;

  private XsdArithmetic() {}

  static boolean isInteger(Object value) {
    return value instanceof Long || value instanceof BigInteger;
  }

  static boolean isFloating(Object value) {
    return value instanceof Double || value instanceof Float;
  }

  /** Takes a number that is finite. */
  static BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    return number instanceof Long whole
        ? BigDecimal.valueOf(whole)
        : number instanceof BigInteger large
            ? new BigDecimal(large)
            : new BigDecimal(number.toString());
  }

  static Number narrow(BigInteger whole) {
    return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
  }

  /** Takes one of {@code + - * /}, and returns null for an exact division by zero. */
  static @Nullable Number apply(Number a, char operator, Number b) {
    if (a instanceof Double || b instanceof Double) {
      return apply(a.doubleValue(), operator, b.doubleValue());
    }
    if (a instanceof Float || b instanceof Float) {
      return (float) apply(a.floatValue(), operator, b.floatValue());
    }
    if (operator != '/'
        && a instanceof Long x
        && b instanceof Long y
        && (Math.abs(x) | Math.abs(y)) >>> (operator == '*' ? 31 : 62) == 0) {
      return operator == '+' ? x + y : operator == '-' ? x - y : x * y;
    }
    BigDecimal x = decimal(a);
    BigDecimal y = decimal(b);
    if (operator == '/') {
      return y.signum() == 0 ? null : quotient(x, y);
    }
    BigDecimal result =
        operator == '+' ? x.add(y) : operator == '-' ? x.subtract(y) : x.multiply(y);
    return isInteger(a) && isInteger(b) ? narrow(result.toBigInteger()) : result;
  }

  private static double apply(double a, char operator, double b) {
    return switch (operator) {
      case '+' -> a + b;
      case '-' -> a - b;
      case '*' -> a * b;
      default -> a / b;
    };
  }

  private static BigDecimal quotient(BigDecimal x, BigDecimal y) {
    BigDecimal rounded =
        x.divide(
            y,
            Math.max(QUOTIENT_SCALE, QUOTIENT_SCALE + x.scale() - y.scale()),
            RoundingMode.HALF_UP);
    return rounded.multiply(y).compareTo(x) == 0 ? x.divide(y) : rounded;
  }

  /** Returns -1, 0 or 1, or {@link XsdValue#UNORDERED} for NaN. */
  static int order(Number a, Number b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (!isFloating(a) && !isFloating(b)) {
      return decimal(a).compareTo(decimal(b));
    }
    boolean wide = a instanceof Double || b instanceof Double;
    double x = wide ? a.doubleValue() : a.floatValue();
    double y = wide ? b.doubleValue() : b.floatValue();
    return x < y ? -1 : x > y ? 1 : x == y ? 0 : XsdValue.UNORDERED;
  }

  static Number negate(Number number) {
    if (number instanceof Float real) {
      return -real;
    }
    return number instanceof Double real
        ? (Number) (-real)
        : requireNonNull(apply(0L, '-', number));
  }

  static Number abs(Number number) {
    return order(number, 0L) < 0 || number.equals(-0.0) || number.equals(-0.0f)
        ? negate(number)
        : number;
  }

  /** Rounds within a number's type. {@link RoundingMode#HALF_UP} takes a half toward infinity. */
  static Number round(Number number, RoundingMode mode) {
    if (number instanceof BigDecimal decimal) {
      return decimal.setScale(
          0, mode == RoundingMode.HALF_UP && decimal.signum() < 0 ? RoundingMode.HALF_DOWN : mode);
    }
    if (isInteger(number)) {
      return number;
    }
    double real = number.doubleValue();
    double floor = Math.floor(real);
    boolean up =
        mode == RoundingMode.CEILING || (mode == RoundingMode.HALF_UP && real - floor >= 0.5);
    double rounded = up ? Math.ceil(real) : floor;
    return number instanceof Float ? (Number) (float) rounded : (Number) rounded;
  }

  /** Returns a number as one of the three classes that {@link XsdValue} takes. */
  static Number plain(Number number) {
    return number instanceof BigInteger
        ? decimal(number)
        : number instanceof Float ? (Number) Double.valueOf(number.toString()) : number;
  }
}
