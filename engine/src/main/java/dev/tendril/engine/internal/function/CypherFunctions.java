package dev.tendril.engine.internal.function;

import static dev.tendril.engine.internal.function.CypherCall.lenient;
import static dev.tendril.engine.internal.function.CypherCall.strict;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.XsdValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cypher's functions on numbers and text, and the way to its other families. */
public final class CypherFunctions {
  /** The functions as people spell them, for suggestions. */
  public static final List<String> NAMES =
      List.of(
          "abs acos asin atan atan2 avg ceil coalesce collect cos cot count date degrees e elementId endNode exp floor head id isEmpty isNaN keys last left length log log10 lTrim max min nodes nullIf percentileCont percentileDisc pi properties radians rand range relationships replace reverse right round rTrim sign sin size split sqrt startNode stDev stDevP substring sum tail tan toBoolean toFloat toInteger toLower toString toUpper trim type"
              .split(" ", -1));

  private CypherFunctions() {}

  /**
   * Tells whether there is an operator or function of this name in lower case, other than an
   * aggregate.
   */
  public static boolean isKnown(String name) {
    return find(name) != null;
  }

  static Functions.@Nullable Definition find(String name) {
    Functions.Definition found = CypherOperators.find(name);
    found = found != null ? found : GraphFunctions.find(name);
    found = found != null ? found : CypherLists.find(name);
    found = found != null ? found : onNumbers(name);
    return found != null ? found : onText(name);
  }

  private static Functions.@Nullable Definition onNumbers(String name) {
    return switch (name) {
      case "abs" ->
          strict(
              1,
              a ->
                  a.get(0) instanceof Long whole
                      ? (Object) CypherOperators.whole(a, whole, '*', Long.signum(whole))
                      : (Object) Math.abs(a.real(0)));
      case "sign" -> strict(1, a -> (long) Math.signum(a.real(0)));
      case "round" -> strict(1, 2, CypherFunctions::round);
      case "ceil" -> real(Math::ceil);
      case "floor" -> real(Math::floor);
      case "sqrt" -> real(Math::sqrt);
      case "exp" -> real(Math::exp);
      case "log" -> real(Math::log);
      case "log10" -> real(Math::log10);
      case "sin" -> real(Math::sin);
      case "cos" -> real(Math::cos);
      case "tan" -> real(Math::tan);
      case "cot" -> real(x -> 1 / Math.tan(x));
      case "asin" -> real(Math::asin);
      case "acos" -> real(Math::acos);
      case "atan" -> real(Math::atan);
      case "degrees" -> real(Math::toDegrees);
      case "radians" -> real(Math::toRadians);
      case "atan2" -> strict(2, a -> Math.atan2(a.real(0), a.real(1)));
      case "isnan" -> strict(1, a -> Double.isNaN(a.real(0)));
      case "pi" -> strict(0, a -> Math.PI);
      case "e" -> strict(0, a -> Math.E);
      case "rand" -> strict(0, a -> ThreadLocalRandom.current().nextDouble());
      case "tointeger" -> strict(1, CypherFunctions::toInteger);
      case "tofloat" ->
          strict(1, a -> a.get(0) instanceof String text ? parseReal(text) : (Object) a.real(0));
      case "toboolean" -> strict(1, CypherFunctions::toBoolean);
      case "nullif" ->
          lenient(
              2,
              2,
              a ->
                  Boolean.TRUE.equals(CypherValues.isEqual(a.orNull(0), a.orNull(1)))
                      ? null
                      : a.orNull(0));
      default -> null;
    };
  }

  private static Functions.Definition real(DoubleUnaryOperator function) {
    return strict(1, a -> function.applyAsDouble(a.real(0)));
  }

  /** A half goes up to a whole number, and away from zero at any other place. */
  private static double round(CypherCall a) {
    double x = a.real(0);
    long places = a.count() > 1 ? a.integer(1) : 0;
    if (places < 0) {
      throw a.error("round takes 0 or more places.");
    }
    return (!Double.isFinite(x) || places > 400)
        ? x
        : places == 0
            ? Numbers.round(x, RoundingMode.HALF_UP).doubleValue() + 0.0
            : BigDecimal.valueOf(x).setScale((int) places, RoundingMode.HALF_UP).doubleValue();
  }

