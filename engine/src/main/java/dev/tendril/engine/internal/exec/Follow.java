package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.PathEvaluator;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Follows a path from each row's own start, or tests whether it leads to the row's own end. */
public final class Follow extends Step.Streaming {
  /** Makes a path for one thread. */
  public interface Route {
    /** Takes what gives the graph that is being searched. */
    PathEvaluator open(Worker worker, LongSupplier graph);
  }

  private final Route route;
  private final CellOperand from;
  private final CellOperand to;
  private final boolean endIsBound;
  private final CellOperand graph;
  private final @Nullable Graphs mustOccurIn;
  private final Yield yield;

  /**
   * Takes, unless any term will do, the graphs in which a term must occur for the empty path to
   * lead from it.
   */
  public Follow(
      Route route,
      CellOperand from,
      CellOperand to,
      boolean endIsBound,
      CellOperand graph,
      @Nullable Graphs mustOccurIn,
      Yield yield) {
    this.route = route;
    this.from = from;
    this.to = to;
    this.endIsBound = endIsBound;
    this.graph = graph;
    this.mustOccurIn = mustOccurIn;
    this.yield = yield;
  }

  /** Returns this step as a left join, or null if it only tests. */
  public @Nullable Follow orRow() {
    return endIsBound
        ? null
        : new Follow(
            route,
            from,
            to,
            false,
            graph,
            mustOccurIn,
            yield.lists() ? Yield.EACH_OR_ROW : Yield.COUNT_OR_ROW);
  }

  /** Returns the step that keeps the rows from which the path does not lead on. */
  public Follow negated() {
    return new Follow(route, from, to, endIsBound, graph, mustOccurIn, Yield.NONE);
  }

  @Override
  protected Operator open(Worker worker) {
    Follower follower = new Follower(worker);
    return yield.lists() && !endIsBound ? follower : Operator.mapping(follower::weigh);
  }

  /** A search from one term, which goes only as far as it is asked to. */
  private static final class Search {
    private final PathEvaluator walk;
    private final boolean countsWays;
    private final Snapshot snapshot;
    private int start = TermIds.EMPTY;
    private Loop.@Nullable Levels levels;
    private boolean ended;

    /** What testing has found so far. */
    private @Nullable IdSet found;

    /** The work of all the tests that this has served. */
    long work;

    Search(PathEvaluator walk, boolean countsWays, Snapshot snapshot) {
      this.walk = walk;
      this.countsWays = countsWays;
      this.snapshot = snapshot;
    }

    void restart(int term) {
      start = term;
      levels = null;
      found = null;
      ended = false;
    }

    /** Returns the next ends, of which there are none only at the end. */
    IntArrayList next(int wanted) {
      if (walk instanceof Loop loop) {
        levels = levels == null ? loop.levels(IntArrayList.of(start)) : levels;
        return levels.next(wanted);
      }
      IntArrayList ends = new IntArrayList();
      if (!ended && countsWays) {
        walk.ends(start, ends);
      } else if (!ended) {
        ends = walk.reach(IntArrayList.of(start), new IdSet(snapshot));
      }
      ended = true;
      return ends;
    }

    boolean hasFound(int term) {
      return found != null && found.contains(term);
    }

    /** Goes one level on, and tells whether there was one. */
    boolean grow() {
      found = found == null ? new IdSet(snapshot) : found;
      IntArrayList level = next(1);
      level.forEach((IntConsumer) found::add);
      work += level.isEmpty() ? 0 : level.size() + 4;
      return !level.isEmpty();
    }
  }

  private final class Follower extends Fanout {
    private final Worker worker;
    private final Terms terms;
    private final PathEvaluator walk;
    private final Search forward;
    private @Nullable Search backward;
    private Statements.@Nullable Cursor occurrences;
    private Column starts = new Column(new long[0]);
    private long[] graphs = {};
    private long currentGraph;
    private IntArrayList ends = new IntArrayList(0);
    private int given;
    private boolean searching;

    /** The one cell that the row yields without a search, if there is one. */
    private long single;

    private boolean hasSingle;
    private boolean anyEnd;

