package dev.tendril.engine.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.exec.MergeRows;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.plan.Demand.Repeats;
import dev.tendril.engine.internal.plan.Estimator.Shape;
import dev.tendril.engine.internal.plan.Estimator.Spread;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.storage.Direction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Plans one join with its filters: orders its parts, and tests each filter as early as it can. */
final class JoinSteps {
  private final Planner planner;
  private final Variables variables;
  private final PartialPlan flow;
  private final Demand demand;
  private final List<Expr> conditions = new ArrayList<>();
  private final IdentityHashMap<Expr, Set<Var>> reads = new IdentityHashMap<>();

  /** How many of the parts and conditions that are left mention each variable. */
  private final Map<Var, Integer> uses = new HashMap<>();

  /** How many of the parts that are left may bind each variable. */
  private final Map<Var, Integer> binders = new HashMap<>();

  JoinSteps(Planner planner, PartialPlan flow, Demand demand) {
    this.planner = planner;
    this.variables = planner.variables;
    this.flow = flow;
    this.demand = demand;
  }

  void add(List<Plan> inputs, List<Expr> filters) {
    conditions.addAll(filters);
    List<Plan> parts =
        planner.optimises
            ? new JoinComponents(planner, flow).separate(withoutNeedlessNodes(inputs), conditions)
            : new ArrayList<>(inputs);
    conditions.forEach(
        condition -> count(uses, reads.computeIfAbsent(condition, variables::mentioned), 1));
    parts.forEach(part -> note(part, 1));
    testWhatIsReady();
    if (!planner.optimises) {
      parts.sort(
          Comparator.comparing(
              part -> part instanceof Plan.EdgeProperty || part instanceof Plan.Service));
      parts.forEach(this::join);
      return;
    }
    // People expect the order of a sorted subquery to outlast a join, though nothing promises it.
    Plan sorted =
        (flow.isFresh() && demand.order() != Demand.Order.ANY)
            ? parts.stream().filter(JoinSteps::isSorted).findFirst().orElse(null)
            : null;
    if (sorted != null) {
      remove(parts, sorted);
      join(sorted);
    }
    List<Seek> seeks = seeks(parts);
    if (parts.size() == 1 && seeks.isEmpty()) {
      join(parts.get(0));
    } else if (!parts.isEmpty()) {
      joinByCost(parts, seeks);
    }
  }

  /** A pattern that binds a variable to nodes only makes a scan of all nodes needless. */
  private List<Plan> withoutNeedlessNodes(List<Plan> parts) {
    if (parts.stream().noneMatch(Plan.Nodes.class::isInstance)) {
      return parts;
    }
    Set<Expr> nodes = new HashSet<>();
    for (Plan part : parts) {
      if (part instanceof Plan.Arc arc) {
        Link link = requireNonNull(planner.estimator.link(arc));
        if (!link.hasValues() || link.direction() == Direction.OUT) {
          nodes.add(arc.subject());
        }
        if (!link.hasValues() || link.direction() == Direction.IN) {
          nodes.add(arc.object());
        }
      }
    }
    return parts.stream()
        .filter(part -> !(part instanceof Plan.Nodes all && nodes.contains(all.node())))
        .toList();
  }

  private List<Seek> seeks(List<Plan> parts) {
    List<Seek> seeks = new ArrayList<>(new IndexSeeks(planner).find(parts, conditions, flow));
    if (planner.context.readsSnapshot()) {
      seeks.addAll(new EdgeSeeks(planner).find(parts, conditions, flow));
    }
    if (planner.context.readsSnapshot() && !conditions.isEmpty()) {
      Set<Var> certain = new HashSet<>();
      parts.forEach(part -> certain.addAll(variables.certain(part)));
      seeks.addAll(new PropertySeeks(planner).find(certain, conditions, flow));
      boolean anyExists = conditions.stream().anyMatch(Expr.Exists.class::isInstance);
      for (Expr condition : conditions) {
        // What another part may bind must not be taken for the condition's own.
        Seek seek =
            (anyExists && reads(condition).stream().filter(binders::containsKey).count() == 1)
                ? planner.sets.seek(condition, certain, flow)
                : null;
        if (seek != null) {
          seeks.add(seek);
        }
      }
    }
    // Only one of them can start a variable, and a few are enough to choose from.
    seeks.sort(Comparator.comparingDouble(seek -> seek.rows() + seek.cost()));
    Map<Var, Integer> offered = new HashMap<>();
    seeks.removeIf(seek -> offered.merge(seek.variable(), 1, Integer::sum) > 2);
    return seeks;
  }

