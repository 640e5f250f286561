package dev.tendril.engine.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.CypherFunctions;
import dev.tendril.engine.internal.function.Functions;
import dev.tendril.engine.internal.function.TraversalFunctions;
import dev.tendril.engine.internal.temporal.Temporals;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.ValueRange;
import dev.tendril.storage.internal.XsdValue;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a join's conditions say of one property's value, as far as an index can use it. The index
 * may find more than they allow, so they are still tested.
 */
final class ValueBounds {
  private static final Pattern COMPARISON =
      Pattern.compile("(cypher|sparql|traversal)\\.(=|[<>]=?)");

  /** Hears that a condition compares what an expression reads with a fixed value. */
  interface Finder {
    /** Returns where to note that, or null if the expression reads no indexed property. */
    @Nullable ValueBounds boundsOf(Expr read);
  }

  /** A value that the property is not below, not above, or both. */
  private record Bound(Expr value, boolean lower, boolean upper) {}

  final List<Expr> conditions = new ArrayList<>();
  private final List<Bound> bounds = new ArrayList<>();

  /** Notes each comparison among some conditions. */
  static void gather(List<Expr> conditions, Finder finder) {
    for (Expr condition : conditions) {
      if (condition instanceof Expr.Call call && COMPARISON.matcher(call.function()).matches()) {
        for (int side = 0; side < 2; side++) {
          note(
              call,
              call.arguments().get(side),
              call.arguments().get(1 - side),
              side == 0 ? "<>" : "><",
              finder);
        }
      } else if (CypherForms.is(condition, TraversalFunctions.IN)) {
        // A string or number may also name a node, which is no property's value.
        List<Expr> all = ((Expr.Call) condition).arguments();
        List<Expr> options =
            all.stream().skip(1).filter(each -> ((Constant) each).isLiteral()).toList();
        if (options.size() == 1) {
          note((Expr.Call) condition, all.get(0), options.get(0), "<>", finder);
        }
      }
    }
  }

  /**
   * Takes the signs by which the comparison says that the property is less, and that it is more.
   */
  private static void note(
      Expr.Call comparison, Expr read, Expr value, String signs, Finder finder) {
    ValueBounds found = isFixed(value) ? finder.boundsOf(read) : null;
    if (found != null) {
      String name = comparison.function();
      found.conditions.add(comparison);
      found.bounds.add(
          new Bound(value, name.indexOf(signs.charAt(0)) < 0, name.indexOf(signs.charAt(1)) < 0));
    }
  }

  /** Admits only what cannot fail, since it is computed even if no row would get so far. */
  private static boolean isFixed(Expr value) {
    return value instanceof Constant
        || CypherForms.is(value, CypherForms.PARAMETER)
        || (CypherForms.is(value, "cypher.date")
            && ((Expr.Call) value).arguments().size() == 1
            && ((Expr.Call) value).arguments().get(0) instanceof Constant text
            && Temporals.of(Literal.typed(text.text(), Vocabulary.DATE)) != null);
  }

  void requireEqual(Constant value) {
    bounds.add(new Bound(value, true, true));
  }

  /** Returns the text that the property must have, unless that might also match a date. */
  @Nullable String text(Worker worker) {
    for (Bound bound : bounds) {
      if (bound.lower
          && bound.upper
          && CypherFunctions.constant(bound.value, worker.environment()) instanceof String text
          && !Functions.spellsTime(Constant.string(text))) {
        return text;
      }
    }
    return null;
  }

  /** Returns a range that holds all values within the bounds, or null if the index has none. */
  @Nullable ValueRange range(Worker worker) {
    XsdValue low = null;
    XsdValue high = null;
    for (Bound bound : bounds) {
      Object limit = CypherFunctions.constant(bound.value, worker.environment());
      low = (bound.lower && low == null) ? widened(limit, -1) : low;
      high = (bound.upper && high == null) ? widened(limit, 1) : high;
    }
    boolean usable =
        (low == null || high == null)
            ? (low != null || high != null)
            : low.family() == high.family();
    return usable ? new ValueRange(low, true, high, true) : null;
  }

  /** A language may round a decimal or ignore a date's zone, and the index does neither. */
  private static @Nullable XsdValue widened(@Nullable Object limit, int sign) {
    if (limit instanceof Number number && Math.abs(number.doubleValue()) < Float.MAX_VALUE) {
      return IndexSeeks.widen(XsdValue.of(number), sign);
    }
    return (Temporals.of(limit) instanceof LocalDate date
            && date.getYear() > 1
            && date.getYear() < 9999)
        ? XsdValue.of(requireNonNull(Temporals.literal(date.plusDays(2L * sign))))
        : null;
  }
}
