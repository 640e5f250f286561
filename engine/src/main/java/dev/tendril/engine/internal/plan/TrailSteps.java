package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.exec.Bindings;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.CellTest;
import dev.tendril.engine.internal.function.Conditions;
import dev.tendril.engine.internal.path.PathEvaluators;
import dev.tendril.engine.internal.path.TrailSearch;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.internal.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Chooses the steps for a {@link Plan.Trails}. */
final class TrailSteps {
  private final Planner planner;

  TrailSteps(Planner planner) {
    this.planner = planner;
  }

  void add(Plan.Trails plan, PartialPlan flow, Demand demand) {
    boolean shortest = plan.wanted() != Plan.Trails.Wanted.ALL;
    Demand wider = demand.and(planner.variables.mentioned(plan));
    if (flow.isFree(plan.start()) && (shortest || flow.isFree(plan.end()))) {
      planner.add(new Plan.Nodes(plan.start()), flow, wider);
    }
    if (shortest && flow.isFree(plan.end())) {
      planner.add(new Plan.Nodes(plan.end()), flow, wider);
    }
    if (planner.optimises
        && !shortest
        && plan.min() <= 1
        && plan.max() > 0
        && demand.repeats() == Demand.Repeats.IGNORED
        && !demand.reads(plan.path())) {
      closure(plan, flow, demand);
      return;
    }
    boolean backward = flow.isFree(plan.start());
    Var far = backward ? plan.start() : plan.end();
    int from = planner.slot(backward ? plan.end() : plan.start());
    int to = flow.isFree(far) ? -1 : planner.slot(far);
    int path = planner.slot(plan.path());
    ToIntFunction<Var> slots = planner.slotsOf(plan.condition());
    Function<Expr, String> printer = planner.printer();
    flow.add(
        new Bindings(
            worker -> new Paths(plan, backward, new int[] {from, to, path}, slots, worker),
            to < 0 ? planner.slot(far) : -1,
            demand.reads(plan.path()) ? path : -1),
        flow.rows * planner.estimator.fanout(plan, flow.possible),
        () ->
            (shortest ? "Shortest paths " : "List the paths ")
                + plan.start()
                + " "
                + Planner.describe(
                    new RoutePattern.Repeat(plan.step(), plan.min(), plan.max()), printer)
                + " "
                + plan.end());
    flow.bind(far, true);
    flow.bind(plan.path(), true);
  }

  /**
   * A shortest walk to another node repeats no edge. A walk back to the start may take its first
   * edge again, if that can be followed both ways, and so needs a test of its own.
   */
  private void closure(Plan.Trails plan, PartialPlan flow, Demand demand) {
    Snapshot snapshot = planner.context.main().run().snapshot();
    int[] predicates =
        planner
            .context
            .main()
            .scope()
            .catalog()
            .selection(plan.step())
            .predicates(snapshot.predicateLimit());
    boolean mayTurn =
        plan.min() == 1
            && (plan.step().way() == RoutePattern.Way.BOTH
                || Arrays.stream(predicates).anyMatch(id -> snapshot.undirectedCount(id) > 0));
    planner.add(
        new Plan.Path(
            plan.start(),
            new RoutePattern.Repeat(plan.step(), plan.min(), plan.max()),
            plan.end(),
            Graphs.ALL,
            Plan.View.LINKS),
        flow,
        mayTurn ? demand.and(List.of(plan.start(), plan.end())) : demand);
    if (mayTurn) {
      int[] ends = planner.slots(List.of(plan.start(), plan.end()));
      flow.addFilter(
          new Bindings(worker -> new Cycles(plan, ends, worker), -1, -1),
          flow.rows,
          () -> "Check that a way back to " + plan.start() + " repeats no edge");
    }
  }

