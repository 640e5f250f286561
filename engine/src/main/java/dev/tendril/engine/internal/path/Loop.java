package dev.tendril.engine.internal.path;

import static dev.tendril.querylang.traversal.PathExpression.Repeat.UNBOUNDED;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A path followed between a least and a greatest number of times. */
public final class Loop extends PathEvaluator {
  private final PathEvaluator body;
  private final long min;
  private final long max;

  private Loop(Run run, PathEvaluator body, long min, long max) {
    super(run, true);
    this.body = body;
    this.min = min;
    this.max = max;
  }

  static Loop of(Run run, PathEvaluator body, long min, long max) {
    if (body instanceof Loop inner && inner.min <= 1 && run.options().usesPlanner()) {
      // The counts that such a nest allows have no gaps, so one loop does it all.
      return of(run, inner.body, inner.min * min, product(inner.max, max));
    }
    // A search that may take more steps than there are terms runs dry first.
    long terms = (long) run.snapshot().nodeLimit() + run.snapshot().literalLimit();
    return new Loop(run, body, min, max - min > terms ? UNBOUNDED : max);
  }

  private static long product(long a, long b) {
    return b != 0 && a > UNBOUNDED / b ? UNBOUNDED : a * b;
  }

  /** A breadth-first search that its caller advances, and so can leave early. */
  public final class Levels {
    private final IdSet seen = new IdSet(run.snapshot());
    private final Search search = body.search(seen, true);

    /** The last level, which starts at {@link #levelStart}. It may have been handed out. */
    private IntArrayList frontier = new IntArrayList();

    private int levelStart;
    private boolean handedOut;
    private long stepsLeft;

    private Levels() {}

    private void start(IntArrayList from) {
      frontier = new IntArrayList();
      levelStart = 0;
      handedOut = false;
      if (min == 0) {
        seen.addAll(from, frontier);
      } else {
        IntArrayList before = exactly(min - 1, from);
        search.step(before, 0, before.size(), frontier);
      }
      stepsLeft = max == UNBOUNDED ? UNBOUNDED : max - min;
    }

    /**
     * Returns the next whole levels, with at least {@code wanted} terms if there are; none at the
     * end.
     */
    public IntArrayList next(int wanted) {
      // Levels change size slowly, so room for a somewhat larger one saves most of the copying.
      int room = frontier.size() - levelStart;
      IntArrayList found = handedOut ? new IntArrayList(room + room / 4) : frontier;
      handedOut = true;
      while (found.size() < wanted && levelStart < frontier.size() && stepsLeft > 0) {
        int before = found.size();
        search.step(frontier, levelStart, frontier.size(), found);
        frontier = found;
        levelStart = before;
        stepsLeft--;
      }
      return found;
    }

    /** Goes on to the end, and returns all the terms of all levels. */
    private IdSet finish() {
      while (levelStart < frontier.size()
          && stepsLeft-- > 0
          && !(max == UNBOUNDED && search.exhaust(frontier, levelStart))) {
        int levelEnd = frontier.size();
        search.step(frontier, levelStart, levelEnd, frontier);
        levelStart = levelEnd;
      }
      return seen;
    }
  }

  /** Starts a search from some terms. */
  public Levels levels(IntArrayList from) {
    Levels levels = new Levels();
    levels.start(from);
    return levels;
  }

  @Override
  public IdSet reachSet(IntArrayList from) {
    return levels(from).finish();
  }

  @Override
  public Search search(IdSet seen, boolean anyOrder) {
    // Without a bound, what one frontier has explored needs no second visit from the next.
    Levels shared = max == UNBOUNDED ? new Levels() : null;
    return (from, start, end, reached) -> {
      Levels levels = shared != null ? shared : new Levels();
      levels.start(new IntArrayList(from.elements(), start, end - start));
      seen.addAll(levels.next(Integer.MAX_VALUE), reached);
    };
  }

  /**
   * Returns the ends of the walks of exactly {@code rounds} rounds. The frontiers must come round
   * in a cycle, which Brent's method finds, and whole turns of it are skipped.
   */
  private IntArrayList exactly(long rounds, IntArrayList from) {
    IntArrayList frontier = from;
    IntArrayList mark = null;
    long markedAt = 0;
    long left = rounds;
    for (long done = 1; left > 0 && !frontier.isEmpty(); done++) {
      IdSet members = new IdSet(run.snapshot());
      IntArrayList next = new IntArrayList();
      body.search(members, true).step(frontier, 0, frontier.size(), next);
      frontier = next;
      left--;
      if (mark != null
          && mark.size() == next.size()
          && mark.intStream().allMatch(members::contains)) {
        left %= done - markedAt;
      }
      if (Long.bitCount(done) == 1) {
        mark = next;
        markedAt = done;
      }
    }
    return frontier;
  }

  @Override
  void eachWay(int id, IntArrayList ends) {
    throw new AssertionError("A repetition yields terms, not ways");
  }

  @Override
  public Loop inverse() {
    return new Loop(run, body.inverse(), min, max);
  }

  @Override
  public boolean matchesEmpty() {
    return min == 0 || body.matchesEmpty();
  }
}
