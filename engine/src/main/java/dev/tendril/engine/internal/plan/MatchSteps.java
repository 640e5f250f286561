package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.Operand;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Check;
import dev.tendril.engine.internal.exec.Expand;
import dev.tendril.engine.internal.exec.Intersect;
import dev.tendril.engine.internal.exec.Match;
import dev.tendril.engine.internal.exec.Scan;
import dev.tendril.engine.internal.exec.Yield;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the steps for one pattern, by which of its terms are bound. */
final class MatchSteps {
  private final Planner planner;
  private final Snapshot snapshot;

  MatchSteps(Planner planner) {
    this.planner = planner;
    snapshot = planner.context.main().run().snapshot();
  }

  /**
   * Returns the link from a pattern's subject to its object, or null if it needs the general way.
   */
  @Nullable Link linkOf(Plan.Match match, Flow flow) {
    if (!planner.optimises
        || !planner.context.readsSnapshot()
        || !(match.predicate() instanceof Constant predicate)
        || match.graphs().variable() != null
        || match.view() != Plan.View.STATEMENTS
        || !isKnown(match.subject(), flow)
        || !isKnown(match.object(), flow)
        || (match.subject().equals(match.object()) && flow.isFree(match.subject()))) {
      return null;
    }
    Link link =
        Link.of(snapshot, planner.estimator.predicateId(predicate), match.view(), match.graphs());
    boolean variants =
        link.hasValues()
            && snapshot.hasTagVariants()
            && match.object() instanceof Constant object
            && object.kind() == Constant.Kind.TAGGED
            && planner.context.main().terms().variants((Literal) Values.of(object)).length > 1;
    return variants ? null : link;
  }

  private static boolean isKnown(Expr term, Flow flow) {
    return flow.isBound(term) || flow.isFree(term);
  }

  void add(Plan.Match match, Flow flow, Demand demand) {
    Link link = linkOf(match, flow);
    Function<Expr, String> printer = planner.printer();
    Supplier<String> written = () -> describe(match, printer);
    double rows = flow.rows * planner.estimator.fanout(match, flow.possible);
    if (link == null) {
      List<Operand> terms =
          Stream.of(
                  match.subject(),
                  match.predicate(),
                  match.object(),
                  match.graphs().variable(),
                  match.edge())
              .map(planner::operand)
              .toList();
      flow.add(
          new Match(match.graphs(), match.view(), terms), rows, () -> "Match " + written.get());
    } else if (flow.isBound(match.subject()) && flow.isBound(match.object())) {
      boolean forward = checksForward(match, flow);
      flow.add(
          new Check(
              forward ? link : link.reversed(),
              planner.operand(forward ? match.subject() : match.object()),
              planner.operand(forward ? match.object() : match.subject()),
              true),
          Math.min(flow.rows, rows),
          () -> "Check " + written.get());
    } else {
      boolean forward =
          flow.isBound(match.subject())
              || (flow.isFree(match.object())
                  && (demand.reads(match.subject()) || !demand.reads(match.object())));
      expand(match, forward ? link : link.reversed(), flow, demand, rows, written);
    }
    bind(match, flow);
  }

  void bind(Plan.Match match, Flow flow) {
    planner.variables.possible(match).forEach(variable -> flow.bind(variable, true));
    for (Expr end : List.of(match.subject(), match.object())) {
      if (end instanceof Var variable) {
        flow.matchedIn.put(variable, match.graphs());
      }
    }
  }

  private void expand(
      Plan.Match match,
      Link link,
      Flow flow,
      Demand demand,
      double rows,
      Supplier<String> written) {
    boolean forward = link.direction() == Direction.OUT;
    Expr near = forward ? match.subject() : match.object();
    Var far = (Var) (forward ? match.object() : match.subject());
    if (flow.isFree(near)) {
      flow.add(
          new Scan(link, planner.slot((Var) near)),
          flow.rows * planner.estimator.shape(match).of((Var) near).distinct(),
          () -> "Scan " + near + " of " + written.get());
      flow.bind((Var) near, true);
    }
    Yield yield = demand.yieldOf(demand.reads(far));
    flow.add(
        new Expand(link, planner.operand(near), planner.slot(far), -1, yield),
        yield.lists() ? rows : Math.min(flow.rows, rows),
        () ->
            (yield.lists() ? "Expand " : yield == Yield.ANY ? "Find any " : "Count ")
                + far
                + " in "
                + written.get());
  }

  /**
   * A test goes from the term that changes less often, unless its row is too long to be worth it.
   */
  private boolean checksForward(Plan.Match match, Flow flow) {
    if (match.subject() instanceof Var subject && match.object() instanceof Var object) {
      return flow.order.indexOf(subject) < flow.order.indexOf(object);
    }
    return (match.subject() instanceof Constant)
        == (planner.estimator.shape(match).rows() < 8 * flow.rows);
  }

  /**
   * Adds one step for several patterns that each lead from a bound variable to the same free one,
   * and returns those that it took: none, or the first and some of the others.
   */
  List<Plan> intersect(
      Plan.Match first,
      List<Plan> others,
      Flow flow,
      Function<List<Plan>, Demand> demandAfter,
      double rows) {
    Expr target = flow.isFree(first.subject()) ? first.subject() : first.object();
    List<Plan> taken = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<Operand> starts = new ArrayList<>();
    for (int i = -1; flow.isFree(target) && i < others.size() && (i < 0 || !taken.isEmpty()); i++) {
      if ((i < 0 ? first : others.get(i)) instanceof Plan.Match match
          && (match.subject().equals(target) || match.object().equals(target))) {
        boolean forward = match.object().equals(target);
        Expr start = forward ? match.subject() : match.object();
        Link link = start instanceof Var && flow.isBound(start) ? linkOf(match, flow) : null;
        // One row of a single neighbour is sooner checked than intersected.
        if (link != null
            && link.isPlain()
            && link.hasEdges()
            && planner.estimator.fanout(match, flow.possible) > 2) {
          taken.add(match);
          links.add(forward ? link : link.reversed());
          starts.add(planner.operand(start));
        }
      }
    }
    if (taken.size() < 2) {
      return List.of();
    }
    Demand demand = demandAfter.apply(taken);
    Function<Expr, String> printer = planner.printer();
    flow.add(
        new Intersect(
            links, starts, planner.slot((Var) target), demand.yieldOf(demand.reads(target))),
        rows,
        () ->
            "Intersect "
                + target
                + " in "
                + taken.stream()
                    .map(each -> describe((Plan.Match) each, printer))
                    .collect(Collectors.joining(" and ")));
    taken.forEach(each -> bind((Plan.Match) each, flow));
    return taken;
  }

  private static String describe(Plan.Match match, Function<Expr, String> printer) {
    return printer.apply(match.subject())
        + " "
        + printer.apply(match.predicate())
        + " "
        + printer.apply(match.object())
        + (match.graphs().variable() == null ? "" : " in " + match.graphs().variable());
  }
}
