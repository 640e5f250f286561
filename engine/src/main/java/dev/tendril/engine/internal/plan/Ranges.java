package dev.tendril.engine.internal.plan;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Listed;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.ValueRange;
import dev.tendril.storage.internal.XsdValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the filters on a pattern's object whose values an index can list. */
final class Ranges {
  /** A range that holds more of a predicate's values than this is sooner scanned. */
  private static final double WIDEST = 0.1;

  /**
   * The literals among which a variable's values must be. The filters are still tested.
   *
   * @param share which of the predicate's values lie in it
   */
  record Range(
      Var variable,
      int predicate,
      ValueRange values,
      double rows,
      double share,
      List<Expr> conditions) {
    void addIfFree(Flow flow, Planner planner) {
      if (flow.isFree(variable)) {
        flow.add(
            new Listed(
                planner.slot(variable),
                worker ->
                    Arrays.stream(worker.run().snapshot().literalsIn(predicate, values))
                        .mapToLong(id -> Cells.LITERAL | id)
                        .toArray()),
            flow.rows * rows,
            () -> "Seek " + variable + " by index");
        flow.bind(variable, true);
      }
    }
  }

  private final Planner planner;

  Ranges(Planner planner) {
    this.planner = planner;
  }

  List<Range> selective(List<Plan> parts, List<Expr> conditions, Flow flow) {
    Map<Var, Range> found = new LinkedHashMap<>();
    for (int i = 0;
        !conditions.isEmpty() && planner.context.readsSnapshot() && i < parts.size();
        i++) {
      if (parts.get(i) instanceof Plan.Match match
          && match.predicate() instanceof Constant predicate
          && match.object() instanceof Var object
          && flow.isFree(object)) {
        Range range = range(object, planner.estimator.predicateId(predicate), conditions);
        if (range != null && range.share < WIDEST) {
          found.putIfAbsent(object, range);
        }
      }
    }
    return List.copyOf(found.values());
  }

  private @Nullable Range range(Var variable, int predicate, List<Expr> conditions) {
    XsdValue low = null;
    XsdValue high = null;
    List<Expr> used = new ArrayList<>();
    for (Expr condition : conditions) {
      if (condition instanceof Expr.Call call
          && call.function().matches("sparql\\.([<>]=?|=)")
          && call.arguments().contains(variable)) {
        boolean left = call.arguments().get(0).equals(variable);
        XsdValue bound =
            call.arguments().get(left ? 1 : 0) instanceof Constant constant
                    && Values.of(constant) instanceof Literal literal
                ? XsdValue.of(literal)
                : null;
        if (bound != null && isIndexed(bound, predicate)) {
          low = call.function().contains(left ? "<" : ">") ? low : widen(bound, -1);
          high = call.function().contains(left ? ">" : "<") ? high : widen(bound, 1);
          used.add(condition);
        }
      }
    }
    if (used.isEmpty() || (low != null && high != null && low.family() != high.family())) {
      return null;
    }
    Snapshot snapshot = planner.context.main().run().snapshot();
    ValueRange values = new ValueRange(low, true, high, true);
    double rows = Math.max(1, (double) snapshot.estimateValues(predicate, values));
    return new Range(
        variable, predicate, values, rows, rows / (double) snapshot.valueCount(predicate), used);
  }

  /** A date may also be compared with a year, which the index keeps apart. */
  private boolean isIndexed(XsdValue bound, int predicate) {
    Snapshot snapshot = planner.context.main().run().snapshot();
    if (predicate == ABSENT || snapshot.valueCount(predicate) == 0) {
      return false;
    }
    if (bound.family() != XsdValue.Family.MOMENT) {
      return bound.family() == XsdValue.Family.NUMBER && Double.isFinite(bound.key());
    }
    return Stream.of(
            Literal.typed("-9999999999", Vocabulary.XSD + "gYear"),
            Literal.typed("-9999999999-01", Vocabulary.XSD + "gYearMonth"))
        .allMatch(
            earliest ->
                snapshot.estimateValues(
                        predicate, ValueRange.above(requireNonNull(XsdValue.of(earliest)), true))
                    == 0);
  }

  /**
   * A number that meets a float is rounded to one, so a little more may pass than the bound says.
   */
  private static XsdValue widen(XsdValue bound, int sign) {
    return bound.family() != XsdValue.Family.NUMBER
        ? bound
        : XsdValue.of(bound.key() + sign * 2.0 * Math.ulp((float) bound.key()));
  }
}
