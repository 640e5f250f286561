package dev.tendril.engine.internal.function;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.internal.Names;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.value.ValueMatcher;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.LiteralKind;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.XsdValue;
import dev.tendril.storage.internal.XsdValue.Family;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** SPARQL's {@code =}, {@code <} and {@code IN}, which compare values where they can. */
final class Comparisons {
  /** What {@link #order} gives for two values that have no order, which is an error. */
  private static final int INCOMPARABLE = 3;

  private static final Set<Family> DATED = Set.of(Family.MOMENT, Family.YEAR, Family.YEAR_MONTH);

  private Comparisons() {}

  static Evaluator compile(String operator, Expr.Call call, Evaluators compiler) {
    Evaluator left = operand(call.arguments().get(0), call.arguments().get(1), compiler);
    Evaluator right = operand(call.arguments().get(1), call.arguments().get(0), compiler);
    boolean strict = compiler.environment.extensions().isStrict();
    boolean equality = operator.equals("=") || operator.equals("!=");
    boolean less = operator.startsWith("<");
    boolean same = operator.equals("=") || operator.equals("<=") || operator.equals(">=");
    boolean greater = operator.startsWith(">");
    return (batch, row) -> {
      Object a = left.at(batch, row);
      Object b = a == null ? null : right.at(batch, row);
      if (a == null || b == null) {
        return null;
      }
      if (a instanceof Long x && b instanceof Long y) {
        return x.longValue() == y.longValue() ? same : equality ? !same : x < y ? less : greater;
      }
      if (equality) {
        Boolean equal = isEqual(a, b, strict);
        return equal == null ? null : equal == same;
      }
      int order = order(a, b, strict);
      return order == INCOMPARABLE
          ? null
          : order == 0 ? same : order < 0 ? less : order == 1 && greater;
    };
  }

  static Evaluator member(Expr.Call call, Evaluators compiler) {
    List<Evaluator> operands =
        call.arguments().stream().map(each -> operand(each, compiler)).toList();
    boolean strict = compiler.environment.extensions().isStrict();
    Expr time =
        call.arguments().stream().skip(1).filter(Functions::spellsTime).findAny().orElse(null);
    Evaluator spelled = time == null ? null : operand(call.arguments().get(0), time, compiler);
    return (batch, row) -> {
      Object value = operands.get(0).at(batch, row);
      Object spelling = spelled == null ? null : spelled.at(batch, row);
      Boolean result = false;
      for (int i = 1; i < operands.size(); i++) {
        Object other = operands.get(i).at(batch, row);
        Boolean equal = (value == null || other == null) ? null : isEqual(value, other, strict);
        if (Boolean.TRUE.equals(equal) || (other instanceof String && other.equals(spelling))) {
          return true;
        }
        result = equal == null ? null : result;
      }
      return result;
    };
  }

  /**
   * Beyond the standard, a date or time that meets a string of that form counts as its spelling.
   */
  static Evaluator operand(Expr expression, Expr other, Evaluators compiler) {
    Evaluator usual = operand(expression, compiler);
    if (compiler.environment.extensions().isStrict()) {
      return usual;
    }
    if (Functions.spellsTime(other) && !(expression instanceof Constant)) {
      Evaluator spelled = compiler.compile(expression, false);
      return (batch, row) ->
          (spelled.at(batch, row) instanceof Literal literal && ValueMatcher.isTime(literal))
              ? literal.text()
              : usual.at(batch, row);
    }
    return usual;
  }

  /** Gives meanings, and for dates and durations {@link XsdValue}s. */
  static Evaluator operand(Expr expression, Evaluators compiler) {
    if (expression instanceof Constant constant) {
      Object value = comparable(Values.meaning(Values.of(constant)));
      return (batch, row) -> value;
    }
    Evaluator general = compiler.compile(expression, true);
    int slot = expression instanceof Var variable ? compiler.slot(variable) : -1;
    return (batch, row) -> {
      int literal = slot < 0 ? ABSENT : Cells.idIf(Cells.LITERAL, batch.column(slot).cells[row]);
      if (literal == ABSENT) {
        return comparable(general.at(batch, row));
      }
      LiteralReader reader = compiler.terms.literals();
      return reader.moveTo(literal).compareTo(LiteralKind.DATE) >= 0
          ? reader.value()
          : Terms.meaning(reader);
    };
  }

  private static @Nullable Object comparable(@Nullable Object meaning) {
    XsdValue parsed = meaning instanceof Literal literal ? XsdValue.of(literal) : null;
    return parsed != null ? parsed : meaning;
  }

  private static int order(Object a, Object b, boolean strict) {
    if (a instanceof Number x && b instanceof Number y) {
      return XsdArithmetic.order(x, y);
    } else if (a instanceof String x && b instanceof String y) {
      return Integer.signum(Names.compare(x, y));
    } else if (a instanceof Boolean x && b instanceof Boolean y) {
      return Boolean.compare(x, y);
    } else if (a instanceof XsdValue x && b instanceof XsdValue y) {
      boolean mixed =
          !strict
              && x.family() != y.family()
              && DATED.contains(x.family())
              && DATED.contains(y.family());
      int order = mixed ? XsdArithmetic.order(x.number(), y.number()) : x.order(y);
      return order == XsdValue.UNORDERED ? INCOMPARABLE : order;
    }
    return INCOMPARABLE;
  }

  /** Returns null where a datatype is unknown, so that different spellings might mean the same. */
  private static @Nullable Boolean isEqual(Object a, Object b, boolean strict) {
    int order = a instanceof String || a instanceof Node ? INCOMPARABLE : order(a, b, true);
    if (order != INCOMPARABLE) {
      return order == 0;
    }
    if (a instanceof Literal x
        && b instanceof Literal y
        && Terms.folded(x).equals(Terms.folded(y))) {
      return true;
    }
    boolean unknown = cannotTell(a, b) || cannotTell(b, a);
    return (unknown
            || (strict
                && a instanceof XsdValue x
                && b instanceof XsdValue y
                && x.family() != y.family()))
        ? null
        : a.equals(b);
  }

  /** The standard knows no years, times or durations, so they differ only from each other. */
  private static boolean cannotTell(Object value, Object other) {
    return isTyped(other)
        && (isOpaque(value)
            || (value instanceof XsdValue time
                && time.family() != Family.MOMENT
                && !(other instanceof XsdValue)));
  }

  private static boolean isOpaque(Object value) {
    return value instanceof Literal literal && literal.language().isEmpty();
  }

  private static boolean isTyped(Object value) {
    return !(value instanceof Node) && (!(value instanceof Literal) || isOpaque(value));
  }

  /**
   * Implements {@link Evaluators#EQUALITY_KEY}. A float is the coarsest that numbers compare as.
   */
  static Object equalityKey(Object meaning) {
    Object value = requireNonNull(comparable(meaning));
    if (value instanceof XsdValue parsed) {
      return parsed.number().doubleValue();
    }
    return value instanceof Number number
        ? (Object) (number.floatValue() + 0.0f)
        : value instanceof Term term ? Terms.folded(term) : value;
  }
}
