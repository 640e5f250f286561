package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.TermSet;
import dev.tendril.storage.internal.Rows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Moves frontiers one step along edges, each in the way that suits its size. */
final class EdgeSearch implements Walk.Search {
  // A smaller or sparser frontier is not worth a bitmap of all nodes.
  private static final int LEAST_REORDERED = 256;
  private static final int SPARSEST_REORDERED = 256;

  /** A search that has visited one node in this many can afford a sweep over all of them. */
  private static final int SWEEP_AFTER = 4;

  /** With more edges a node than this, few nodes have none. */
  private static final int DENSEST_SWEPT = 2;

  private static final int CHUNK = 1024;

  private int[] ends = {};
  private final Hop hop;
  private final Run run;
  private final TermSet seen;
  private final int reorderedFrom;

  /** A bit for each node, all clear between steps. */
  private long @Nullable [] marks;

  EdgeSearch(Hop hop, TermSet seen, boolean anyOrder) {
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
    if (marks == null) {
      marks = new long[run.snapshot().nodeLimit() / Long.SIZE + 1];
    }
    if (isPullCheaper(end - start)) {
      pull(from.elements(), start, end, marks, reached);
    } else if (hop.meanDegree() < DENSEST_SWEPT) {
      pushSparse(from.elements(), start, end, reached);
    } else {
      markEnds(from.elements(), start, end, marks);
      seen.takeAll(marks, reached);
    }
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

  /** Marks the far ends, so that they come out by id and their own rows are then read in order. */
  private void markEnds(int[] frontier, int start, int end, long[] marked) {
    Rows rows = hop.edges();
    for (int at = start; at < end; at++) {
      int degree = frontier[at] < 0 ? 0 : rows.moveTo(frontier[at]);
      for (int i = 0; i < degree; i++) {
        int node = rows.get(i);
        marked[node >>> 6] |= 1L << node;
      }
      run.spend(degree + 1L);
    }
  }

  /**
   * Steps through a hierarchy, where most nodes have no row and few are reached twice. Each loop
   * does one thing, so that those over single nodes have no branch to mispredict.
   */
  private void pushSparse(int[] frontier, int start, int end, IntArrayList reached) {
    long[] busy = hop.busyNodes(seen.nodeCount() > run.snapshot().nodeLimit() / SWEEP_AFTER);
    Rows rows = hop.edges();
    int[] starts = new int[CHUNK];
    for (int from = start; from < end; from += CHUNK) {
      int count = keepBusy(frontier, from, from + Math.min(CHUNK, end - from), busy, starts);
      int found = copyRows(rows, starts, count);
      seen.addNodes(ends, found, reached);
      run.spend(CHUNK + (long) found);
    }
  }

  private static int keepBusy(
      int[] frontier, int from, int to, long @Nullable [] busy, int[] into) {
    int count = 0;
    for (int at = from; at < to; at++) {
      int term = frontier[at];
      into[count] = term;
      count += term < 0 ? 0 : busy == null ? 1 : (int) (busy[term >>> 6] >>> term) & 1;
    }
    return count;
  }

  private int copyRows(Rows rows, int[] starts, int count) {
    int found = 0;
    for (int at = 0; at < count; at++) {
      int degree = rows.moveTo(starts[at]);
      if (found + degree > ends.length) {
        ends = IntArrays.grow(ends, found + degree);
      }
      int[] into = ends;
      for (int i = 0; i < degree; i++) {
        into[found + i] = rows.get(i);
      }
      found += degree;
    }
    return found;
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
