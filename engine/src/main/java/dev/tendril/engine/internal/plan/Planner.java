package dev.tendril.engine.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.exec.Correlated;
import dev.tendril.engine.internal.exec.Generate;
import dev.tendril.engine.internal.exec.Generators;
import dev.tendril.engine.internal.exec.HashJoin;
import dev.tendril.engine.internal.exec.Pairing;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.exec.RowSteps;
import dev.tendril.engine.internal.function.Functions;
import dev.tendril.engine.internal.plan.Demand.Repeats;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the steps for a plan. Planning a part appends the steps that join the rows so far with
 * it. Where feeding those rows into the part gives the same as joining, it does that; otherwise the
 * part runs by itself, and is hashed.
 */
final class Planner {
  final Context context;
  final Variables variables = new Variables();
  final Estimator estimator;
  final boolean optimises;
  final SetSteps sets = new SetSteps(this);

  /** The pipelines of the tables that several parts read. */
  final IdentityHashMap<Plan, Pipeline> sharedTables = new IdentityHashMap<>(0);

  /** The variables that the first row of the whole query binds, which no projection hides. */
  final Set<Var> parameters = new HashSet<>(0);

  private final Map<Var, Integer> slots = new HashMap<>();
  private int generated;

  Planner(Context context) {
    this.context = context;
    estimator = new Estimator(context.main(), variables);
    optimises = context.main().run().options().usesPlanner();
  }

  Program program(Plan plan, List<Var> columns, List<Var> given) {
    parameters.addAll(given);
    PartialPlan flow = PartialPlan.from(parameters, parameters);
    Plan optimised = optimise(plan);
    // The result shows only its columns, so nothing need hide the others.
    add(
        optimised instanceof Plan.Project project && project.columns().containsAll(columns)
            ? project.input()
            : optimised,
        flow,
        new Demand(columns, Repeats.LISTED));
    int[] kept = slots(columns);
    if (flow.rows > Batch.FULL) {
      flow.add(RowSteps.keep(kept), flow.rows, () -> "Output " + list(columns));
    }
    int[] all = IntStream.concat(Arrays.stream(kept), Arrays.stream(slots(given))).toArray();
    return new Program(flow.pipeline(), slots.size(), all);
  }

  Plan optimise(Plan plan) {
    return optimises ? new Rules(variables).apply(plan) : plan;
  }

  /** Plans what runs by itself, and reads no outer variable. */
  PartialPlan apart(Plan plan, Demand demand) {
    PartialPlan flow = PartialPlan.from(Set.of(), Set.of());
    add(plan, flow, demand);
    return flow;
  }

  /** Returns what gives the number of slots, once planning has ended. */
  IntSupplier width() {
    return slots::size;
  }

  int slot(Var variable) {
    Integer slot = slots.get(variable);
    if (slot == null) {
      slot = slots.size();
      slots.put(variable, slot);
    }
    return slot;
  }

  int[] slots(Collection<Var> some) {
    int[] numbers = new int[some.size()];
    int count = 0;
    for (Var variable : some) {
      numbers[count++] = slot(variable);
    }
    return numbers;
  }

  /** Returns where operators find the slots of an expression's variables. */
  ToIntFunction<Var> slotsOf(Expr expression) {
    expression.visit(
        part -> {
          if (part instanceof Var variable) {
            slot(variable);
          } else if (part instanceof Expr.Call call && Functions.isForeign(call.function())) {
            context.stayOnOneThread();
          }
        });
    Map<Var, Integer> all = slots;
    return variable -> requireNonNull(all.get(variable));
  }

  Var fresh(String purpose) {
    return Var.generated(purpose + "_", ++generated);
  }

  /** Returns a term's slot or constant. Null matches anything. */
  CellOperand operand(@Nullable Expr term) {
    if (term == null) {
      return new CellOperand(-1, Cells.UNBOUND, null);
    }
    return term instanceof Constant constant
        ? estimator.operand(constant)
        : CellOperand.slot(slot((Var) term));
  }

  /** Returns what prints terms in a plan, and holds nothing else of the planner. */
  Function<Expr, String> printer() {
    Run run = context.main().run();
    return term ->
        term.rewrite(
                part ->
                    part instanceof Constant constant && constant.kind() == Constant.Kind.IRI
                        ? new Constant(Constant.Kind.NAME, run.print(Values.of(constant)), "")
                        : part)
            .toString();
  }

