package dev.tendril.engine.internal.traversal;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.TraversalFunctions;
import dev.tendril.engine.internal.naming.Criteria;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.plan.Program;
import dev.tendril.engine.internal.procedure.Caller;
import dev.tendril.engine.internal.procedure.registry.CallRows;
import dev.tendril.engine.internal.procedure.registry.Procedures;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.traversal.TraversalTable.Column;
import dev.tendril.engine.internal.traversal.TraversalTable.Kind;
import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.TraversalStep;
import dev.tendril.storage.internal.Edit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Turns a traversal into a plan, and finds every fault that needs no row. It runs nothing. */
public final class Binder implements Caller {
  private final Context context;
  private final Scope scope;
  private final Map<String, Integer> names = new HashMap<>();

  /** The queries of the {@code LET}s in use, with the tables of those that several steps read. */
  private final IdentityHashMap<TraversalQuery, @Nullable TraversalTable> bound =
      new IdentityHashMap<>(0);

  /**
   * The tables of the {@code LET}s that several steps read, for the steps that need the paths too.
   */
  private final IdentityHashMap<TraversalQuery, @Nullable TraversalTable> boundWithPaths =
      new IdentityHashMap<>(0);

  private @Nullable TraversalSource mainSource;
  private int steps;
  private int depth;

  public Binder(Context context) {
    this.context = context;
    scope = context.main().scope();
  }

  TraversalTable bind(Script script) {
    mainSource = script.query().source();
    TraversalTable table = pipeline(script.query(), false);
    // A fault in a LET is a fault, used or not. Later ones use earlier ones, so they come first.
    for (int i = script.definitions().size() - 1; i >= 0; i--) {
      TraversalQuery definition = script.definitions().get(i);
      if (!bound.containsKey(definition) && !boundWithPaths.containsKey(definition)) {
        pipeline(definition, false);
      }
    }
    return table;
  }

  /** Returns a new variable, which plans show by the name of its column. */
  private Var fresh(String purpose) {
    return Var.generated(purpose + "#", names.merge(purpose, 1, Integer::sum));
  }

  @Override
  public Subquery subquery(TraversalQuery query, String user) {
    TraversalTable table = nested(query, user, false);
    Var node = table.nodes(user, query.at()).variable();
    Program program =
        Program.of(
            new Plan.Distinct(new Plan.Project(table.plan, List.of(node))), List.of(node), context);
    return new Subquery(
        program.pipeline(),
        () -> {
          IntArrayList nodes = new IntArrayList();
          Worker worker = context.main().fork(true);
          try (var rows = program.open(worker)) {
            for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
              long[] cells =
                  worker.terms().canonical(batch.column(program.columns()[0]), batch.size()).cells;
              for (int row = 0; row < batch.size(); row++) {
                if (Cells.tag(cells[row]) == Cells.NODE) {
                  nodes.add(Cells.id(cells[row]));
                }
              }
            }
          }
          return nodes;
        });
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // An equal call may stand elsewhere in the query.
  public boolean isMainSource(TraversalSource source) {
    return source == mainSource;
  }

  @Override
  public Edit transaction() {
    return context.edit();
  }

  private TraversalTable nested(TraversalQuery query, String user, boolean tracked) {
    if (++depth > Nesting.MAX_DEPTH) {
      throw Run.error(query.at(), "Queries may nest " + Nesting.MAX_DEPTH + " deep at most.");
    }
    for (TraversalStep step : query.steps()) {
      if (step instanceof TraversalStep.Write) {
        throw Run.error(step.at(), "Write can stand only in the main query.");
      }
    }
    TraversalTable table = pipeline(query, tracked);
    depth--;
    table.nodes(user, query.at());
    return table;
  }

  private Expr member(Var value, TraversalQuery query, String user) {
    TraversalTable table = nested(query, user, false);
    return Expr.member(value, table.plan, table.nodes(user, query.at()).variable());
  }

  /** Takes whether the reader of the table needs the paths that led to its rows. */
  private TraversalTable pipeline(TraversalQuery pipeline, boolean tracked) {
    count(pipeline.at());
    int lastPath = tracked ? Integer.MAX_VALUE : -1;
    for (int i = 0; i < pipeline.steps().size(); i++) {
      lastPath =
          pipeline.steps().get(i) instanceof TraversalStep.Path ? Math.max(lastPath, i) : lastPath;
    }
    TraversalTable table = source(pipeline.source(), lastPath >= 0);
    for (int i = 0; i < pipeline.steps().size(); i++) {
      TraversalStep step = pipeline.steps().get(i);
      count(step.at());
      if (i > lastPath) {
        table.columns.replaceAll(column -> column.with(column.variable(), null));
      }
      if (!onNodes(table, step, i < lastPath)) {
        onRows(table, step);
      }
    }
    return table;
  }

  /** Plans are as deep as they have steps, and so is the stack that walks them. */
  private void count(Position at) {
    if (++steps > Script.MAX_STEPS) {
      throw Run.error(at, "A query may have " + Script.MAX_STEPS + " sources and steps at most.");
    }
  }