  private void start(Seek seek) {
    if (flow.isFree(seek.variable())) {
      flow.addListing(seek.step(), seek.variable(), seek.rows(), seek.description());
      if (seek.exact() && remove(conditions, seek.conditions().get(0))) {
        count(uses, reads(seek.conditions().get(0)), -1);
      }
    }
  }

  private static boolean isSorted(Plan plan) {
    if (plan instanceof Plan.Project project) {
      return isSorted(project.input());
    }
    return plan instanceof Plan.Sort
        || (plan instanceof Plan.Slice slice && isSorted(slice.input()))
        || (plan instanceof Plan.Distinct distinct && isSorted(distinct.input()));
  }

  @SuppressWarnings("ReferenceEquality") // A join may hold equal parts.
  private static <T> boolean remove(List<T> parts, T part) {
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) == part) {
        parts.remove(i);
        return true;
      }
    }
    return false;
  }

  private void joinByCost(List<Plan> parts, List<Seek> seeks) {
    // Ties then do not go by the order in which the query was written.
    parts.sort(
        Comparator.comparingDouble((Plan part) -> planner.estimator.shape(part).rows())
            .thenComparing(part -> Planner.list(variables.possible(part))));
    List<JoinOrder.Part> costs = new ArrayList<>(parts.stream().map(this::costOf).toList());
    seeks.forEach(seek -> costs.add(seek.asPart()));
    Set<Expr> sought = Collections.newSetFromMap(new IdentityHashMap<>());
    seeks.forEach(seek -> sought.addAll(seek.conditions()));
    List<JoinOrder.Condition> tests =
        conditions.stream()
            .map(
                condition ->
                    new JoinOrder.Condition(
                        reads(condition),
                        sought.contains(condition) ? 1 : Estimator.selectivity(condition),
                        NestedSteps.hasExists(condition)
                            ? 1.5
                            : condition instanceof Expr.Call call
                                    && call.arguments().stream().allMatch(Var.class::isInstance)
                                ? 0.2
                                : 2))
            .toList();
    boolean mayMerge =
        !flow.nested && demand.repeats() != Repeats.LISTED && demand.order() != Demand.Order.EARLY;
    Set<Var> bound = new HashSet<>(flow.certain);
    bound.retainAll(uses.keySet());
    mayMerge &= bound.containsAll(flow.live(demand.variables()));
    List<JoinOrder.Choice> order =
        new JoinOrder(costs, tests, flow.rows, bound, demand.and(flow.outer).variables(), mayMerge)
            .best(planner.context.main().run());
    List<Plan> left = new ArrayList<>(parts);
    for (JoinOrder.Choice choice : order) {
      if (choice.part() >= parts.size()) {
        start(seeks.get(choice.part() - parts.size()));
      } else if (remove(left, parts.get(choice.part()))
          && !intersect(parts.get(choice.part()), left, choice.rows())) {
        int before = flow.lines.size();
        addPart(parts.get(choice.part()));
        if (flow.lines.size() > before) {
          reestimate(choice.rows());
        }
      }
      testWhatIsReady();
      List<Var> live =
          choice.merged() < choice.filtered() ? flow.live(demandAfter().variables()) : null;
      if (live != null
          && !left.isEmpty()
          && (flow.unique == null || !live.containsAll(flow.unique))) {
        flow.add(
            new MergeRows(planner.slots(live), demand.repeats() == Repeats.COUNTED),
            choice.merged(),
            () -> "Merge equal " + Planner.list(live));
        flow.retain(live);
      }
    }
  }

  /**
   * The order's estimate knows how the variables are spread, which that of a single step does not.
   */
  private void reestimate(double rows) {
    Pipeline.Line last = flow.lines.remove(flow.lines.size() - 1);
    flow.addFilter(last.step(), rows, last.description());
  }

  private JoinOrder.Part costOf(Plan part) {
    Shape shape = planner.estimator.shape(part);
    Map<Var, Spread> spreads = new LinkedHashMap<>();
    variables.possible(part).forEach(variable -> spreads.put(variable, shape.of(variable)));
    if (part instanceof Plan.Dependent leaf) {
      return new JoinOrder.Part(
          shape.rows(),
          spreads,
          DependentSteps.required(leaf, variables, flow),
          part instanceof Plan.Lookup ? 2 : 8,
          -1);
    }
    Set<Var> requires = Set.of();
    if (part instanceof Plan.EdgeProperty property) {
      requires = Set.of(property.edge());
    } else if (part instanceof Plan.Service service && service.endpoint() instanceof Var endpoint) {
      requires = Set.of(endpoint);
    } else if (part instanceof Plan.Path path
        && path.view() != Plan.View.STATEMENTS
        && path.start() instanceof Var start) {
      requires = Set.of(start);
    }
    double probing =
        part instanceof Plan.Match match
            ? (match.predicate() instanceof Var ? 4 : 1)
            : (part instanceof Plan.Arc || part instanceof Plan.Nodes)
                ? 1
                : part instanceof Plan.Path
                    ? 8
                    : part instanceof Plan.Service
                        ? 100
                        : part instanceof Plan.Union
                                || part instanceof Plan.EdgeProperty
                                || Rules.coreOf(part) != null
                            ? 3
                            : part instanceof Plan.Values values && values.rows().size() == 1
                                ? 0.1
                                : Double.POSITIVE_INFINITY;
    return new JoinOrder.Part(shape.rows(), spreads, requires, probing, -1);
  }

  private boolean intersect(Plan part, List<Plan> left, double rows) {
    List<Plan> taken =
        !(part instanceof Plan.Pattern match)
            ? List.of()
            : new MatchSteps(planner)
                .intersect(
                    match,
                    left,
                    flow,
                    all -> {
                      all.forEach(each -> note(each, -1));
                      return demandAfter();
                    },
                    rows);
    taken.stream().skip(1).forEach(each -> remove(left, each));
    return !taken.isEmpty();
  }

  private void join(Plan part) {
    addPart(part);
    testWhatIsReady();
  }

  private void addPart(Plan part) {
    note(part, -1);
    // A compound part that shares nothing with many rows is better run once.
    boolean apart =
        planner.optimises
            && flow.rows > 4
            && (part instanceof Plan.Union || Rules.coreOf(part) != null)
            && Collections.disjoint(variables.mentioned(part), flow.possible)
            && variables.mentioned(part).size() > 1
            && !Plan.isUnit(Objects.requireNonNullElse(Rules.coreOf(part), part));
    if (apart) {
      planner.joinApart(part, flow, demandAfter(), false);
    } else {
      planner.add(part, flow, demandAfter());
    }
  }

  private Demand demandAfter() {
    return demand.and(uses.keySet());
  }

  private Set<Var> reads(Expr condition) {
    return requireNonNull(reads.get(condition));
  }

  private void note(Plan part, int change) {
    count(uses, variables.mentioned(part), change);
    count(binders, variables.possible(part), change);
  }

  private static void count(Map<Var, Integer> counts, Set<Var> some, int change) {
    some.forEach(variable -> counts.merge(variable, change, (a, b) -> a + b == 0 ? null : a + b));
  }

  private boolean isReady(Expr condition) {
    for (Var variable : reads(condition)) {
      if (binders.containsKey(variable) && !flow.certain.contains(variable)) {
        return false;
      }
    }
    return true;
  }

  private void testWhatIsReady() {
    List<Expr> ready = new ArrayList<>();
    conditions.removeIf(condition -> isReady(condition) && ready.add(condition));
    ready.forEach(condition -> count(uses, reads(condition), -1));
    planner.test(ready, flow);
  }
}