  private static TrailSearch search(Plan.Trails plan, boolean backward, Worker worker) {
    RoutePattern.Step step = backward ? plan.step().inverse() : plan.step();
    CellTest test =
        step.isUnconditional() ? null : new CellTest(step.condition(), worker.environment());
    return new TrailSearch(
        worker.scope().catalog().selection(step),
        PathEvaluators.direction(step.way()),
        edge -> test == null || test.test(Cells.EDGE | edge),
        worker.run(),
        worker.context().budget().share());
  }

  private static long[] cells(Batch batch, int slot, Worker worker) {
    return worker.terms().canonical(batch.column(slot), batch.size()).cells;
  }

  private static final class Paths implements Bindings.Cursor {
    private final Plan.Trails plan;
    private final boolean backward;
    private final int[] slots;
    private final Worker worker;
    private final TrailSearch search;
    private final @Nullable UnaryOperator<Batch> test;
    private Batch batch = Batch.blank(0, 0, null);
    private int row;
    private boolean searching;
    private boolean found;
    private long[] starts = {};
    private long[] ends = {};

    /** Takes the slots of the near end, of the far end if that is bound, and of the path. */
    Paths(
        Plan.Trails plan, boolean backward, int[] slots, ToIntFunction<Var> others, Worker worker) {
      this.plan = plan;
      this.backward = backward;
      this.slots = slots;
      this.worker = worker;
      search = search(plan, backward, worker);
      test =
          Constant.TRUE.equals(plan.condition())
              ? null
              : Conditions.compile(plan.condition(), others, worker.environment());
    }

    @Override
    public void accept(Batch rows) {
      batch = rows;
      starts = cells(rows, slots[0], worker);
      ends = slots[1] < 0 ? starts : cells(rows, slots[1], worker);
    }

    @Override
    public void start(int next) {
      row = next;
      int from = Cells.idIf(Cells.NODE, starts[row]);
      int to = Cells.idIf(Cells.NODE, ends[row]);
      found = false;
      searching = from >= 0 && to >= 0 && plan.min() <= plan.max();
      if (searching && plan.wanted() == Plan.Trails.Wanted.ALL) {
        search.start(from, slots[1] < 0 ? Snapshot.ABSENT : to, plan.min(), plan.max());
      } else if (searching) {
        int length =
            (from == to && plan.min() > 0) ? -1 : search.startShortest(from, to, plan.max());
        searching = length >= 0;
        if (searching && length < plan.min()) {
          search.start(from, to, plan.min(), plan.min());
        }
      }
    }

    @Override
    public boolean advance() {
      while (searching) {
        if (!search.advance()) {
          searching =
              !found && plan.wanted() != Plan.Trails.Wanted.ALL && search.startLonger(plan.max());
        } else if (test == null
            || test.apply(
                        batch
                            .select(new int[] {row}, 1)
                            .set(slots[2], Column.of(new Object[] {value()})))
                    .size()
                > 0) {
          found = true;
          searching = plan.wanted() != Plan.Trails.Wanted.ONE_SHORTEST;
          return true;
        }
      }
      return false;
    }

    @Override
    public int node() {
      return search.last();
    }

    @Override
    public Object value() {
      return search.trail(backward);
    }
  }

  /** Passes each row once, unless its ends are one node that lies on no cycle. */
  private static final class Cycles implements Bindings.Cursor {
    private final long longest;
    private final int[] slots;
    private final Worker worker;
    private final TrailSearch search;
    private long[] starts = {};
    private long[] ends = {};
    private boolean passes;

    Cycles(Plan.Trails plan, int[] slots, Worker worker) {
      this.slots = slots;
      this.worker = worker;
      longest = plan.max();
      search = search(plan, false, worker);
    }

    @Override
    public void accept(Batch batch) {
      starts = cells(batch, slots[0], worker);
      ends = cells(batch, slots[1], worker);
    }

    @Override
    public void start(int row) {
      passes = starts[row] != ends[row] || search.hasCycle(Cells.id(starts[row]), longest);
    }

    @Override
    public boolean advance() {
      boolean passed = passes;
      passes = false;
      return passed;
    }

    @Override
    public int node() {
      return 0;
    }
  }
}
