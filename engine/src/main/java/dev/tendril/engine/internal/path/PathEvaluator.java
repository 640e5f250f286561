package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** A path whose names are resolved. It holds cursors, so it belongs to one run. */
public abstract sealed class PathEvaluator permits Hop, CursorHop, PathSequence, Fork, Loop {
  final Run run;
  private final boolean repeats;

  PathEvaluator(Run run, boolean repeats) {
    this.run = run;
    this.repeats = repeats;
  }

  /** A search that remembers what it has reached, from one frontier to the next. */
  public interface Search {
    /**
     * Appends the terms that are reached from part of a list and have not been seen. The two lists
     * may be one.
     */
    void step(IntArrayList from, int start, int end, IntArrayList reached);

    /**
     * Steps on from the end of a list until nothing new is reached, if that is quicker than going
     * level by level, and tells whether it did.
     */
    default boolean exhaust(IntArrayList from, int start) {
      return false;
    }
  }

  /**
   * Starts a search that records what it reaches in a set.
   *
   * @param anyOrder whether it may give up the frontier's order for speed
   */
  public abstract Search search(IdSet seen, boolean anyOrder);

  /** Returns the path that leads back. */
  public abstract PathEvaluator inverse();

  /** Tells whether the path leads from every term to itself. */
  public abstract boolean matchesEmpty();

  /** Appends one term for each way from a term. Only for a path that does not repeat. */
  abstract void eachWay(int id, IntArrayList ends);

  /** Tells whether the path holds a repetition, and so yields each term once. */
  public final boolean repeats() {
    return repeats;
  }

  /** Appends what the path yields from one term. */
  public final void ends(int id, IntArrayList ends) {
    if (repeats) {
      search(new IdSet(run.snapshot()), true).step(IntArrayList.of(id), 0, 1, ends);
    } else {
      eachWay(id, ends);
    }
  }

  /** Returns the terms that the path reaches from any of these, and adds them to a set. */
  public final IntArrayList reach(IntArrayList from, IdSet seen) {
    IntArrayList reached = new IntArrayList();
    search(seen, true).step(from, 0, from.size(), reached);
    return reached;
  }

  /** Does the same where only the set is wanted. */
  public IdSet reachSet(IntArrayList from) {
    IdSet seen = new IdSet(run.snapshot());
    reach(from, seen);
    return seen;
  }

  static boolean anyRepeats(List<PathEvaluator> walks) {
    for (PathEvaluator walk : walks) {
      if (walk.repeats) {
        return true;
      }
    }
    return false;
  }
}
