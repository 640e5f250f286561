package dev.tendril.engine.internal.exec;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.PathEvaluator;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.engine.internal.table.TermIds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a path from the starts of all rows at once, and yields each term that it reaches once.
 */
public final class Frontier extends Step.Blocking {
  private final Follow.Route route;
  private final CellOperand from;
  private final int target;
  private final boolean anyOrder;

  /** The tests that its set must pass, each a {@link Sieve}. */
  private final List<Step.Streaming> sieves = new ArrayList<>(0);

  private boolean counts;

  /**
   * In any order the terms are found as a set, which is quicker than level by level but cannot end
   * early.
   */
  public Frontier(Follow.Route route, CellOperand from, int target, boolean anyOrder) {
    this.route = route;
    this.from = from;
    this.target = target;
    this.anyOrder = anyOrder;
  }

  /** Makes it yield one row that stands for all the terms. Only the planner may call this. */
  public void onlyCount() {
    counts = true;
  }

  /**
   * Takes over the test that would follow it, if it can do that on its set. Only the planner may
   * call this.
   */
  public boolean absorb(Step next) {
    return anyOrder
        && !counts
        && next instanceof Sieve sieve
        && sieve.sifts(target)
        && sieves.add((Step.Streaming) next);
  }

  @Override
  public List<Pipeline> children() {
    return sieves.stream().flatMap(sieve -> sieve.children().stream()).toList();
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    return new Reached(input, seed, worker);
  }

  /** The terms, as rows or as a set. */
  final class Reached implements Source {
    private final Source input;
    private final Batch seed;
    private final Worker worker;
    private final Terms terms;
    private final PathEvaluator walk;
    private Loop.@Nullable Levels levels;
    private PathEvaluator.@Nullable Search search;
    private IntArrayList found = new IntArrayList(0);
    private int given;
    private int wanted = 16;
    private boolean gathered;

    private Reached(Source input, Batch seed, Worker worker) {
      this.input = input;
      this.seed = seed;
      this.worker = worker;
      terms = worker.terms();
      walk = route.open(worker, () -> Cells.UNBOUND);
    }

    boolean isSetOf(int slot) {
      return slot == target && !counts;
    }

    /** Returns all the terms, in place of any rows. */
    IdSet all() {
      gathered = true;
      IdSet set = walk.reachSet(starts(true));
      for (Step.Streaming step : sieves) {
        IdSet sifted = ((Sieve) step).sift(set, worker);
        set = sifted != null ? sifted : testAsRows(set, step.open(worker));
      }
      return set;
    }

    private IdSet testAsRows(IdSet set, Operator test) {
      int[] ids = set.toArray();
      IdSet kept = new IdSet(terms.snapshot());
      for (int first = 0; first < ids.length; first += Batch.FULL) {
        test.accept(rowsOf(ids, first, Math.min(ids.length, first + Batch.FULL)));
        Batch passed = requireNonNull(test.next());
        for (int row = 0; row < passed.size(); row++) {
          kept.add(terms.termId(passed.column(target).cells[row]));
        }
        worker.run().spend(Batch.FULL / 8);
      }
      return kept;
    }

    private Batch rowsOf(int[] ids, int first, int end) {
      long[] cells = new long[end - first];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = terms.cellOfTermId(ids[first + i]);
      }
      return seed.select(new int[cells.length], cells.length).set(target, new Column(cells));
    }

    @Override
    public @Nullable Batch next() {
      if (counts) {
        long count = gathered ? 0 : all().size();
        return count == 0 ? null : seed.select(null, 1, new long[] {count});
      }
      while (given == found.size()) {
        if (!advance()) {
          return null;
        }
      }
      int first = given;
      given = Math.min(found.size(), first + Batch.FULL);
      return rowsOf(found.elements(), first, given);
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
      search = search == null ? walk.search(new IdSet(terms.snapshot()), walk.repeats()) : search;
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
      IdSet seen = all ? new IdSet(terms.snapshot()) : null;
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
