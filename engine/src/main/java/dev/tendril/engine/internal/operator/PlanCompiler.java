package dev.tendril.engine.internal.operator;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.path.Hop;
import dev.tendril.engine.internal.path.Walk;
import dev.tendril.engine.internal.path.Walks;
import dev.tendril.engine.internal.procedure.CallOperator;
import dev.tendril.engine.internal.procedure.Procedures;
import dev.tendril.engine.internal.value.ValueMatcher;
import dev.tendril.querylang.Operand;
import dev.tendril.querylang.Pipeline;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Relation;
import dev.tendril.querylang.Script;
import dev.tendril.querylang.Source;
import dev.tendril.querylang.Step;
import dev.tendril.storage.internal.Edit;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves a plan's names, checks its columns, and builds its operators. It runs nothing. */
public final class PlanCompiler {
  private final Scope scope;
  private final Run run;
  private final @Nullable Edit edit;

  /** The queries of the {@code LET}s in use, with the tables of those that several steps read. */
  private final IdentityHashMap<Pipeline, Replay.@Nullable Recording> bound =
      new IdentityHashMap<>(0);

  private @Nullable Source mainSource;
  private @Nullable CallOperator writingCall;
  private int steps;
  private int depth;

  /** Takes the transaction in which {@code Write} works, if the query is to write. */
  public PlanCompiler(Scope scope, @Nullable Edit edit) {
    this.scope = scope;
    this.run = scope.run();
    this.edit = edit;
  }

  /** Returns the operator that yields a script's table. */
  public Operator compile(Script script) {
    mainSource = script.query().source();
    Operator root = plan(pipeline(script.query()), Planner.Need.ROWS);
    // A fault in a LET is a fault, used or not. Later ones use earlier ones, so they come first.
    for (int i = script.definitions().size() - 1; i >= 0; i--) {
      if (!bound.containsKey(script.definitions().get(i))) {
        pipeline(script.definitions().get(i));
      }
    }
    return root;
  }

  /** Returns the operator for a query of which only the distinct nodes matter. */
  public Operator nodesOf(Pipeline query, String user) {
    return plan(subquery(query, user), Planner.Need.SET);
  }

  /** Runs the {@code Write} steps of a compiled query, which later steps might never ask for. */
  public static void finishWriting(Operator root) {
    for (Operator operator = root; operator != null; operator = operator.input()) {
      if (operator instanceof Write) {
        operator.next();
      }
    }
  }

  /** Runs the procedure that starts the query, if it writes. Later steps might never ask for it. */
  public void finishCall() {
    if (writingCall != null) {
      writingCall.start();
    }
  }

  @SuppressWarnings("ReferenceEquality") // An equal call may stand elsewhere in the query.
  public boolean isMainSource(Source source) {
    return source == mainSource;
  }

  /** Returns the transaction of a query that writes. */
  public Edit transaction() {
    return requireNonNull(edit, "the query has no transaction");
  }

  private Operator plan(Operator operator, Planner.Need need) {
    return run.options().usesPlanner() ? Planner.improve(operator, need) : operator;
  }

  private Operator subquery(Pipeline query, String user) {
    if (++depth > Script.MAX_NESTING) {
      throw Run.error(query.at(), "Queries may nest " + Script.MAX_NESTING + " deep at most.");
    }
    Operator operator = pipeline(query);
    depth--;
    for (Step step : query.steps()) {
      if (step instanceof Step.Write) {
        throw Run.error(step.at(), "Write can stand only in the main query.");
      }
    }
    return Columns.withNodes(operator, user, query.at());
  }

  private Operator pipeline(Pipeline pipeline) {
    count(pipeline.at());
    Operator operator = source(pipeline.source());
    for (Step step : pipeline.steps()) {
      count(step.at());
      operator = traversal(operator, step);
    }
    return operator;
  }

  /** Operators call each other, so their number bounds the depth of the stack. */
  private void count(Position at) {
    if (++steps > Script.MAX_STEPS) {
      throw Run.error(at, "A query may have " + Script.MAX_STEPS + " sources and steps at most.");
    }
  }

  private Operator source(Source source) {
    if (source instanceof Source.Nodes nodes) {
      return new NodeList(run, scope.nodes().resolveAll(nodes.nodes()));
    }
    if (source instanceof Source.AllNodes) {
      return new NodeScan(run, null);
    }
    if (source instanceof Source.Edges edges) {
      return new EdgeScan(run, EdgeChoice.of(scope, edges.predicates(), "E"));
    }
    if (source instanceof Source.Call call) {
      CallOperator operator = CallOperator.of(call, scope, this);
      writingCall = Procedures.writes(call) ? operator : writingCall;
      return operator;
    }
    Source.Bound let = (Source.Bound) source;
    if (!let.shared()) {
      bound.put(let.query(), null);
      return pipeline(let.query());
    }
    Replay.Recording recording = bound.get(let.query());
    if (recording == null) {
      recording = new Replay.Recording(let.name(), plan(pipeline(let.query()), Planner.Need.ROWS));
      bound.put(let.query(), recording);
    }
    return new Replay(recording);
  }