  private static @Nullable Double parseReal(String text) {
    return (Double)
        Literal.typed(text.replace("Infinity", "INF"), Vocabulary.DOUBLE).number().orElse(null);
  }

  private static @Nullable Object toInteger(CypherCall a) {
    Object value =
        a.get(0) instanceof String text
            ? Literal.typed(text, Vocabulary.INTEGER).number().orElseGet(() -> parseReal(text))
            : a.get(0) instanceof Boolean truth
                ? (Object) (truth ? 1L : 0L)
                : a.get(0, Number.class, "a number, a string or a boolean");
    if (value instanceof Number number && !(value instanceof Long)) {
      if (Math.abs(number.doubleValue()) >= 0x1p63) {
        throw a.error("The result needs more than 64 bits.");
      }
      return Double.isNaN(number.doubleValue()) ? null : number.longValue();
    }
    return value;
  }

  private static @Nullable Object toBoolean(CypherCall a) {
    if (a.get(0) instanceof String text) {
      boolean truth = text.strip().equalsIgnoreCase("true");
      return (truth || text.strip().equalsIgnoreCase("false")) ? truth : null;
    }
    return a.get(0) instanceof Long whole
        ? (Object) (whole != 0)
        : a.get(0, Boolean.class, "a boolean, a string or a whole number");
  }

  private static Functions.@Nullable Definition onText(String name) {
    return switch (name) {
      case "tostring" -> strict(1, CypherFunctions::toText);
      case "tolower" -> strict(1, a -> a.text(0).toLowerCase(Locale.ROOT));
      case "toupper" -> strict(1, a -> a.text(0).toUpperCase(Locale.ROOT));
      case "trim" -> strict(1, a -> a.text(0).strip());
      case "ltrim" -> strict(1, a -> a.text(0).stripLeading());
      case "rtrim" -> strict(1, a -> a.text(0).stripTrailing());
      case "left" -> strict(2, a -> part(a.text(0), 0, count(a, 1)));
      case "right" ->
          strict(
              2,
              a ->
                  part(
                      a.text(0),
                      Math.max(0, a.text(0).codePoints().count() - count(a, 1)),
                      count(a, 1)));
      case "substring" ->
          strict(
              2,
              3,
              a -> part(a.text(0), count(a, 1), a.count() > 2 ? count(a, 2) : Integer.MAX_VALUE));
      case "replace" -> strict(3, CypherFunctions::replace);
      case "split" ->
          strict(
              2,
              a ->
                  a.text(1).isEmpty()
                      ? a.text(0).codePoints().mapToObj(Character::toString).toList()
                      : List.of(a.text(0).split(Pattern.quote(a.text(1)), -1)));
      case "date" -> strict(1, CypherFunctions::date);
      default -> null;
    };
  }

  private static String toText(CypherCall a) {
    String text =
        a.get(0) instanceof Node node
            ? a.environment.run().print(node)
            : CypherValues.spelling(a.get(0));
    if (text == null) {
      throw a.mismatch(0, "a single value");
    }
    return text;
  }

  private static long count(CypherCall a, int index) {
    if (a.integer(index) < 0) {
      throw a.error("A place or length in a string cannot be negative.");
    }
    return a.integer(index);
  }

  private static String part(String text, long from, long length) {
    int size = text.codePointCount(0, text.length());
    int first = (int) Math.min(size, from);
    int start = text.offsetByCodePoints(0, first);
    return text.substring(
        start, text.offsetByCodePoints(start, (int) Math.min((long) size - first, length)));
  }

  private static String replace(CypherCall a) {
    String text = a.text(0);
    long places =
        a.text(1).isEmpty()
            ? text.length() + 1L
            : (text.length() - text.replace(a.text(1), "").length()) / a.text(1).length();
    a.environment.requireRoom(text.length() + places * a.text(2).length());
    return text.replace(a.text(1), a.text(2));
  }

  private static Literal date(CypherCall a) {
    String text =
        a.get(0) instanceof Literal literal ? literal.text().replaceFirst("T.*", "") : a.text(0);
    Literal date = Literal.typed(text, Vocabulary.DATE);
    if (XsdValue.of(date) == null) {
      throw a.error("\"" + text + "\" is no date. Write it as 2020-01-31.");
    }
    return date;
  }
}
