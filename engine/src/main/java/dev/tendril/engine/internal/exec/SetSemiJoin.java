package dev.tendril.engine.internal.exec;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.PathEvaluator;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.engine.internal.table.TermIds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows whose term is in a subquery's set, or those whose term is not.
 *
 * <p>Where the set is the terms from which a path reaches a target, searching forward from each row
 * is best for a few rows, and one search back from the target is best for many. Which it will be is
 * not known beforehand, so it searches forward until that has cost a share of what the set could.
 */
public final class SetSemiJoin extends Step.Streaming implements Sieve {
  /**
   * How to answer for one term without the set.
   *
   * @param test keeps the rows whose slot {@code end} holds a target
   * @param budget the work that each thread may spend so
   * @param lacksTargets whether the set misses the targets, from which the empty path leads
   */
  public record Search(
      Follow.Route route, int end, Pipeline test, long budget, boolean lacksTargets) {}

  private final int slot;
  private final SubquerySet set;
  private final @Nullable Search search;
  private final boolean wanted;

  public SetSemiJoin(int slot, SubquerySet set, @Nullable Search search, boolean wanted) {
    this.slot = slot;
    this.set = set;
    this.search = search;
    this.wanted = wanted;
  }

  /** Returns the step that keeps the other rows. */
  public SetSemiJoin negated() {
    return new SetSemiJoin(slot, set, search, !wanted);
  }

  @Override
  public List<Pipeline> children() {
    return List.of(set.pipeline());
  }

  @Override
  public boolean sifts(int tested) {
    return tested == slot && (search == null || !search.lacksTargets);
  }

  @Override
  public @Nullable IdSet sift(IdSet terms, Worker worker) {
    return (terms.size() == 0 || (search != null && 16 * terms.size() < search.budget))
        ? null
        : terms.filter(set.get(worker), wanted);
  }

  @Override
  protected Operator open(Worker worker) {
    return Operator.mapping(new Tester(worker)::filter);
  }

  private final class Tester {
    private final Worker worker;
    private final Terms terms;
    private final @Nullable PathEvaluator walk;
    private final @Nullable StepChain test;
    private long budget;
    private @Nullable IdSet known;

    Tester(Worker worker) {
      this.worker = worker;
      terms = worker.terms();
      walk = search == null ? null : search.route.open(worker, () -> Cells.UNBOUND);
      test = search == null ? null : search.test.chain(worker);
      budget = search == null ? -1 : search.budget;
    }

    Batch filter(Batch batch) {
      int size = batch.size();
      long[] cells = terms.canonical(batch.column(slot), size).cells;
      int[] kept = new int[size];
      int count = 0;
      int row = 0;
      for (; row < size && budget >= 0; row++) {
        boolean found = searchForward(terms.termId(cells[row]), batch.width());
        if (!found && budget < 0) {
          break;
        }
        kept[count] = row;
        count += found == wanted ? 1 : 0;
      }
      known = (known == null && row < size) ? set.get(worker) : known;
      boolean testsStarts = search != null && search.lacksTargets;
      for (IdSet members = known; row < size; row++) {
        int term = terms.termId(cells[row]);
        boolean found =
            term != TermIds.EMPTY
                && (requireNonNull(members).contains(term)
                    || (testsStarts && hitsTarget(IntArrayList.of(term), batch.width())));
        kept[count] = row;
        count += found == wanted ? 1 : 0;
      }
      return batch.keep(kept, count);
    }

    /** Gives up, with the budget below zero, in the middle of a closure that is too large. */
    private boolean searchForward(int term, int width) {
      if (term == TermIds.EMPTY) {
        return false;
      }
      Run run = worker.run();
      long before = run.work();
      Loop.Levels levels = walk instanceof Loop loop ? loop.levels(IntArrayList.of(term)) : null;
      do {
        IntArrayList ends =
            levels != null
                ? levels.next(8)
                : requireNonNull(walk).reach(IntArrayList.of(term), new IdSet(run.snapshot()));
        budget -= run.work() - before + 16;
        if (ends.isEmpty()) {
          return false;
        }
        if (hitsTarget(ends, width)) {
          return true;
        }
        before = run.work();
      } while (levels != null && budget >= 0);
      return false;
    }

    private boolean hitsTarget(IntArrayList ends, int width) {
      long[] cells = new long[ends.size()];
      Arrays.setAll(cells, i -> terms.cellOfTermId(ends.getInt(i)));
      requireNonNull(test)
          .accept(
              Batch.blank(cells.length, width, null)
                  .set(requireNonNull(search).end, new Column(cells)));
      return test.next() != null;
    }
  }
}
