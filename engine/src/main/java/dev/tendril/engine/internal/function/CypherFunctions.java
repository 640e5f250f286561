package dev.tendril.engine.internal.function;

import static dev.tendril.engine.internal.function.CypherCall.lenient;
import static dev.tendril.engine.internal.function.CypherCall.strict;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Cypher's functions on numbers and text, and the way to its other families. */
public final class CypherFunctions {
  /** The functions as people spell them, for suggestions. */
  public static final List<String> NAMES =
      List.of(
          "abs acos asin atan atan2 avg ceil coalesce collect cos cot count date datetime duration labels localdatetime localtime randomUUID time timestamp degrees e elementId endNode exp floor head id isEmpty isNaN keys last left length log log10 lTrim max min nodes normalize nullIf percentileCont percentileDisc pi properties radians rand range relationships replace reverse right round rTrim sign sin size split sqrt startNode stDev stDevP substring sum tail tan toBoolean toFloat toInteger toLower toString toUpper trim type"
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
    found = found != null ? found : CypherTemporals.find(name);
    found = found != null ? found : conversion(name);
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
      case "haversin" -> real(x -> (1 - Math.cos(x)) / 2);
      case "round" -> strict(1, 3, CypherFunctions::round);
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
        : (places == 0 && a.count() < 3)
            ? XsdArithmetic.round(x, RoundingMode.HALF_UP).doubleValue() + 0.0
            : BigDecimal.valueOf(x)
                .setScale((int) places, a.count() < 3 ? RoundingMode.HALF_UP : roundingMode(a))
                .doubleValue();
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
      case "randomuuid" -> strict(0, a -> UUID.randomUUID().toString());
      case "char_length", "character_length" -> strict(1, a -> a.text(0).codePoints().count());
      case "tolower", "lower" -> strict(1, a -> a.text(0).toLowerCase(Locale.ROOT));
      case "toupper", "upper" -> strict(1, a -> a.text(0).toUpperCase(Locale.ROOT));
      case "trim", "btrim" -> strict(1, 2, a -> trimmed(a, true, true));
      case "ltrim" -> strict(1, 2, a -> trimmed(a, true, false));
      case "rtrim" -> strict(1, 2, a -> trimmed(a, false, true));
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
      case "split" -> strict(2, CypherFunctions::split);
      case "normalize" -> strict(1, a -> Normalizer.normalize(a.text(0), Normalizer.Form.NFC));
      default -> null;
    };
  }

  /** Takes one delimiter, or a list of them. */
  private static List<String> split(CypherCall a) {
    List<String> delimiters = new ArrayList<>();
    for (Object delimiter : a.get(1) instanceof List<?> list ? list : List.of(a.get(1))) {
      if (!(delimiter instanceof String text)) {
        throw CypherValues.mismatch(a.at, "a string", delimiter);
      }
      delimiters.add(text);
    }
    if (delimiters.contains("")) {
      return a.text(0).codePoints().mapToObj(Character::toString).toList();
    }
    return delimiters.isEmpty()
        ? List.of(a.text(0))
        : List.of(
            a.text(0)
                .split(
                    delimiters.stream().map(Pattern::quote).collect(Collectors.joining("|")), -1));
  }

  private static String toText(CypherCall a) {
    String text = CypherValues.spelling(a.get(0));
    if (text == null) {
      throw a.mismatch(0, "a single value");
    }
    return text;
  }

  /** Strips white space, or else the characters of the second argument. */
  private static String trimmed(CypherCall a, boolean leading, boolean trailing) {
    String text = a.text(0);
    IntPredicate unwanted =
        a.count() > 1 ? c -> a.text(1).indexOf(c) >= 0 : Character::isWhitespace;
    int from = 0;
    int to = text.length();
    while (leading && from < to && unwanted.test(text.codePointAt(from))) {
      from = text.offsetByCodePoints(from, 1);
    }
    while (trailing && from < to && unwanted.test(text.codePointBefore(to))) {
      to = text.offsetByCodePoints(to, -1);
    }
    return text.substring(from, to);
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

  private static RoundingMode roundingMode(CypherCall a) {
    return Arrays.stream(RoundingMode.values())
        .filter(mode -> mode != RoundingMode.UNNECESSARY && mode.name().equals(a.text(2)))
        .findFirst()
        .orElseThrow(() -> a.error("There is no rounding mode '" + a.text(2) + "'."));
  }

  /** Finds {@code toInteger}, {@code toIntegerOrNull}, {@code toIntegerList} and their like. */
  private static Functions.@Nullable Definition conversion(String name) {
    String plain = name.replaceFirst("(ornull|list)$", "");
    CypherCall.Body body =
        switch (plain) {
          case "tointeger" -> CypherFunctions::toInteger;
          case "tofloat" ->
              a -> a.get(0) instanceof String text ? parseReal(text) : (Object) a.real(0);
          case "toboolean" -> CypherFunctions::toBoolean;
          case "tostring" -> CypherFunctions::toText;
          default -> null;
        };
    if (body == null) {
      return null;
    }
    return strict(
        1,
        plain.equals(name)
            ? body
            : name.endsWith("ornull")
                ? a -> a.attempt(body, a.get(0))
                : a ->
                    CypherLists.copy(a.list(0), a).stream()
                        .map(member -> a.attempt(body, member))
                        .toList());
  }

  /** Compiles an expression into what gives {@link CypherValues}. */
  public static Evaluator compile(
      Expr expression, ToIntFunction<Var> slots, Environment environment) {
    return CypherCall.value(expression, new Evaluators(slots, environment));
  }

  /** Computes an expression that reads no variable. */
  public static @Nullable Object constant(Expr expression, Environment environment) {
    return compile(expression, variable -> 0, environment).at(Batch.blank(1, 1, null), 0);
  }
}