  /** Returns a route as the traversal language writes it. */
  static String describe(RoutePattern route, Function<Expr, String> printer) {
    if (route instanceof RoutePattern.Step step) {
      String names = step.predicates().stream().map(printer).collect(Collectors.joining("|"));
      return (step.way() == RoutePattern.Way.IN
              ? "^"
              : step.way() == RoutePattern.Way.BOTH ? "~" : "")
          + (step.negated() ? "!" : "")
          + (step.predicates().size() == 1 ? names : "(" + names + ")")
          + (Constant.TRUE.equals(step.condition())
              ? ""
              : "[" + printer.apply(step.condition()) + "]")
          + (step.filter() == null ? "" : "[filter]");
    }
    if (route instanceof RoutePattern.Repeat repeat) {
      return describe(repeat.body(), printer)
          + (repeat.max() < RoutePattern.UNBOUNDED
              ? "{" + repeat.min() + "," + repeat.max() + "}"
              : repeat.min() > 1 ? "{" + repeat.min() + ",}" : repeat.min() == 1 ? "+" : "*");
    }
    return route.parts().stream()
        .map(part -> describe(part, printer))
        .collect(Collectors.joining(route instanceof RoutePattern.Choice ? "|" : "/", "(", ")"));
  }

  static String list(Collection<?> items) {
    return items.stream().map(Object::toString).collect(Collectors.joining(", "));
  }

  /** Joins a flow's rows with a plan. */
  void add(Plan plan, PartialPlan flow, Demand demand) {
    context.main().run().spend(64);
    if (Plan.isUnit(plan)) {
      return;
    }
    if (canFeed(plan, flow)) {
      feed(plan, flow, demand);
    } else {
      joinApart(plan, flow, demand, false);
    }
  }

  /** Tells whether a plan's top may work on the flow's rows, its inputs being joined first. */
  boolean canFeed(Plan plan, PartialPlan flow) {
    if (plan instanceof Plan.Pattern
        || plan instanceof Plan.Dependent
        || plan instanceof Plan.Nodes
        || plan instanceof Plan.Path
        || plan instanceof Plan.Join
        || plan instanceof Plan.Union
        || plan instanceof Plan.EdgeProperty
        || plan instanceof Plan.Service) {
      return true;
    } else if (plan instanceof Plan.Filter filter) {
      return hidesNothing(variables.mentioned(filter.condition()), filter.input(), flow);
    } else if (plan instanceof Plan.Extend extend) {
      return hidesNothing(variables.mentioned(extend.value()), extend.input(), flow);
    } else if (plan instanceof Plan.Unwind unwind) {
      return hidesNothing(variables.mentioned(unwind.list()), unwind.input(), flow);
    } else if (plan instanceof Plan.Shortest shortest) {
      return hidesNothing(
          variables.mentioned(Expr.call(Expr.PATH, shortest.start(), shortest.end())),
          shortest.input(),
          flow);
    } else if (plan instanceof Plan.LeftJoin join) {
      return hidesNothing(variables.mentioned(join.right()), join.left(), flow)
          && hidesNothing(variables.mentioned(join.condition()), join.left(), flow);
    } else if (plan instanceof Plan.Minus minus) {
      return hidesNothing(variables.mentioned(minus.right()), minus.left(), flow);
    } else if (plan instanceof Plan.Lateral lateral) {
      return hidesNothing(variables.mentioned(lateral.right()), lateral.left(), flow);
    } else if (plan instanceof Plan.NamedGraphs graphs) {
      return graphs.graphs().variable() == null || flow.isFree(graphs.graphs().variable());
    } else if (plan instanceof Plan.Values values) {
      return values.rows().size() == 1
          || (flow.isFresh() && Collections.disjoint(values.columns(), flow.possible));
    } else if (plan instanceof Plan.Project project && flow.isFresh()) {
      return flow.outer.stream()
          .allMatch(
              variable ->
                  parameters.contains(variable)
                      || variables.mentioned(project).contains(variable)
                      || !variables.mentioned(project.input()).contains(variable));
    }
    return flow.isFresh();
  }

  /** Tells whether those of some variables that the flow may bind are bound by an input anyway. */
  private boolean hidesNothing(Set<Var> read, Plan input, PartialPlan flow) {
    for (Var variable : read) {
      if (flow.possible.contains(variable)
          && !flow.outer.contains(variable)
          && !variables.certain(input).contains(variable)) {
        return false;
      }
    }
    return true;
  }