  private TraversalTable source(TraversalSource source, boolean tracked) {
    if (source instanceof TraversalSource.Bound let) {
      return let(let, tracked);
    }
    TraversalTable table = new TraversalTable(Plan.Values.UNIT, this::fresh);
    if (source instanceof TraversalSource.Edges edges) {
      new Moves(scope, table).edges(edges);
    } else if (source instanceof TraversalSource.Call call) {
      return call(call, table);
    } else if (source instanceof TraversalSource.Nodes listed) {
      Var node = fresh(TraversalTable.NODE);
      List<List<@Nullable Constant>> rows =
          scope
              .nodes()
              .resolveAll(listed.nodes())
              .intStream()
              .mapToObj(
                  id ->
                      Collections.<@Nullable Constant>singletonList(
                          Values.constantOf(scope.run().snapshot().node(id))))
              .toList();
      table.plan = new Plan.Values(List.of(node), rows);
      if (rows.size() != 1) {
        table.order(table.plan);
      }
      table.setNodes(
          new Column(
              TraversalTable.NODE,
              node,
              Kind.NODE,
              false,
              false,
              rows.size() == 1 ? rows.get(0).get(0) : null,
              null));
    } else {
      Var node = fresh(TraversalTable.NODE);
      table.plan = new Plan.Nodes(node);
      table.setNodes(new Column(TraversalTable.NODE, node, Kind.NODE, false, false));
    }
    return table;
  }

  private TraversalTable call(TraversalSource.Call call, TraversalTable table) {
    CallRows invocation = new CallRows(call, scope, this);
    for (Field field : invocation.columns()) {
      Kind kind =
          field.type() == Field.Type.ID
              ? Kind.NODE
              : field.type() == Field.Type.PREDICATE ? Kind.PREDICATE : Kind.ANY;
      table.columns.add(new Column(field.name(), fresh(field.name()), kind, true, false));
    }
    Plan.Call plan = new Plan.Call(call, table.variables());
    context.declare(plan, invocation);
    if (Procedures.writes(call)) {
      context.mustWrite(invocation::start);
    }
    table.order(plan);
    // A subquery may be read both ways, and a procedure runs once.
    return depth > 0 ? reading(call.procedure(), table) : table;
  }

  private TraversalTable let(TraversalSource.Bound let, boolean tracked) {
    IdentityHashMap<TraversalQuery, @Nullable TraversalTable> known =
        tracked ? boundWithPaths : bound;
    if (!let.shared()) {
      known.put(let.query(), null);
      return pipeline(let.query(), tracked);
    }
    TraversalTable table = known.get(let.query());
    if (table == null) {
      TraversalTable made = pipeline(let.query(), tracked);
      made.columns.replaceAll(
          column ->
              column.with(
                  column.variable(),
                  (!tracked || column.trail() == null)
                      ? null
                      : made.compute("path", column.trail())));
      known.put(let.query(), made);
      table = made;
    }
    return reading(let.name(), table);
  }

  /** Returns one reading of a table that is computed once. */
  private TraversalTable reading(String name, TraversalTable shared) {
    Map<Var, Var> aliases = new LinkedHashMap<>();
    BiFunction<Var, String, Var> alias =
        (variable, purpose) -> aliases.computeIfAbsent(variable, unused -> fresh(purpose));
    TraversalTable table = new TraversalTable(Plan.Values.UNIT, this::fresh);
    for (Column column : shared.columns) {
      table.columns.add(
          column.with(
              alias.apply(column.variable(), column.name()),
              column.trail() instanceof Var trail ? alias.apply(trail, "path") : null));
    }
    table.edge = shared.edge == null ? null : alias.apply(shared.edge, "edge");
    table.order(
        new Plan.Shared(
            name, shared.plan, List.copyOf(aliases.keySet()), List.copyOf(aliases.values())));
    return table;
  }

  /** Binds a step that works on the column of nodes, and tells whether it was one. */
  private boolean onNodes(TraversalTable table, TraversalStep step, boolean tracked) {
    Position at = step.at();
    if (step instanceof TraversalStep.Follow follow) {
      Column from =
          table.nodes(
              follow.way() == TraversalStep.Way.OUT
                  ? "Out"
                  : follow.way() == TraversalStep.Way.IN ? "In" : "Both",
              at);
      RoutePattern route = RouteNames.of(scope, follow);
      for (int i = 1; route instanceof RoutePattern.Sequence && i < route.parts().size(); i++) {
        count(at);
      }
      if (follow.filter() != null) {
        context.stayOnOneThread();
      }
      new Moves(scope, table).follow(from, route, follow.edge(), tracked);
    } else if (step instanceof TraversalStep.Has has) {
      Expr any = new Expr.Exists(having(table, has));
      table.filter(has.negated() ? Expr.call(Expr.NOT, any) : any);
    } else if (step instanceof TraversalStep.And and) {
      table.filter(member(table.nodes("And", at).variable(), and.other(), "And"));
      table.distinct();
    } else if (step instanceof TraversalStep.Not not) {
      table.filter(
          Expr.call(Expr.NOT, member(table.nodes("Not", at).variable(), not.other(), "Not")));
      table.distinct();
    } else if (step instanceof TraversalStep.Or or) {
      table.nodes("Or", at);
      union(table, nested(or.other(), "Or", tracked), tracked);
    } else if (step instanceof TraversalStep.Select select) {
      new Moves(scope, table).select(select);
    } else if (step instanceof TraversalStep.As as) {
      table.add(table.nodes("As", at).as(as.column().name(), true), as.column().at());
    } else if (step instanceof TraversalStep.Back back) {
      Column column = table.require(back.column());
      if (column.kind() == Kind.EDGE) {
        throw Run.error(
            back.column().at(),
            "Back takes a column of nodes, and '" + column.name() + "' holds edges.");
      }
      table.setNodes(column);
    } else if (step instanceof TraversalStep.Path) {
      Column last =
          (table.get(TraversalTable.NODE) == null && table.edge != null)
              ? table.require(new TraversalStep.Column("target", at))
              : table.nodes("Path", at);
      table.add(
          new Column(
              "path", table.compute("path", last.pathWith(List.of())), Kind.ANY, true, false),
          at);
    } else {
      return false;
    }
    return true;
  }

