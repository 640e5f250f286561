package dev.tendril.engine.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.CellOperand;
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
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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
  @Nullable Link linkOf(Plan.Pattern pattern, PartialPlan flow) {
    if (!(pattern instanceof Plan.Match match)) {
      return planner.estimator.link(pattern);
    }
    if (!planner.optimises
        || !planner.context.readsSnapshot()
        || !(match.predicate() instanceof Constant)
        || match.graphs().variable() != null
        || match.view() != Plan.View.STATEMENTS
        || !isKnown(match.subject(), flow)
        || !isKnown(match.object(), flow)
        || (match.subject().equals(match.object()) && flow.isFree(match.subject()))) {
      return null;
    }
    Link link = requireNonNull(planner.estimator.link(match));
    boolean variants =
        link.hasValues()
            && snapshot.hasTagVariants()
            && match.object() instanceof Constant object
            && object.kind() == Constant.Kind.TAGGED
            && planner.context.main().terms().variants((Literal) Values.of(object)).length > 1;
    return variants ? null : link;
  }

  private static boolean isKnown(Expr term, PartialPlan flow) {
    return flow.isBound(term) || flow.isFree(term);
  }

  /** Plans an arc as something else where that is needed or quicker, and tells whether it did. */
  private boolean addOtherwise(Plan.Arc arc, Link link, PartialPlan flow, Demand demand) {
    Var edge = arc.edge();
    boolean closes = !flow.isFree(arc.subject()) && !flow.isFree(arc.object());
    // A check tells only whether there is an edge, and not which or how many.
    boolean lists =
        (edge != null && (demand.reads(edge) || !flow.isFree(edge)))
            || (link.repeats() == Link.Repeats.KEPT && demand.repeats() != Demand.Repeats.IGNORED);
    Expr taken =
        (edge != null && !flow.isFree(edge))
            ? edge
            : (closes ? lists : arc.subject().equals(arc.object())) ? arc.object() : null;
    if (taken != null) {
      Var found = planner.fresh("found");
      Expr same = Expr.call(Expr.SAME, taken, found);
      add(
          new Plan.Arc(
              arc.subject(),
              arc.step(),
              taken.equals(edge) ? arc.object() : found,
              arc.view(),
              taken.equals(edge) ? found : edge),
          flow,
          demand.and(planner.variables.mentioned(same)));
      planner.test(List.of(same), flow);
      return true;
    }
    boolean backward = flow.isFree(arc.subject());
    PathSteps paths = new PathSteps(planner);
    boolean searches =
        planner.optimises
            && !demand.reads(edge)
            && arc.view() != Plan.View.EDGES
            && flow.rows > 1
            && !(backward && flow.isFree(arc.object()))
            && paths.isOneSearch(
                backward ? arc.object() : arc.subject(),
                backward ? arc.subject() : arc.object(),
                arc.view(),
                flow,
                demand);
    if (searches) {
      paths.add(
          new Plan.Path(arc.subject(), arc.step(), arc.object(), Graphs.ALL, arc.view()),
          flow,
          demand);
    }
    return searches;
  }

  void add(Plan.Pattern match, PartialPlan flow, Demand demand) {
    Link link = linkOf(match, flow);
    if (match instanceof Plan.Arc arc && addOtherwise(arc, requireNonNull(link), flow, demand)) {
      return;
    }
    Function<Expr, String> printer = planner.printer();
    Supplier<String> written = () -> describe(match, printer);
    double rows = flow.rows * planner.estimator.fanout(match, flow.possible);
    if (link == null) {
      List<CellOperand> terms =
          Stream.of(
                  match.subject(),
                  ((Plan.Match) match).predicate(),
                  match.object(),
                  match.graphs().variable(),
                  match.edge())
              .map(planner::operand)
              .toList();
      flow.add(
          new Match(match.graphs(), match.view(), terms), rows, () -> "Match " + written.get());
    } else if (!flow.isFree(match.subject()) && !flow.isFree(match.object())) {
      boolean forward = checksForward(match, flow);
      flow.addFilter(
          new Check(
              forward ? link : link.reversed(),
              planner.operand(forward ? match.subject() : match.object()),
              planner.operand(forward ? match.object() : match.subject()),
              true),
          Math.min(flow.rows, rows),
          () -> "Check " + written.get());
    } else {
      boolean asWritten = match instanceof Plan.Arc && demand.repeats() == Demand.Repeats.LISTED;
      boolean forward =
          !flow.isFree(match.subject())
              || (flow.isFree(match.object())
                  && (asWritten || demand.reads(match.subject()) || !demand.reads(match.object())));
      expand(match, forward, link, flow, demand, rows, written);
    }
    bind(match, flow);
  }

  void bind(Plan.Pattern match, PartialPlan flow) {
    planner.variables.possible(match).stream()
        .filter(variable -> match instanceof Plan.Match || flow.isFree(variable))
        .forEach(
            variable -> flow.bind(variable, planner.variables.certain(match).contains(variable)));
    for (Expr end : List.of(match.subject(), match.object())) {
      if (end instanceof Var variable) {
        flow.matchedIn.put(variable, match.graphs());
      }
    }
  }

  private void expand(
      Plan.Pattern match,
      boolean forward,
      Link written,
      PartialPlan flow,
      Demand demand,
      double rows,
      Supplier<String> text) {
    Link link = forward ? written : written.reversed();
    Expr near = forward ? match.subject() : match.object();
    Var far = (Var) (forward ? match.object() : match.subject());
    if (flow.isFree(near)) {
      flow.addListing(
          new Scan(link, planner.slot((Var) near)),
          (Var) near,
          planner.estimator.shape(match).of((Var) near).distinct(),
          () -> "Scan " + near + " of " + text.get());
    }
    int edge = demand.reads(match.edge()) ? planner.slot(requireNonNull(match.edge())) : -1;
    Yield yield = demand.yieldOf(demand.reads(far) || edge >= 0);
    Set<Var> unique =
        yield == Yield.ANY
            ? flow.unique
            : (yield.lists() && link.repeats() != Link.Repeats.KEPT) ? flow.uniqueWith(far) : null;
    flow.add(
        new Expand(link, planner.operand(near), planner.slot(far), edge, yield),
        yield.lists() ? rows : Math.min(flow.rows, rows),
        () ->
            (yield.lists() ? "Expand " : yield == Yield.ANY ? "Find any " : "Count ")
                + far
                + " in "
                + text.get());
    flow.unique = unique;
  }

  /**
   * A test goes from the term that changes less often, unless its row is too long to be worth it.
   */
  private boolean checksForward(Plan.Pattern match, PartialPlan flow) {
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
      Plan.Pattern first,
      List<Plan> others,
      PartialPlan flow,
      Function<List<Plan>, Demand> demandAfter,
      double rows) {
    Expr target = flow.isFree(first.subject()) ? first.subject() : first.object();
    List<Plan> taken = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<CellOperand> starts = new ArrayList<>();
    for (int i = -1; flow.isFree(target) && i < others.size() && (i < 0 || !taken.isEmpty()); i++) {
      if ((i < 0 ? first : others.get(i)) instanceof Plan.Pattern match
          && match.edge() == null
          && (match.subject().equals(target) || match.object().equals(target))) {
        boolean forward = match.object().equals(target);
        Expr start = forward ? match.subject() : match.object();
        Link link = start instanceof Var && flow.isBound(start) ? linkOf(match, flow) : null;
        // One row of a single neighbour is sooner checked than intersected.
        if (link != null
            && link.isPlain()
            && link.repeats() == Link.Repeats.NONE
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
                    .map(each -> describe((Plan.Pattern) each, printer))
                    .collect(Collectors.joining(" and ")));
    taken.forEach(each -> bind((Plan.Pattern) each, flow));
    return taken;
  }

  private static String describe(Plan.Pattern match, Function<Expr, String> printer) {
    return printer.apply(match.subject())
        + " "
        + (match instanceof Plan.Arc arc
            ? Planner.describe(arc.step(), printer)
            : printer.apply(((Plan.Match) match).predicate()))
        + " "
        + printer.apply(match.object())
        + (match.graphs().variable() == null ? "" : " in " + match.graphs().variable());
  }
}