  private void feed(Plan plan, PartialPlan flow, Demand demand) {
    if (plan instanceof Plan.Pattern match) {
      new MatchSteps(this).add(match, flow, demand);
    } else if (plan instanceof Plan.Path path) {
      new PathSteps(this).add(path, flow, demand);
    } else if (plan instanceof Plan.Dependent leaf) {
      new DependentSteps(this).add(leaf, flow, demand);
    } else if (plan instanceof Plan.Shortest shortest) {
      new PathSteps(this).shortest(shortest, flow, demand);
    } else if (plan instanceof Plan.Unwind unwind) {
      addInput(unwind.input(), unwind.list(), flow, demand);
      int list = slot(computed(unwind.list(), flow));
      int[] target = {slot(unwind.target())};
      flow.add(
          new Generate(
              worker -> Generators.members(worker, list),
              new Pairing(target, flow.isFree(unwind.target()) ? new int[0] : target, false)),
          4 * flow.rows,
          () -> "Unwind " + unwind.target());
      flow.bind(unwind.target(), false);
    } else if (plan instanceof Plan.Join join) {
      new JoinSteps(this, flow, demand).add(join.inputs(), List.of());
    } else if (plan instanceof Plan.Filter filter) {
      filter(filter, flow, demand);
    } else if (plan instanceof Plan.Extend extend) {
      extend(extend, flow, demand);
    } else if (plan instanceof Plan.LeftJoin join) {
      new NestedSteps(this).leftJoin(join, flow, demand);
    } else if (plan instanceof Plan.Minus minus) {
      new NestedSteps(this).minus(minus, flow, demand);
    } else if (plan instanceof Plan.Union union) {
      new NestedSteps(this).union(union, flow, demand);
    } else if (plan instanceof Plan.Lateral lateral) {
      add(lateral.left(), flow, demand.and(variables.mentioned(lateral.right())));
      Set<Var> before = flow.outer;
      flow.outer = new HashSet<>(before);
      flow.outer.addAll(variables.possible(lateral.left()));
      add(lateral.right(), flow, demand.ofFirst(Long.MAX_VALUE));
      flow.outer = before;
    } else if (!new SourceSteps(this).add(plan, flow, demand)) {
      new TableSteps(this).add(plan, flow, demand);
    }
  }

  private void filter(Plan.Filter filter, PartialPlan flow, Demand demand) {
    Plan input = filter.input();
    if (optimises
        && (input instanceof Plan.Join
            || input instanceof Plan.Pattern
            || input instanceof Plan.Nodes)
        && !Functions.isVolatile(filter.condition())) {
      new JoinSteps(this, flow, demand)
          .add(
              input instanceof Plan.Join join ? join.inputs() : List.of(input),
              filter.condition().conjuncts());
      return;
    }
    addInput(input, filter.condition(), flow, demand);
    test(filter.condition().conjuncts(), flow);
  }

  private void extend(Plan.Extend extend, PartialPlan flow, Demand demand) {
    Demand below = demand.and(List.of(extend.target()));
    if (optimises
        && !demand.reads(extend.target())
        && flow.isFree(extend.target())
        && !variables.possible(extend.input()).contains(extend.target())) {
      add(extend.input(), flow, demand);
      return;
    }
    addInput(
        extend.input(),
        extend.value(),
        flow,
        below.ofFirst(flow.isFree(extend.target()) ? demand.first() : Long.MAX_VALUE),
        true);
    assign(extend.target(), extend.value(), flow);
  }

  private void addInput(Plan input, Expr expression, PartialPlan flow, Demand demand) {
    addInput(input, expression, flow, demand, false);
  }

  /**
   * Plans the rows on which an expression runs. If it is volatile, each must be there by itself.
   */
  private void addInput(
      Plan input, Expr expression, PartialPlan flow, Demand demand, boolean keepsAll) {
    boolean isVolatile = Functions.isVolatile(expression);
    Demand wider =
        demand
            .and(variables.mentioned(expression))
            .ofFirst(keepsAll ? demand.first() : Long.MAX_VALUE);
    add(input, flow, isVolatile ? wider.with(Repeats.LISTED) : wider);
    if (isVolatile) {
      flow.add(RowSteps.repeat(), flow.rows, () -> "List each row");
    }
  }

