package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.storage.internal.Rows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Moves frontiers one step along edges, each in the way that suits its size. */
final class EdgeSearch implements PathEvaluator.Search {
  // A smaller or sparser frontier is not worth a bitmap of all nodes.
  private static final int LEAST_REORDERED = 256;
  private static final int SPARSEST_REORDERED = 256;

  /** A search that has visited one node in this many can afford a sweep over all of them. */
  private static final int SWEEP_AFTER = 4;

  /** With more edges a node than this, few nodes have none. */
  private static final int DENSEST_SWEPT = 2;

  private static final int CHUNK = 1024;

  private final Hop hop;
  private final Run run;
  private final IdSet seen;
  private final int reorderedFrom;

  /** A bit for each node, all clear between steps. */
  private long @Nullable [] marks;

  /** A bit for each node that has edges, once that is known. */
  private long @Nullable [] busy;

  EdgeSearch(Hop hop, IdSet seen, boolean anyOrder) {
    this.hop = hop;
    this.run = hop.run;
    this.seen = seen;
    reorderedFrom =
        (anyOrder && run.options().usesPlanner())
            ? Math.max(LEAST_REORDERED, run.snapshot().nodeLimit() / SPARSEST_REORDERED)
            : Integer.MAX_VALUE;
  }

  @Override
  public void step(IntArrayList from, int start, int end, IntArrayList reached) {
    if (end - start < reorderedFrom) {
      push(from.elements(), start, end, reached);
      return;
    }
    if (isPullCheaper(end - start)) {
      pull(from.elements(), start, end, marks(), reached);
    } else if (hop.meanDegree() < DENSEST_SWEPT) {
      pushSparse(from.elements(), start, end, reached);
    } else {
      // Marked ends come out by id, so that their own rows are then read in order.
      hop.markEnds(from.elements(), start, end, marks());
      seen.takeAll(marks(), reached);
    }
  }

  /** Works through a hierarchy with a stack, on which its many leaves never land. */
  @Override
  public boolean exhaust(IntArrayList from, int start) {
    if (from.size() - start < LEAST_REORDERED
        || seen.nodeCount() < run.snapshot().nodeLimit() / IdSet.IDS_PER_MEMBER
        || hop.meanDegree() >= DENSEST_SWEPT
        || !run.options().usesPlanner()) {
      return false;
    }
    IntArrayList open = new IntArrayList();
    IntArrayList ends = new IntArrayList();
    keepBusy(from.elements(), start, from.size(), busy(), open);
    while (!open.isEmpty()) {
      int left = Math.max(0, open.size() - CHUNK);
      followRows(open, left, ends, busy());
      open.addElements(left, ends.elements(), 0, ends.size());
    }
    return true;
  }

  private long[] marks() {
    if (marks == null) {
      marks = IdSet.newBitmap(run.snapshot());
    }
    return marks;
  }

  private long @Nullable [] busy() {
    if (busy == null) {
      busy = hop.busyNodes(seen.nodeCount() > run.snapshot().nodeLimit() / SWEEP_AFTER);
    }
    return busy;
  }

  private void push(int[] frontier, int start, int end, IntArrayList reached) {
    Rows rows = hop.edges();
    for (int at = start; at < end; at++) {
      int degree = frontier[at] < 0 ? 0 : rows.moveTo(frontier[at]);
      for (int i = 0; i < degree; i++) {
        int node = rows.get(i);
        if (seen.add(node)) {
          reached.add(node);
        }
      }
      run.spend(degree + 1L);
    }
  }

  /**
   * Steps through a hierarchy, where most nodes have no row and few are reached twice. Each loop
   * does one thing, so that those over single nodes have no branch to mispredict.
   */
  private void pushSparse(int[] frontier, int start, int end, IntArrayList reached) {
    IntArrayList starts = new IntArrayList(CHUNK);
    IntArrayList ends = new IntArrayList();
    for (int from = start; from < end; from += CHUNK) {
      keepBusy(frontier, from, from + Math.min(CHUNK, end - from), busy(), starts);
      followRows(starts, 0, ends, null);
      reached.addElements(reached.size(), ends.elements(), 0, ends.size());
    }
  }

  /** Fills a list with those of a range of terms that may have edges. */
  private static void keepBusy(
      int[] ids, int from, int to, long @Nullable [] busy, IntArrayList kept) {
    kept.size(to - from);
    int[] into = kept.elements();
    int count = 0;
    for (int at = from; at < to; at++) {
      int id = ids[at];
      into[count] = id;
      count += id < 0 ? 0 : busy == null ? 1 : (int) (busy[id >>> 6] >>> id) & 1;
    }
    kept.size(count);
  }

  /**
   * Takes nodes off the end of one list, and fills another with the wanted ones they newly reach.
   */
  private void followRows(
      IntArrayList nodes, int from, IntArrayList ends, long @Nullable [] wanted) {
    ends.clear();
    hop.edges().appendEnds(nodes.elements(), from, nodes.size(), ends);
    nodes.size(from);
    run.spend(CHUNK + (long) ends.size());
    seen.addNodes(ends, wanted);
  }

  /** An unseen node stops at its first neighbour in the frontier (Beamer et al., SC 2012). */
  private boolean isPullCheaper(int frontier) {
    double nodes = run.snapshot().nodeLimit();
    double degree = hop.meanDegree();
    double pull = nodes / 8 + (nodes - seen.nodeCount()) * (1 + Math.min(degree, nodes / frontier));
    return pull < frontier * (1 + degree);
  }

  private void pull(int[] from, int start, int end, long[] frontier, IntArrayList reached) {
    for (int at = start; at < end; at++) {
      if (from[at] >= 0) {
        frontier[from[at] >>> 6] |= 1L << from[at];
      }
    }
    Rows back = hop.inverse().edges();
    for (int node = 0, limit = run.snapshot().nodeLimit(); node < limit; node++) {
      if (!seen.contains(node)) {
        int degree = back.moveTo(node);
        int i = 0;
        while (i < degree && (frontier[back.get(i) >>> 6] & (1L << back.get(i))) == 0) {
          i++;
        }
        if (i < degree) {
          seen.add(node);
          reached.add(node);
        }
        run.spend(i + 1L);
      }
    }
    Arrays.fill(frontier, 0);
  }
}
