package dev.tendril.engine.internal.function;

import static dev.tendril.engine.internal.function.CypherCall.lenient;
import static dev.tendril.engine.internal.function.CypherCall.strict;

import dev.tendril.engine.internal.temporal.Span;
import dev.tendril.engine.internal.temporal.Temporals;
import dev.tendril.engine.internal.value.Regexes;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.cypher.CypherForms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Cypher's operators. */
final class CypherOperators {
  private CypherOperators() {}

  static Functions.@Nullable Definition find(String name) {
    return switch (name) {
      case "=" -> strict(2, a -> CypherValues.isEqual(a.get(0), a.get(1)));
      case "<>" ->
          strict(
              2,
              a -> {
                Boolean equal = CypherValues.isEqual(a.get(0), a.get(1));
                return equal == null ? null : !equal;
              });
      case "<", "<=", ">", ">=" -> ordering(name.startsWith("<") ? -1 : 1, name.endsWith("="));
      case "in" -> lenient(2, 2, CypherOperators::isMember);
      case "startswith" -> onTexts(String::startsWith);
      case "endswith" -> onTexts(String::endsWith);
      case "contains" -> onTexts(String::contains);
      case "=~" -> (call, compiler) -> strict(2, new Matching(call.at())).compile(call, compiler);
      case "xor" ->
          strict(
              2, a -> a.get(0, Boolean.class, "a boolean") ^ a.get(1, Boolean.class, "a boolean"));
      case "#truth" -> strict(1, a -> a.get(0, Boolean.class, "a boolean"));
      case "+" -> strict(2, CypherOperators::plus);
      case "-", "*", "/", "%" -> strict(2, a -> arithmetic(a, name.charAt(0)));
      case "^" -> strict(2, a -> Math.pow(a.real(0), a.real(1)));
      case "#negate" ->
          strict(
              1,
              a ->
                  a.get(0) instanceof Long whole
                      ? (Object) whole(a, 0, '-', whole)
                      : Temporals.of(a.get(0)) instanceof Span
                          ? CypherTemporals.arithmetic(a.get(0), '*', -1L, a.at)
                          : (Object) (-a.real(0)));
      case "#plus" -> strict(1, a -> a.get(0, Number.class, "a number"));
      case "#parameter" -> CypherOperators::parameter;
      case "#key" -> strict(1, a -> CypherKeys.of(a.get(0)));
      case "#case" -> CypherOperators::choice;
      default -> null;
    };
  }

  private static Functions.Definition ordering(int sign, boolean orEqual) {
    return strict(
        2,
        a -> {
          int order = CypherValues.order(a.get(0), a.get(1));
          return order == CypherValues.INCOMPARABLE
              ? null
              : order == sign || (orEqual && order == 0);
        });
  }

  private static Functions.Definition onTexts(BiPredicate<String, String> test) {
    return strict(
        2,
        a ->
            (a.get(0) instanceof String text && a.get(1) instanceof String part)
                ? test.test(text, part)
                : null);
  }

  private static @Nullable Boolean isMember(CypherCall a) {
    if (a.orNull(1) == null) {
      return null;
    }
    Boolean found = false;
    a.environment.run().spend(a.list(1).size());
    for (Object member : a.list(1)) {
      Boolean equal = CypherValues.isEqual(a.orNull(0), member);
      if (equal == null) {
        found = null;
      } else if (equal) {
        return true;
      }
    }
    return found;
  }

  /** Matches a whole text, in linear time. */
  private static final class Matching implements CypherCall.Body {
    private final Position at;
    private @Nullable String source;
    private Predicate<String> test = text -> false;

    Matching(Position at) {
      this.at = at;
    }

    @Override
    public @Nullable Object apply(CypherCall a) {
      if (!(a.get(0) instanceof String text && a.get(1) instanceof String expression)) {
        return null;
      }
      if (!expression.equals(source)) {
        test = Regexes.compile(expression, true, a.environment.run(), at);
        source = expression;
      }
      return test.test(text);
    }
  }

  private static Object plus(CypherCall a) {
    if (a.get(0) instanceof Number && a.get(1) instanceof Number) {
      return arithmetic(a, '+');
    }
    if (a.get(0) instanceof List || a.get(1) instanceof List) {
      List<@Nullable Object> joined = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        joined.addAll(
            a.get(i) instanceof List<?> list ? CypherLists.copy(list, a) : List.of(a.get(i)));
      }
      return a.built(joined);
    }
    Object moment = CypherTemporals.arithmetic(a.get(0), '+', a.get(1), a.at);
    if (moment != null) {
      return moment;
    }
    String left = CypherValues.spelling(a.get(0));
    String right = CypherValues.spelling(a.get(1));
    if (left == null
        || right == null
        || !(a.get(0) instanceof String || a.get(1) instanceof String)) {
      throw CypherError.TYPE.at(
          a.at,
          "Cannot add "
              + CypherValues.typeOf(a.get(1))
              + " to "
              + CypherValues.typeOf(a.get(0))
              + ".");
    }
    a.environment.requireRoom((long) left.length() + right.length());
    return left + right;
  }

  private static Object arithmetic(CypherCall a, char operator) {
    if (a.get(0) instanceof Long x && a.get(1) instanceof Long y) {
      return whole(a, x, operator, y);
    }
    Object moment = CypherTemporals.arithmetic(a.get(0), operator, a.get(1), a.at);
    if (moment != null) {
      return moment;
    }
    double x = a.real(0);
    double y = a.real(1);
    return switch (operator) {
      case '+' -> x + y;
      case '-' -> x - y;
      case '*' -> x * y;
      case '/' -> x / y;
      default -> x % y;
    };
  }

  static long whole(CypherCall call, long x, char operator, long y) {
    try {
      return switch (operator) {
        case '+' -> Math.addExact(x, y);
        case '-' -> Math.subtractExact(x, y);
        case '*' -> Math.multiplyExact(x, y);
        case '/' -> y == -1 ? Math.negateExact(x) : x / y;
        default -> x % y;
      };
    } catch (ArithmeticException e) {
      throw call.error(
          y == 0
              ? "A whole number cannot be divided by zero."
              : "The result needs more than 64 bits.");
    }
  }

  private static Evaluator choice(Expr.Call call, Evaluators compiler) {
    Evaluator[] parts = compiler.arguments(call, true);
    return (batch, row) -> {
      for (int i = 0; i + 1 < parts.length; i += 2) {
        if (Boolean.TRUE.equals(parts[i].at(batch, row))) {
          return parts[i + 1].at(batch, row);
        }
      }
      return parts[parts.length - 1].at(batch, row);
    };
  }

  private static Evaluator parameter(Expr.Call call, Evaluators compiler) {
    Map<String, @Nullable Object> given = compiler.environment.run().statement().parameters();
    String name = CypherForms.text(call, 0);
    if (!given.containsKey(name)) {
      throw CypherError.PARAMETER_MISSING.at(
          call.at(), "The parameter $" + name + " has no value.");
    }
    Object value = given.get(name);
    return (batch, row) -> value;
  }
}