    Follower(Worker worker) {
      super(to.slot());
      this.worker = worker;
      terms = worker.terms();
      walk = route.open(worker, () -> currentGraph);
      forward =
          new Search(
              walk,
              Follow.this.yield != Yield.ANY && Follow.this.yield != Yield.NONE,
              terms.snapshot());
    }

    @Override
    public void accept(Batch batch) {
      super.accept(batch);
      starts = from.in(batch, terms);
      graphs = graph.in(batch, terms).cells;
    }

    @Override
    @Nullable Column beside() {
      return starts;
    }

    /** Moves to a row, and returns its start as a term, unless no path can lead from that. */
    private int enter(int row) {
      if (graphs[row] != currentGraph) {
        currentGraph = graphs[row];
        forward.restart(TermIds.EMPTY);
        backward = null;
      }
      int term = terms.termId(starts.cells[row]);
      return term == TermIds.EMPTY
              || mustOccurIn == null
              || !walk.matchesEmpty()
              || occurs(starts.cells[row], mustOccurIn)
          ? term
          : TermIds.EMPTY;
    }

    private boolean occurs(long cell, Graphs within) {
      if (occurrences == null) {
        occurrences =
            worker.context().statements().open(within, Plan.View.ARCS, terms, worker.run());
      }
      occurrences.find(cell, Cells.UNBOUND, Cells.UNBOUND, currentGraph);
      if (occurrences.advance()) {
        return true;
      }
      occurrences.find(Cells.UNBOUND, Cells.UNBOUND, cell, currentGraph);
      return occurrences.advance();
    }

    /** Tells whether the empty path leads from a row's start, which no statement has. */
    private boolean standsStill(int row) {
      return mustOccurIn == null && starts.cells[row] != Cells.UNBOUND && walk.matchesEmpty();
    }

    @Override
    void start(int row) {
      int term = enter(row);
      forward.restart(term);
      searching = term != TermIds.EMPTY;
      anyEnd = !searching && standsStill(row);
      hasSingle = anyEnd;
      single = starts.cells[row];
      given = ends.size();
    }

    @Override
    int fill(long[] into, int first, int last) {
      int at = first;
      while (at < last && searching) {
        if (given == ends.size()) {
          ends = forward.next(last - at);
          given = 0;
          searching = !ends.isEmpty();
          anyEnd |= searching;
        }
        for (int[] found = ends.elements(); at < last && given < ends.size(); ) {
          into[at++] = terms.cellOfTermId(found[given++]);
        }
      }
      if (at < last && (hasSingle || (!anyEnd && yield == Yield.EACH_OR_ROW))) {
        into[at++] = hasSingle ? single : Cells.UNBOUND;
        hasSingle = false;
        anyEnd = true;
      }
      return at;
    }

    Batch weigh(Batch batch) {
      accept(batch);
      Column targets = endIsBound ? to.in(batch, terms) : null;
      int[] matches = new int[batch.size()];
      for (int row = 0; row < matches.length; row++) {
        int term = enter(row);
        if (term == TermIds.EMPTY) {
          matches[row] =
              standsStill(row) && (targets == null || starts.same(row, targets, row)) ? 1 : 0;
        } else if (targets != null) {
          matches[row] = leads(term, terms.termId(targets.cells[row])) ? 1 : 0;
        } else if (walk.repeats() && (yield == Yield.COUNT || yield == Yield.COUNT_OR_ROW)) {
          matches[row] = Math.toIntExact(walk.reachSet(IntArrayList.of(term)).size());
        } else {
          forward.restart(term);
          matches[row] = forward.next(1).size();
        }
      }
      return (yield.lists() ? Yield.ANY : yield).weigh(batch, matches);
    }

    /**
     * Searches from both ends, and always advances the side that has cost less so far. An end that
     * stays the same from row to row keeps its search, and so is searched from only once.
     */
    private boolean leads(int start, int end) {
      if (end == TermIds.EMPTY) {
        return false;
      }
      backward = backward == null ? new Search(walk.inverse(), false, terms.snapshot()) : backward;
      if (forward.start != start) {
        forward.restart(start);
      }
      if (backward.start != end) {
        backward.restart(end);
      }
      while (!forward.hasFound(end) && !backward.hasFound(start)) {
        if (!(forward.work <= backward.work ? forward : backward).grow()) {
          return false;
        }
      }
      return true;
    }
  }
}
