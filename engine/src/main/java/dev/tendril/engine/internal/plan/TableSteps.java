package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.exec.Frontier;
import dev.tendril.engine.internal.exec.Generate;
import dev.tendril.engine.internal.exec.Generators;
import dev.tendril.engine.internal.exec.Group;
import dev.tendril.engine.internal.exec.OffsetLimit;
import dev.tendril.engine.internal.exec.Pairing;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.exec.RowSteps;
import dev.tendril.engine.internal.exec.Sort;
import dev.tendril.engine.internal.exec.Write;
import dev.tendril.engine.internal.function.Aggregates;
import dev.tendril.engine.internal.function.Functions;
import dev.tendril.engine.internal.plan.Demand.Repeats;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** Plans the forms that work on a whole table, and so cannot be fed another's rows. */
final class TableSteps {
  /** Up to this many first rows of a sort, each thread drops what cannot be among them. */
  private static final int MOST_CUT_OFF = 10_000;

  private final Planner planner;
  private final Variables variables;

  TableSteps(Planner planner) {
    this.planner = planner;
    variables = planner.variables;
  }

  void add(Plan plan, PartialPlan flow, Demand demand) {
    if (plan instanceof Plan.Project project) {
      Set<Var> kept = new HashSet<>(project.columns());
      kept.retainAll(demand.variables());
      planner.add(project.input(), flow, demand.of(kept, demand.repeats()).ofFirst(demand.first()));
      keep(flow, kept);
    } else if (plan instanceof Plan.Slice slice) {
      long end = slice.skip() + Math.min(slice.limit(), demand.first());

      planner.add(
          slice.input(),
          flow,
          new Demand(demand.variables(), Repeats.LISTED).ofFirst(end < 0 ? Long.MAX_VALUE : end));
      flow.addFilter(
          new OffsetLimit(slice.skip(), slice.limit()),
          Math.min(flow.rows, (double) slice.limit()),
          () ->
              slice.limit() == Long.MAX_VALUE
                  ? "Skip " + slice.skip()
                  : "Limit " + slice.limit() + (slice.skip() > 0 ? " after " + slice.skip() : ""));
    } else if (plan instanceof Plan.Sort sort && sort.keys().isEmpty()) {
      planner.add(sort.input(), flow, demand);
    } else if (plan instanceof Plan.Write write) {
      write(write, flow);
    } else if (plan instanceof Plan.Sort sort) {
      sort(sort, flow, demand);
    } else if (plan instanceof Plan.Distinct distinct) {
      distinct(distinct, flow, demand);
    } else if (plan instanceof Plan.Group group) {
      group(group, flow, demand);
    } else if (plan instanceof Plan.Unfold unfold) {
      unfold(unfold, flow, demand);
    } else {
      describe((Plan.Describe) plan, flow, demand);
    }
  }

  private void write(Plan.Write plan, PartialPlan flow) {
    PartialPlan rows =
        planner.apart(plan.input(), new Demand(List.of(plan.node(), plan.value()), Repeats.LISTED));
    Write write =
        new Write(
            rows.pipeline(), plan, planner.slots(List.of(plan.node(), plan.value(), plan.count())));
    Context context = planner.context;
    IntSupplier width = planner.width();
    context.mustWrite(() -> write.run(context.main(), width.getAsInt()));
    Function<Expr, String> printer = planner.printer();
    flow.add(
        write, 1, () -> "Write " + plan.value() + " to " + printer.apply(plan.property()) + " for");
    flow.bind(plan.count(), true);
  }

  private void keep(PartialPlan flow, Set<Var> kept) {
    List<Var> live = flow.live(kept);
    if (live.size() < flow.possible.size()) {
      flow.addFilter(
          RowSteps.keep(planner.slots(live)),
          flow.rows,
          () -> "Keep " + (live.isEmpty() ? "no column" : Planner.list(live)));
    }
    flow.retain(live);
  }

