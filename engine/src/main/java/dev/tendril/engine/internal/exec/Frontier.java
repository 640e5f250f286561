package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Operand;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.Walk;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.engine.internal.table.TermSet;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Follows a path from the starts of all rows at once, and yields each term that it reaches once.
 */
public final class Frontier extends Step.Blocking {
  private final Follow.Route route;
  private final Operand from;
  private final int target;

  /** Takes a negative target if the terms are only counted: then one row stands for them all. */
  public Frontier(Follow.Route route, Operand from, int target) {
    this.route = route;
    this.from = from;
    this.target = target;
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    Walk walk = route.open(worker, () -> Cells.UNBOUND);
    Snapshot snapshot = worker.run().snapshot();
    return new Source() {
      private Loop.@Nullable Levels levels;
      private Walk.@Nullable Search search;
      private IntArrayList found = new IntArrayList(0);
      private int given;
      private int wanted = 16;
      private boolean counted;

      @Override
      public @Nullable Batch next() {
        if (target < 0) {
          long count = counted ? 0 : walk.reachSet(starts(true)).size();
          counted = true;
          return count == 0 ? null : seed.select(null, 1, new long[] {count});
        }
        while (given == found.size()) {
          if (!advance()) {
            return null;
          }
        }
        long[] cells = new long[Math.min(Batch.FULL, found.size() - given)];
        int[] terms = found.elements();
        for (int i = 0; i < cells.length; i++) {
          cells[i] = worker.terms().cellOfTermId(terms[given + i]);
        }
        given += cells.length;
        return seed.select(new int[cells.length], cells.length).set(target, new Column(cells));
      }

      private boolean advance() {
        given = 0;
        if (walk instanceof Loop loop) {
          levels = levels == null ? loop.levels(starts(true)) : levels;
          wanted = Math.min(Batch.FULL, 4 * wanted);
          found = levels.next(wanted);
          return !found.isEmpty();
        }
        search = search == null ? walk.search(new TermSet(snapshot), walk.repeats()) : search;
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
        TermSet seen = all ? new TermSet(snapshot) : null;
        for (Batch batch; (all || starts.isEmpty()) && (batch = input.next()) != null; ) {
          long[] cells = from.in(batch, worker.terms()).cells;
          for (int row = 0; row < batch.size(); row++) {
            int term = worker.terms().termId(cells[row]);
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
    };
  }
}
