package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.BitSet;

/**
 * The skeleton of every depth-first algorithm, on a stack of its own.
 *
 * <p>The rows along the current path are copied onto that stack. Moving a cursor back to a row may
 * cost the row's length, which would make a star quadratic.
 */
public abstract class DepthFirstSearch {
  /** The edge by which a root is entered. */
  protected static final long NO_EDGE = -1;

  private final Neighbors row;
  private final Pulse pulse;
  private final BitSet seen = new BitSet();
  private final IntArrayList path = new IntArrayList();
  private final IntArrayList rowStarts = new IntArrayList();
  private int[] ends = {};
  private long[] edges = {};
  private int pending;
  private boolean stopped;

  protected DepthFirstSearch(Neighbors row, Pulse pulse) {
    this.row = row;
    this.pulse = pulse;
  }

  /** Hears that a node is reached. The path ends in it. A root's parent is negative. */
  protected abstract void enter(int node, int parent, long edge);

  /** Hears of an edge to a node that was reached before. */
  protected void meet(int node, int other, long edge) {}

  /** Hears that all of a node's edges have been followed. */
  protected void leave(int node, int parent) {}

  /** Tells whether to follow a node's edges in the order of their ids, which may take a sort. */
  protected boolean inOrderAdded() {
    return false;
  }

  /** Ends the search for good. */
  protected final void stop() {
    stopped = true;
  }

  /** Returns the nodes from the root to the current one. */
  protected final IntList path() {
    return path;
  }

  /** Searches from each of these nodes that is not reached by then. */
  public final void searchAll(BitSet roots) {
    for (int root = roots.nextSetBit(0); root >= 0 && !stopped; root = roots.nextSetBit(root + 1)) {
      search(root);
    }
  }

  /** Searches from a node unless it has been reached. */
  public final void search(int root) {
    if (!seen.get(root) && !stopped) {
      push(root, Adjacency.NONE, NO_EDGE);
    }
    while (!path.isEmpty() && !stopped) {
      int node = path.topInt();
      if (pending == rowStarts.topInt()) {
        path.popInt();
        rowStarts.popInt();
        leave(node, path.isEmpty() ? Adjacency.NONE : path.topInt());
      } else if (seen.get(ends[--pending])) {
        meet(node, ends[pending], edges[pending]);
      } else {
        push(ends[pending], node, edges[pending]);
      }
    }
  }

  private void push(int node, int parent, long edge) {
    seen.set(node);
    path.add(node);
    rowStarts.add(pending);
    enter(node, parent, edge);
    int degree = row.moveTo(node);
    pulse.add(degree + 1L);
    int start = pending;
    pending = Memory.arrayLength("A depth-first search", (long) start + degree);
    ends = IntArrays.grow(ends, pending, start);
    edges = LongArrays.grow(edges, pending, start);
    boolean ordered = true;
    for (int i = 0, at = pending - 1; i < degree; i++, at--) {
      ends[at] = row.get(i);
      edges[at] = row.edge(i);
      ordered &= i == 0 || edges[at] > edges[at + 1];
    }
    if (!ordered && inOrderAdded()) {
      it.unimi.dsi.fastutil.Arrays.quickSort(
          start, pending, (a, b) -> Long.compare(edges[b], edges[a]), this::swap);
    }
  }

  private void swap(int a, int b) {
    IntArrays.swap(ends, a, b);
    LongArrays.swap(edges, a, b);
  }
}