  /** Keeps the flow's rows that meet some conditions. The plain ones are tested first. */
  void test(List<Expr> conditions, PartialPlan flow) {
    List<Expr> plain =
        conditions.stream().filter(condition -> !NestedSteps.hasExists(condition)).toList();
    if (!plain.isEmpty()) {
      addFilter(Expr.all(plain), flow);
      plain.stream()
          .map(Variables::testedForBound)
          .filter(flow.possible::contains)
          .forEach(flow.certain::add);
    }
    for (Expr condition : conditions) {
      if (NestedSteps.hasExists(condition) && !new NestedSteps(this).semiJoin(condition, flow)) {
        addFilter(new NestedSteps(this).withoutExists(condition, flow), flow);
      }
    }
  }

  private void addFilter(Expr condition, PartialPlan flow) {
    Function<Expr, String> printer = printer();
    flow.addFilter(
        RowSteps.filter(condition, slotsOf(condition)),
        flow.rows * Estimator.selectivity(condition),
        () -> "Filter " + printer.apply(condition));
  }

  /** Binds a variable. Where it is bound already, rows in which the value differs are dropped. */
  void assign(Var target, Expr value, PartialPlan flow) {
    Expr plain = new NestedSteps(this).withoutExists(value, flow);
    Function<Expr, String> printer = printer();
    flow.addFilter(
        RowSteps.extend(slot(target), !flow.isFree(target), plain, slotsOf(plain)),
        flow.rows,
        () -> "Compute " + target + " = " + printer.apply(plain));
    flow.bind(target, flow.isBound(plain));
  }

  /** Returns a variable that has an expression's value. */
  Var computed(Expr value, PartialPlan flow) {
    if (value instanceof Var variable) {
      return variable;
    }
    Var target = fresh("value");
    if (Functions.isVolatile(value)) {
      flow.add(RowSteps.repeat(), flow.rows, () -> "List each row");
    }
    assign(target, value, flow);
    return target;
  }

  /** Runs a plan by itself, once or if it reads outer variables for each row, and joins with it. */
  void joinApart(Plan plan, PartialPlan flow, Demand demand, boolean mustOverlap) {
    Set<Var> passed = new HashSet<>(flow.outer);
    passed.retainAll(variables.mentioned(plan));
    // Putting values into plain patterns and tables is the same as joining with them.
    passed.removeIf(variable -> isJoinable(plan, variable));
    List<Var> columns =
        variables.possible(plan).stream()
            .filter(variable -> demand.reads(variable) || flow.possible.contains(variable))
            .toList();
    List<Var> shared =
        columns.stream()
            .filter(
                variable ->
                    flow.possible.contains(variable)
                        && !(mustOverlap && flow.outer.contains(variable)))
            .toList();
    PartialPlan inner = PartialPlan.from(passed, flow.certain);
    add(plan, inner, new Demand(columns, demand.repeats()));
    inner.add(
        RowSteps.keep(slots(columns)),
        inner.rows,
        () -> "Keep " + (columns.isEmpty() ? "no column" : list(columns)));
    Pairing pairing = new Pairing(slots(columns), slots(shared), mustOverlap);
    double rows =
        flow.rows * (passed.isEmpty() ? estimator.fanout(plan, flow.possible) : inner.rows);
    if (passed.isEmpty()) {
      flow.add(
          new HashJoin(inner.pipeline(), pairing),
          rows,
          () -> shared.isEmpty() ? "Pair with each row of" : "Hash join on " + list(shared));
    } else {
      flow.add(
          new Correlated(inner.pipeline(), slots(passed), pairing),
          rows,
          () -> "For each " + list(passed));
    }
    columns.forEach(variable -> flow.bind(variable, variables.certain(plan).contains(variable)));
  }

  /** Tells whether joining with a variable's value gives what putting it into a plan does. */
  boolean isJoinable(Plan plan, Var variable) {
    if (plan instanceof Plan.Match
        || plan instanceof Plan.Values
        || plan instanceof Plan.NamedGraphs
        || !variables.mentioned(plan).contains(variable)) {
      return true;
    } else if (plan instanceof Plan.Path path) {
      return path.view() == Plan.View.STATEMENTS && !path.route().matchesEmpty();
    } else if (plan instanceof Plan.Join
        || plan instanceof Plan.Union
        || plan instanceof Plan.Distinct
        || plan instanceof Plan.Project
        || plan instanceof Plan.Filter) {
      List<Plan> inputs = new ArrayList<>();
      Plan unused = plan.map(input -> inputs.add(input) ? input : plan, expression -> expression);
      return variables.certain(plan).contains(variable)
          && inputs.stream().allMatch(input -> isJoinable(input, variable));
    }
    return false;
  }
}
