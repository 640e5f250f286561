package dev.tendril.engine.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Listed;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.TraversalFunctions;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.engine.internal.value.ValueMatcher;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.storage.Direction;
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
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the filters on a pattern's end whose values an index can list. The filters are still
 * tested.
 */
final class IndexSeeks {
  /** A range that holds more of a predicate's values than this is sooner scanned. */
  static final double WIDEST = 0.1;

  private static final Set<String> RELATIONS = Set.of("=", "<", "<=", ">", ">=");

  private final Planner planner;
  private final Snapshot snapshot;

  IndexSeeks(Planner planner) {
    this.planner = planner;
    snapshot = planner.context.main().run().snapshot();
  }

  List<Seek> find(List<Plan> parts, List<Expr> conditions, PartialPlan flow) {
    Map<Var, Seek> found = new LinkedHashMap<>();
    for (int i = 0;
        !conditions.isEmpty() && planner.context.readsSnapshot() && i < parts.size();
        i++) {
      Plan part = parts.get(i);
      Link link = part instanceof Plan.Pattern pattern ? planner.estimator.link(pattern) : null;
      if (link != null) {
        add(part, ((Plan.Pattern) part).object(), link, conditions, flow, found);
        add(part, ((Plan.Pattern) part).subject(), link.reversed(), conditions, flow, found);
      } else if (part instanceof Plan.Nodes nodes) {
        add(part, nodes.node(), null, conditions, flow, found);
      }
    }
    return List.copyOf(found.values());
  }

  /** Takes the link that leads to the end, unless that is just any node. */
  private void add(
      Plan part,
      Expr end,
      @Nullable Link link,
      List<Expr> conditions,
      PartialPlan flow,
      Map<Var, Seek> found) {
    if (!(end instanceof Var variable) || !flow.isFree(variable) || found.containsKey(variable)) {
      return;
    }
    int[] predicates =
        (link == null || !link.hasValues() || link.direction() == Direction.IN)
            ? new int[0]
            : link.selection().predicates(snapshot.predicateLimit());
    Seek seek = null;
    for (Expr condition : conditions) {
      if (seek == null
          && condition instanceof Expr.Call call
          && listsTerms(call)
          && call.arguments().get(0).equals(variable)) {
        seek = equal(part, variable, call, link, predicates);
      }
    }
    seek =
        (seek == null && predicates.length == 1)
            ? range(part, variable, predicates[0], conditions)
            : seek;
    if (seek != null) {
      found.put(variable, seek);
    }
  }

  private static boolean listsTerms(Expr.Call call) {
    return call.function().equals(TraversalFunctions.IN)
        || (call.function().equals("cypher.=")
            && call.arguments().get(1) instanceof Constant constant
            && constant.isString());
  }

  private Seek equal(
      Plan part, Var variable, Expr.Call condition, @Nullable Link link, int[] predicates) {
    Run run = planner.context.main().run();
    IdSet terms = new IdSet(snapshot);
    for (Expr option : condition.arguments().subList(1, condition.arguments().size())) {
      new ValueMatcher(run, ComparisonOperator.EQUAL, Values.of((Constant) option), condition.at())
          .addMatches(predicates, terms);
      run.spend(16);
    }
    long[] cells =
        Arrays.stream(terms.toArray())
            .mapToLong(planner.context.main().terms()::cellOfTermId)
            .toArray();
    double matches = link == null ? cells.length : planner.estimator.degree(link.reversed(), cells);
    return seek(
        part,
        variable,
        matches / planner.estimator.shape(part).rows(),
        List.of(condition),
        worker -> cells);
  }

  private Seek seek(
      Plan part,
      Var variable,
      double share,
      List<Expr> conditions,
      Function<Worker, long[]> cells) {
    // So many terms of the usual frequency give as many rows as these do.
    double rows = Math.max(0.01, share * planner.estimator.shape(part).of(variable).distinct());
    Function<Expr, String> printer = planner.printer();
    return new Seek(
        variable,
        new Listed(planner.slot(variable), cells),
        rows,
        rows,
        share,
        conditions,
        false,
        () -> "Seek " + printer.apply(Expr.all(conditions)));
  }

  private @Nullable Seek range(Plan part, Var variable, int predicate, List<Expr> conditions) {
    XsdValue low = null;
    XsdValue high = null;
    List<Expr> used = new ArrayList<>();
    for (Expr condition : conditions) {
      if (condition instanceof Expr.Call call
          && RELATIONS.contains(call.function().substring(call.function().indexOf('.') + 1))
          && call.arguments().contains(variable)) {
        boolean left = call.arguments().get(0).equals(variable);
        XsdValue bound =
            (call.arguments().get(left ? 1 : 0) instanceof Constant constant
                    && Values.of(constant) instanceof Literal literal)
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
    ValueRange values = new ValueRange(low, true, high, true);
    double share =
        Math.max(1, (double) snapshot.estimateValues(predicate, values))
            / (double) snapshot.valueCount(predicate);
    return share >= WIDEST
        ? null
        : seek(
            part,
            variable,
            share,
            used,
            worker ->
                Arrays.stream(worker.run().snapshot().literalsIn(predicate, values))
                    .mapToLong(id -> Cells.LITERAL | id)
                    .toArray());
  }

  /** A date may also be compared with a year, which the index keeps apart. */
  private boolean isIndexed(XsdValue bound, int predicate) {
    if (bound.family() != XsdValue.Family.MOMENT) {
      return bound.family() == XsdValue.Family.NUMBER && Math.abs(bound.key()) < Float.MAX_VALUE;
    }
    return !hasYears(years -> snapshot.estimateValues(predicate, years));
  }

  /** Tells whether an index that counts ranges so holds a year, or a year and month. */
  static boolean hasYears(ToLongFunction<ValueRange> counts) {
    return Stream.of(
            Literal.typed("-9999999999", Vocabulary.XSD + "gYear"),
            Literal.typed("-9999999999-01", Vocabulary.XSD + "gYearMonth"))
        .anyMatch(
            earliest ->
                counts.applyAsLong(ValueRange.above(requireNonNull(XsdValue.of(earliest)), true))
                    > 0);
  }

  /**
   * A number that meets a float is rounded to one, so a little more may pass than the bound says.
   */
  static XsdValue widen(XsdValue bound, int sign) {
    return bound.family() != XsdValue.Family.NUMBER
        ? bound
        : XsdValue.of(bound.key() + sign * 2.0 * Math.ulp((float) bound.key()));
  }
}