  private Operator traversal(Operator input, Step step) {
    if (step instanceof Step.Follow follow) {
      String name =
          switch (follow.way()) {
            case OUT -> "Out";
            case IN -> "In";
            case BOTH -> "Both";
          };
      Columns.withNodes(input, name, step.at());
      Walk walk = Walks.of(scope, follow);
      // The planner may give each part of a sequence an operator of its own.
      for (int i = 1; i < walk.parts().size(); i++) {
        count(step.at());
      }
      return walk.repeats() ? new Reach(input, walk) : new Follow(input, walk);
    }
    if (step instanceof Step.Has has) {
      Columns.withNodes(input, has.negated() ? "HasNot" : "Has", step.at());
      Members having = having(has);
      return new Filter(input, has.negated() ? new Members.Outside(having) : having);
    }
    if (step instanceof Step.And and) {
      Columns.withNodes(input, "And", step.at());
      return new Distinct(new Filter(input, new Members.Yielded(subquery(and.other(), "And"))));
    }
    if (step instanceof Step.Not not) {
      Columns.withNodes(input, "Not", step.at());
      return new Distinct(
          new Filter(
              input, new Members.Outside(new Members.Yielded(subquery(not.other(), "Not")))));
    }
    if (step instanceof Step.Or or) {
      return new Union(Columns.withNodes(input, "Or", step.at()), subquery(or.other(), "Or"));
    }
    return step instanceof Step.Select select ? select(input, select) : tabular(input, step);
  }

  private Members having(Step.Has has) {
    Walk walk = Walks.of(scope, has.path());
    Members target = Members.Any.TERM;
    if (has.target() instanceof Pipeline query) {
      target = new Members.Yielded(subquery(query, "Has"));
    } else if (has.target() instanceof Operand operand) {
      // An empty path may start at a literal, and one that leads nowhere has its own warning.
      boolean onlyNodes = !walk.matchesEmpty();
      for (Hop hop : walk.hops()) {
        onlyNodes &= hop.statementCount() > 0 && !hop.reachesLiterals();
      }
      List<ValueMatcher> tests = new ArrayList<>();
      for (Operand member :
          has.relation() == Relation.EQUAL ? scope.operands().members(operand) : List.of(operand)) {
        tests.add(
            ValueMatcher.of(
                scope,
                has.relation(),
                member,
                onlyNodes ? ValueMatcher.Cells.NODES : ValueMatcher.Cells.ANY));
      }
      target = new Members.Matching(run, tests);
    }
    return new Reaching(run, walk, target);
  }

  private Operator select(Operator input, Step.Select select) {
    if (input.schema().indexOf(select.name()) >= 0) {
      throw Run.error(
          select.at(),
          "The table has a column '"
              + select.name()
              + "' already. Give this one another name with AS.");
    }
    if (!input.schema().ofEdges()) {
      return new Select.FromNode(
          Columns.withNodes(input, "Select", select.at()),
          select.name(),
          Walks.of(scope, select.path()));
    }
    int[] keys =
        Walks.links(select.path(), "Select after E").stream()
            .mapToInt(scope.predicates()::edgeKey)
            .toArray();
    return new Select.FromEdge(input, select.name(), keys);
  }

  private Operator tabular(Operator input, Step step) {
    if (step instanceof Step.Count) {
      return new Count(input);
    }
    if (step instanceof Step.Unique) {
      return new Distinct(input);
    }
    if (step instanceof Step.Limit limit) {
      return new Slice(input, 0, scope.operands().count(limit.count(), "Limit"));
    }
    if (step instanceof Step.Skip skip) {
      return new Slice(input, scope.operands().count(skip.count(), "Skip"), Long.MAX_VALUE);
    }
    if (step instanceof Step.Where where) {
      return new Where(input, where.test(), scope);
    }
    if (step instanceof Step.OrderBy order) {
      return new Sort(input, order.keys());
    }
    if (step instanceof Step.GroupCount group) {
      return Group.counting(input, Columns.find(input.schema(), group.column()));
    }
    if (step instanceof Step.Aggregate aggregate) {
      return new Aggregate(input, aggregate);
    }
    Step.Write write = (Step.Write) step;
    return new Write(
        Columns.withNodes(input, "Write", step.at()),
        write,
        scope.predicates().forWriting(write.property()),
        this::transaction);
  }
}