  private void sort(Plan.Sort sort, PartialPlan flow, Demand demand) {
    Demand below = demand;
    for (Plan.Key key : sort.keys()) {
      below = below.and(variables.mentioned(key.value()));
    }
    planner.add(sort.input(), flow, new Demand(below.variables(), Repeats.LISTED));
    List<Var> keys = sort.keys().stream().map(key -> planner.computed(key.value(), flow)).toList();
    long wanted = planner.optimises ? demand.first() : Long.MAX_VALUE;
    if (wanted > 0 && wanted <= MOST_CUT_OFF && flow.rows > 4.0 * (double) wanted + 256) {
      flow.addFilter(
          RowSteps.cutoff(planner.slot(keys.get(0)), sort.keys().get(0), (int) wanted),
          Math.sqrt(flow.rows * (double) wanted),
          () -> "Drop what cannot be among the first " + wanted);
    }
    Set<Var> kept = new LinkedHashSet<>(flow.live(demand.variables()));
    kept.addAll(keys);
    Function<Expr, String> printer = planner.printer();
    flow.addFilter(
        new Sort(sort.keys(), planner.slots(keys), planner.slots(kept), wanted),
        Math.min(flow.rows, (double) wanted),
        () ->
            sort.keys().stream()
                .map(key -> printer.apply(key.value()) + (key.descending() ? " DESC" : ""))
                .collect(
                    Collectors.joining(
                        ", ",
                        "Sort by ",
                        wanted == Long.MAX_VALUE ? "" : ", keeping the first " + wanted)));
    flow.retain(kept);
  }

  private void distinct(Plan.Distinct distinct, PartialPlan flow, Demand demand) {
    List<Var> keys = List.copyOf(variables.possible(distinct.input()));
    planner.add(distinct.input(), flow, demand.of(keys, Repeats.IGNORED));
    if (flow.unique != null && keys.containsAll(flow.unique)) {
      if (demand.order() == Demand.Order.ANY && keys.stream().noneMatch(demand::reads)) {
        countInPlace(flow);
      }
      return;
    }
    collapse(keys, flow);
    flow.add(
        new Group(planner.slots(keys), List.of(), false, planner.slot(planner.fresh("row"))),
        Math.min(flow.rows, planner.estimator.shape(distinct).rows()),
        () -> "Unique");
    flow.retain(keys);
    flow.unique = Set.copyOf(keys);
  }

  /** Makes a closure that ends a pipeline count its nodes without listing them, if there is one. */
  private void countInPlace(PartialPlan flow) {
    int last = flow.lines.size() - 1;
    if (planner.optimises
        && last >= 0
        && flow.lines.get(last).step() instanceof Frontier frontier) {
      Pipeline.Line line = flow.lines.remove(last);
      frontier.onlyCount();
      flow.add(frontier, 1, () -> line.description().get() + ", as a count");
    }
  }

  /** Lets each thread merge its own equal rows before one thread sees them all. */
  private void collapse(List<Var> columns, PartialPlan flow) {
    if (planner.optimises && flow.rows > Batch.FULL) {
      flow.add(
          RowSteps.collapse(planner.slots(columns)),
          columns.isEmpty() ? flow.rows / Batch.FULL : flow.rows,
          () ->
              columns.isEmpty()
                  ? "Count each batch"
                  : "Merge equal " + Planner.list(columns) + " in each batch");
    }
  }

