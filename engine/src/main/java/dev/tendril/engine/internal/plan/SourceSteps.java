package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Generate;
import dev.tendril.engine.internal.exec.Generators;
import dev.tendril.engine.internal.exec.InlineRows;
import dev.tendril.engine.internal.exec.Listed;
import dev.tendril.engine.internal.exec.Pairing;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.exec.Remote;
import dev.tendril.engine.internal.exec.RowSteps;
import dev.tendril.engine.internal.exec.Scan;
import dev.tendril.engine.internal.exec.SpoolScan;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Plans the leaves that are no patterns. */
final class SourceSteps {
  private final Planner planner;

  SourceSteps(Planner planner) {
    this.planner = planner;
  }

  /** Adds a plan's steps, and tells whether it was such a leaf. */
  boolean add(Plan plan, PartialPlan flow, Demand demand) {
    if (plan instanceof Plan.Values values) {
      values(values, flow, demand);
    } else if (plan instanceof Plan.Nodes nodes) {
      nodes(nodes, flow, demand);
    } else if (plan instanceof Plan.Call call) {
      flow.add(
          planner.context.calleeOf(call).into(planner.slots(call.columns())),
          planner.estimator.shape(call).rows(),
          () -> "Call " + call.written().procedure());
      call.columns().forEach(column -> flow.bind(column, false));
    } else if (plan instanceof Plan.Shared shared) {
      shared(shared, flow);
    } else if (plan instanceof Plan.NamedGraphs graphs) {
      Var name =
          graphs.graphs().variable() != null ? graphs.graphs().variable() : planner.fresh("graph");
      flow.add(
          new Listed(
              planner.slot(name),
              worker -> worker.context().statements().names(graphs.graphs(), worker.terms())),
          flow.rows * planner.estimator.shape(plan).rows(),
          () -> "List the graphs as " + name);
      flow.bind(name, true);
    } else if (plan instanceof Plan.EdgeProperty property) {
      edgeProperty(property, flow);
    } else if (plan instanceof Plan.Service service) {
      planner.context.stayOnOneThread();
      flow.add(
          new Remote(
              service, planner.operand(service.endpoint()), pairing(service.columns(), flow)),
          flow.rows,
          () -> "Ask " + service.endpoint());
      service.columns().forEach(column -> flow.bind(column, false));
      flow.inOrder = false;
    } else {
      return false;
    }
    return true;
  }

  private void nodes(Plan.Nodes nodes, PartialPlan flow, Demand demand) {
    Var node = nodes.node();
    double count = planner.estimator.shape(nodes).rows();
    if (!flow.isFree(node)) {
      flow.addFilter(
          RowSteps.keepNodes(planner.slot(node)),
          flow.rows,
          () -> "Check that " + node + " is a node");
    } else if (demand.reads(node) || !planner.optimises) {
      flow.addListing(
          new Scan(null, planner.slot(node)), node, count, () -> "Scan all nodes as " + node);
    } else {
      flow.add(RowSteps.countNodes(demand.yieldOf(false)), flow.rows, () -> "Count all nodes");
    }
    flow.bind(node, true);
  }

  private void shared(Plan.Shared shared, PartialPlan flow) {
    Pipeline table = planner.sharedTables.get(shared.table());
    if (table == null) {
      table =
          planner
              .apart(
                  planner.optimise(shared.table()),
                  new Demand(shared.columns(), Demand.Repeats.LISTED))
              .pipeline();
      planner.sharedTables.put(shared.table(), table);
    }
    flow.add(
        new SpoolScan(table, planner.slots(shared.columns()), planner.slots(shared.aliases())),
        planner.estimator.shape(shared).rows(),
        () -> "Shared result " + shared.name());
    shared
        .aliases()
        .forEach(alias -> flow.bind(alias, planner.variables.certain(shared).contains(alias)));
  }

  private Pairing pairing(List<Var> columns, PartialPlan flow) {
    return new Pairing(
        planner.slots(columns),
        planner.slots(columns.stream().filter(flow.possible::contains).toList()),
        false);
  }

  private void values(Plan.Values values, PartialPlan flow, Demand demand) {
    int size = values.rows().size();
    if (!flow.isFresh()
        || !Collections.disjoint(values.columns(), flow.possible)
        || (size == 1 && values.columns().stream().noneMatch(demand::reads))) {
      for (int i = 0; i < values.columns().size(); i++) {
        Constant value = values.rows().get(0).get(i);
        Var column = values.columns().get(i);
        if (value != null && (demand.reads(column) || !flow.isFree(column))) {
          planner.assign(column, value, flow);
        }
      }
      return;
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < values.columns().size(); i++) {
      long[] cells = new long[size];
      Object[] computed = null;
      for (int row = 0; row < size; row++) {
        Constant value = values.rows().get(row).get(i);
        // Looking a tagged text up could change the letter case of its tag.
        cells[row] =
            value != null && value.kind() == Constant.Kind.TAGGED
                ? Cells.COMPUTED
                : planner.operand(value).cell();
        if (value != null && cells[row] == Cells.COMPUTED) {
          computed = computed == null ? new Object[size] : computed;
          computed[row] = Values.of(value);
        }
      }
      columns.add(new Column(cells, computed));
    }
    flow.add(
        new InlineRows(planner.slots(values.columns()), columns, size),
        size,
        () -> "Values " + Planner.list(values.columns()));
    values
        .columns()
        .forEach(column -> flow.bind(column, planner.variables.certain(values).contains(column)));
  }

  private void edgeProperty(Plan.EdgeProperty property, PartialPlan flow) {
    Var key = planner.fresh("key");
    Var value = planner.fresh("value");
    int edge = planner.slot(property.edge());
    Term wanted = property.key() instanceof Constant constant ? Values.of(constant) : null;
    flow.add(
        new Generate(
            worker -> Generators.edgeProperties(worker, edge, wanted),
            pairing(List.of(key, value), flow)),
        flow.rows,
        () -> "Read " + property.key() + " of " + property.edge());
    flow.bind(key, true);
    flow.bind(value, true);
    if (property.key() instanceof Var variable) {
      planner.assign(variable, key, flow);
    }
    if (property.value() instanceof Var variable) {
      planner.assign(variable, value, flow);
    } else {
      planner.test(List.of(Expr.call(Expr.SAME, value, property.value())), flow);
    }
  }
}