  private Plan having(TraversalTable table, TraversalStep.Has has) {
    Var node = table.nodes(has.negated() ? "HasNot" : "Has", has.at()).variable();
    RoutePattern route = RouteNames.of(scope, has.path());
    Var end = fresh("end");
    Column named =
        has.target() instanceof Operand.Word word
            ? table.get(word.text())
            : has.target() instanceof Operand.Column other
                ? table.require(new TraversalStep.Column(other.name(), other.at()))
                : null;
    if (named != null && (named.named() || has.target() instanceof Operand.Column)) {
      return (has.relation() == ComparisonOperator.EQUAL && named.kind() == Kind.NODE)
          ? Moves.leaf(node, route, named.variable())
          : new Plan.Filter(
              Moves.leaf(node, route, end),
              Criteria.between(end, has.relation(), named.variable(), has.at()));
    }
    Expr test =
        has.target() instanceof TraversalQuery query ? member(end, query, "Has") : Constant.TRUE;
    if (has.target() instanceof Operand) {
      test = new Targets(scope, route).test(has, end);
      if (test instanceof Expr.Call call
          && call.function().equals(TraversalFunctions.IN)
          && call.arguments().size() == 2
          && call.arguments().get(1) instanceof Constant only
          && !only.isLiteral()) {
        return Moves.leaf(node, route, only);
      }
    }
    return Plan.filter(Moves.leaf(node, route, end), test);
  }

  private void union(TraversalTable left, TraversalTable right, boolean tracked) {
    Var node = fresh(TraversalTable.NODE);
    Var trail = tracked ? fresh("path") : null;
    List<Plan> sides = new ArrayList<>();
    boolean onlyNodes = true;
    for (TraversalTable side : List.of(left, right)) {
      Column nodes = requireNonNull(side.get(TraversalTable.NODE));
      onlyNodes &= nodes.kind() == Kind.NODE;
      side.dropEmpty(nodes);
      Plan plan = new Plan.Extend(side.plan, node, nodes.variable());
      sides.add(trail == null ? plan : new Plan.Extend(plan, trail, nodes.pathWith(List.of())));
    }
    left.become(
        new Plan.Union(sides),
        List.of(
            new Column(
                TraversalTable.NODE,
                node,
                onlyNodes ? Kind.NODE : Kind.TERM,
                false,
                false,
                null,
                trail)));
    left.distinct();
  }

  private void onRows(TraversalTable table, TraversalStep step) {
    Calculations calculations = new Calculations(context.main(), table);
    if (step instanceof TraversalStep.Count) {
      calculations.count(null);
    } else if (step instanceof TraversalStep.Unique) {
      table.distinct();
    } else if (step instanceof TraversalStep.Limit limit) {
      table.order(new Plan.Slice(table.plan, 0, scope.operands().count(limit.count(), "Limit")));
    } else if (step instanceof TraversalStep.Skip skip) {
      table.order(
          new Plan.Slice(table.plan, scope.operands().count(skip.count(), "Skip"), Long.MAX_VALUE));
    } else if (step instanceof TraversalStep.Where where) {
      calculations.where(where);
    } else if (step instanceof TraversalStep.OrderBy order) {
      calculations.orderBy(order);
    } else if (step instanceof TraversalStep.GroupCount group) {
      calculations.count(group.column());
    } else if (step instanceof TraversalStep.Aggregate statistic) {
      calculations.statistic(statistic);
    } else if (step instanceof TraversalStep.Compute compute) {
      calculations.compute(compute);
    } else if (step instanceof TraversalStep.Group group) {
      calculations.aggregate(group);
    } else {
      TraversalStep.Write write = (TraversalStep.Write) step;
      Var node = table.nodes("Write", step.at()).variable();
      Var value = table.compute("value", calculations.valueOf(write.column()));
      Var count = fresh("count");
      table.become(
          new Plan.Write(
              table.plan,
              node,
              Values.constantOf(scope.predicates().forWriting(write.property())),
              value,
              count,
              step.at()),
          List.of(new Column("count", count, Kind.ANY, false, false)));
    }
  }
}
