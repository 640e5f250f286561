package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Bindings;
import dev.tendril.engine.internal.exec.Generate;
import dev.tendril.engine.internal.exec.Pairing;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.CypherFunctions;
import dev.tendril.engine.internal.function.CypherValues;
import dev.tendril.engine.internal.function.Evaluator;
import dev.tendril.engine.internal.function.NodeIndex;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Plans and estimates the leaves that read variables: look-ups, trails and calls of procedures. */
final class DependentSteps {
  private final Planner planner;

  DependentSteps(Planner planner) {
    this.planner = planner;
  }

  void add(Plan.Dependent plan, PartialPlan flow, Demand demand) {
    if (plan instanceof Plan.Lookup lookup) {
      lookup(lookup, flow);
    } else if (plan instanceof Plan.Trails trails) {
      new TrailSteps(planner).add(trails, flow, demand);
    } else {
      invoke((Plan.Invoke) plan, flow);
    }
  }

  private void lookup(Plan.Lookup plan, PartialPlan flow) {
    if (!flow.isFree(plan.node())) {
      planner.test(
          List.of(
              CypherForms.call(
                  plan.anyMember() ? "in" : "=", plan.key().at(), plan.key(), plan.value())),
          flow);
      return;
    }
    ToIntFunction<Var> slots = planner.slotsOf(plan.value());
    Function<Expr, String> printer = planner.printer();
    flow.addListing(
        new Bindings(worker -> new Found(plan, slots, worker), planner.slot(plan.node()), -1),
        plan.node(),
        planner.estimator.shape(plan).rows(),
        () ->
            "Seek "
                + printer.apply(plan.key())
                + (plan.anyMember() ? " in " : " = ")
                + printer.apply(plan.value()));
  }

  private static final class Found implements Bindings.Cursor {
    private final NodeIndex index;
    private final Evaluator value;
    private Batch batch = Batch.blank(0, 0, null);
    private IntList nodes = IntList.of();
    private int next;

    Found(Plan.Lookup plan, ToIntFunction<Var> slots, Worker worker) {
      index = new NodeIndex(plan, worker.run());
      value = CypherFunctions.compile(plan.value(), slots, worker.environment());
    }

    @Override
    public void accept(Batch rows) {
      batch = rows;
    }

    @Override
    public void start(int row) {
      nodes = index.find(value.at(batch, row));
      next = 0;
    }

    @Override
    public boolean advance() {
      return next++ < nodes.size();
    }

    @Override
    public int node() {
      return nodes.getInt(next - 1);
    }
  }

  private void invoke(Plan.Invoke call, PartialPlan flow) {
    planner.context.stayOnOneThread();
    List<Var> arguments =
        call.arguments().stream().map(argument -> planner.computed(argument, flow)).toList();
    int[] slots = planner.slots(arguments);
    flow.add(
        new Generate(
            worker ->
                (batch, row) -> {
                  List<@Nullable Object> values = new ArrayList<>();
                  for (int slot : slots) {
                    values.add(CypherValues.of(worker.terms().meaning(batch.column(slot), row)));
                  }
                  return worker
                      .context()
                      .functionNamed(call.procedure())
                      .rows(call, values, worker);
                },
            new Pairing(planner.slots(call.columns()), new int[0], false)),
        flow.rows * planner.estimator.shape(call).rows(),
        () -> "Call " + call.procedure());
    call.columns().forEach(column -> flow.bind(column, false));
  }

  /** Returns the variables that other parts of a join must bind first. */
  static Set<Var> required(Plan.Dependent plan, Variables variables, PartialPlan flow) {
    Set<Var> read = new HashSet<>();
    plan.reads().forEach(expression -> read.addAll(variables.mentioned(expression)));
    read.removeAll(flow.possible);
    if (plan instanceof Plan.Trails trails) {
      read.remove(trails.path());
    }
    return read;
  }

  static Estimator.Shape shape(Plan.Dependent plan, Estimator estimator, Snapshot snapshot) {
    if (plan instanceof Plan.Trails trails) {
      double nodes = estimator.terms();
      double links = 1 + estimator.statements(trails.step());
      double each = Math.max(1.5, links / nodes);
      double rows =
          trails.wanted() != Plan.Trails.Wanted.ALL
              ? nodes * nodes
              : links * Math.pow(each, (double) Math.min(trails.max(), 5) - 1);
      Estimator.Spread ends =
          new Estimator.Spread(
              trails.wanted() != Plan.Trails.Wanted.ALL ? nodes : Math.min(links, nodes), 1);
      return new Estimator.Shape(
          Math.min(Estimator.HUGE, rows),
          trails.start().equals(trails.end())
              ? Map.of()
              : Map.of(trails.start(), ends, trails.end(), ends));
    }
    if (!(plan instanceof Plan.Lookup lookup)) {
      return new Estimator.Shape(1000, Map.of());
    }
    int predicate =
        (CypherForms.is(lookup.key(), CypherForms.VALUE)
                && lookup.key().arguments().get(2) instanceof Constant name
                && Values.of(name) instanceof Node node)
            ? snapshot.predicateId(node)
            : Snapshot.ABSENT;
    double each =
        (predicate == Snapshot.ABSENT || snapshot.valueCount(predicate) == 0)
            ? 1
            : Math.max(1, snapshot.valueStatistics(predicate, Direction.IN).meanLength());
    double members =
        !lookup.anyMember()
            ? 1
            : CypherForms.is(lookup.value(), CypherForms.LIST)
                ? Math.max(1, ((Expr.Call) lookup.value()).arguments().size())
                : 10;
    return new Estimator.Shape(each * members, Map.of());
  }
}