  private void group(Plan.Group group, PartialPlan flow, Demand above) {
    List<Plan.Aggregate> aggregates =
        group.aggregates().stream()
            .filter(each -> !Aggregates.takesFirstRow(each) || above.reads(each.target()))
            .toList();
    Demand demand =
        new Demand(
            group.keys(),
            aggregates.stream().allMatch(Aggregates::ignoresRepeats)
                ? Repeats.IGNORED
                : aggregates.stream().allMatch(Aggregates::ignoresOrder)
                    ? Repeats.COUNTED
                    : Repeats.LISTED);
    boolean distinct =
        !group.keys().isEmpty() && group.aggregates().stream().allMatch(Aggregates::takesFirstRow);
    if (!group.aggregates().stream().allMatch(Aggregates::ignoresOrder)) {
      demand = new Demand(demand.variables(), demand.repeats(), Long.MAX_VALUE, Demand.Order.KEPT);
    } else if (distinct) {
      demand = above.of(demand.variables(), demand.repeats());
    }
    aggregates =
        aggregates.stream().map(each -> withoutNeedlessArgument(each, group.input())).toList();
    for (Plan.Aggregate aggregate : aggregates) {
      for (Expr argument : aggregate.arguments()) {
        demand = Functions.isVolatile(argument) ? demand.with(Repeats.LISTED) : demand;
        demand = demand.and(variables.mentioned(argument));
      }
      if (Functions.isForeign(aggregate.function())) {
        planner.context.stayOnOneThread();
      }
    }
    planner.add(group.input(), flow, demand);
    Set<Var> read = new LinkedHashSet<>(group.keys());
    List<Group.Output> outputs = new ArrayList<>();
    for (Plan.Aggregate aggregate : aggregates) {
      List<Var> arguments =
          aggregate.arguments().stream()
              .limit(aggregate.function().equals(Plan.Aggregate.COUNT_ROWS) ? Integer.MAX_VALUE : 1)
              .map(argument -> planner.computed(argument, flow))
              .toList();
      read.addAll(arguments);
      outputs.add(
          new Group.Output(planner.slot(aggregate.target()), aggregate, planner.slots(arguments)));
    }
    if (read.isEmpty() && flow.unique != null) {
      countInPlace(flow);
    }
    if (aggregates.stream().allMatch(Aggregates::isExact)
        && (read.isEmpty() || !group.keys().isEmpty())) {
      collapse(List.copyOf(read), flow);
    }
    flow.add(
        new Group(
            planner.slots(group.keys()),
            outputs,
            group.keys().isEmpty(),
            planner.slot(planner.fresh("row"))),
        group.keys().isEmpty() ? 1 : Math.min(flow.rows, planner.estimator.shape(group).rows()),
        () ->
            distinct
                ? "Unique"
                : "Aggregate "
                    + Planner.list(group.aggregates().stream().map(Plan.Aggregate::target).toList())
                    + (group.keys().isEmpty() ? "" : " by " + Planner.list(group.keys())));
    flow.retain(group.keys());
    flow.unique = Set.copyOf(group.keys());
    aggregates.forEach(aggregate -> flow.bind(aggregate.target(), false));
  }

  /**
   * Counting a variable that is always bound is counting rows, for which nothing need be listed.
   */
  private Plan.Aggregate withoutNeedlessArgument(Plan.Aggregate aggregate, Plan input) {
    boolean rows =
        planner.optimises
            && !aggregate.distinct()
            && aggregate.function().startsWith(Plan.Aggregate.COUNT)
            && (aggregate.function().equals(Plan.Aggregate.COUNT_ROWS)
                || (aggregate.arguments().get(0) instanceof Var counted
                    && variables.certain(input).contains(counted)));
    return rows
        ? new Plan.Aggregate(aggregate.target(), Plan.Aggregate.COUNT_ROWS, List.of(), false)
        : aggregate;
  }

  private void unfold(Plan.Unfold unfold, PartialPlan flow, Demand demand) {
    Expr all =
        Expr.call(
            Expr.COALESCE, unfold.tuples().stream().flatMap(List::stream).toArray(Expr[]::new));
    planner.add(unfold.input(), flow, new Demand(variables.mentioned(all), demand.repeats()));
    flow.add(
        RowSteps.unfold(
            planner.slots(unfold.columns()),
            unfold.tuples(),
            planner.slots(flow.outer),
            planner.slotsOf(all)),
        flow.rows * unfold.tuples().size(),
        () -> "Fill the template");
    flow.retain(List.of());
    unfold.columns().forEach(column -> flow.bind(column, false));
  }

  private void describe(Plan.Describe describe, PartialPlan flow, Demand demand) {
    planner.add(describe.input(), flow, new Demand(List.of(describe.node()), demand.repeats()));
    int node = planner.slot(describe.node());
    flow.add(
        new Generate(
            worker -> Generators.descriptions(worker, node, describe.graphs()),
            new Pairing(planner.slots(describe.columns()), new int[0], false)),
        10 * flow.rows,
        () -> "Describe " + describe.node());
    describe.columns().forEach(column -> flow.bind(column, true));
  }
}
