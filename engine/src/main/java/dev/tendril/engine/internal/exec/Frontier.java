package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Operand;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.Walk;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.engine.internal.table.TermSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Follows a path from the starts of all rows at once, and yields each term that it reaches once.
 */
public final class Frontier extends Step.Blocking {
  private final Follow.Route route;
  private final Operand from;
  private final int target;
  private final boolean anyOrder;

  /**
   * Takes a negative target if the terms are only counted: then one row stands for them all. In any
   * order they are found as a set, which is quicker than level by level but cannot end early.
   */
  public Frontier(Follow.Route route, Operand from, int target, boolean anyOrder) {
    this.route = route;
    this.from = from;
    this.target = target;
    this.anyOrder = anyOrder;
  }

  /** Returns the step that only counts the terms. */
  public Frontier counted() {
    return new Frontier(route, from, -1, true);
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    return new Reached(input, seed, worker);
  }

  /** The terms, as rows or as a set. */
  final class Reached implements Source {
    private final Source input;
    private final Batch seed;
    private final Terms terms;
    private final Walk walk;
    private Loop.@Nullable Levels levels;
    private Walk.@Nullable Search search;
    private IntArrayList found = new IntArrayList(0);
    private int given;
    private int wanted = 16;
    private boolean gathered;

    private Reached(Source input, Batch seed, Worker worker) {
      this.input = input;
      this.seed = seed;
      terms = worker.terms();
      walk = route.open(worker, () -> Cells.UNBOUND);
    }

    boolean isSetOf(int slot) {
      return slot == target;
    }

    /** Returns all the terms, in place of any rows. */
    TermSet all() {
      gathered = true;
      return walk.reachSet(starts(true));
    }

    @Override
    public @Nullable Batch next() {
      if (target < 0) {
        long count = gathered ? 0 : all().size();
        return count == 0 ? null : seed.select(null, 1, new long[] {count});
      }
      while (given == found.size()) {
        if (!advance()) {
          return null;
        }
      }
      long[] cells = new long[Math.min(Batch.FULL, found.size() - given)];
      int[] ids = found.elements();
      for (int i = 0; i < cells.length; i++) {
        cells[i] = terms.cellOfTermId(ids[given + i]);
      }
      given += cells.length;
      return seed.select(new int[cells.length], cells.length).set(target, new Column(cells));
    }

    private boolean advance() {
      given = 0;
      if (anyOrder) {
        found = gathered ? new IntArrayList(0) : IntArrayList.wrap(all().toArray());
        return !found.isEmpty();
      }
      if (walk instanceof Loop loop) {
        levels = levels == null ? loop.levels(starts(true)) : levels;
        wanted = Math.min(Batch.FULL, 4 * wanted);
        found = levels.next(wanted);
        return !found.isEmpty();
      }
      search = search == null ? walk.search(new TermSet(terms.snapshot()), walk.repeats()) : search;
      // A bounded repetition searches anew for each frontier, so it gets all the starts at once.
      IntArrayList frontier = starts(walk.repeats());
      found = new IntArrayList();
      if (!frontier.isEmpty()) {
        search.step(frontier, 0, frontier.size(), found);
      }
      return !frontier.isEmpty();
    }

    /** Returns the distinct starts of all the remaining rows, or else some more starts. */
    private IntArrayList starts(boolean all) {
      IntArrayList starts = new IntArrayList();
      TermSet seen = all ? new TermSet(terms.snapshot()) : null;
      for (Batch batch; (all || starts.isEmpty()) && (batch = input.next()) != null; ) {
        long[] cells = from.in(batch, terms).cells;
        for (int row = 0; row < batch.size(); row++) {
          int term = terms.termId(cells[row]);
          if (term != TermIds.EMPTY && (seen == null || seen.add(term))) {
            starts.add(term);
          }
        }
      }
      return starts;
    }

    @Override
    public void close() {
      input.close();
    }
  }
}
