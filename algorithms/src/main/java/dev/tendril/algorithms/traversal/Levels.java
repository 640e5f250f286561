package dev.tendril.algorithms.traversal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Bits;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeSet;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.storage.Neighbors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A breadth-first search under way. The last level of the nodes so far is its frontier. */
final class Levels {
  private static final String TASK = "A breadth-first search";
  private static final int SMALL_FRONTIER = 8;
  private static final int SAMPLES = 1024;
  private static final int PARALLEL_ARCS = 1 << 15;

  /** A pull stops at a node's first parent, so it reads about this fraction of the open arcs. */
  private static final int PULL_ADVANTAGE = 16;

  private final Adjacency graph;
  private final Execution execution;
  private final Neighbors out;
  private final Pulse pulse;
  private final NodeSet settled;
  private int[] nodes = new int[16];
  private int[] parents = new int[16];
  private int[] depths = new int[16];
  private int size;
  private int frontierStart;
  private int depth;
  private long arcs = -1;
  private long spentArcs;

  /** How many ids are settled without being reached, because no edge leads to them. */
  private int unreachable;

  private @Nullable ParentSearch parentSearch;

  Levels(Adjacency graph, int[] starts, Execution execution) {
    this.graph = graph;
    this.execution = execution;
    out = graph.outgoing();
    pulse = new Pulse(execution, "Searching");
    settled = new NodeSet(graph.nodeLimit());
    for (int start : starts) {
      visit(start, Adjacency.NONE);
    }
  }

  int size() {
    return size;
  }

  boolean hasFrontier() {
    return frontierStart < size;
  }

  boolean hasReached(int node) {
    return settled.contains(node);
  }

  Reached reachedFrom(int index) {
    return new Reached(nodes, parents, depths, index, size);
  }

  /** Adds the next level. */
  void advance() {
    int from = frontierStart;
    int to = size;
    frontierStart = to;
    depth++;
    long work = to - from > SMALL_FRONTIER ? estimateArcs(from, to) : 0;
    if (pullIsCheaper(work)) {
      pull(from, to);
    } else if (work >= PARALLEL_ARCS && execution.threads() > 1) {
      pushInParallel(from, to, work);
    } else {
      push(from, to);
    }
    spentArcs += work;
  }

  private long estimateArcs(int from, int to) {
    int stride = 1 + (to - from) / SAMPLES;
    long sum = 0;
    for (int i = from; i < to; i += stride) {
      sum += out.moveTo(nodes[i]);
    }
    return sum * stride;
  }

  private boolean pullIsCheaper(long work) {
    if (work <= graph.nodeLimit() - size - unreachable) {
      return false;
    }
    arcs = arcs < 0 ? graph.estimatedArcs() : arcs;
    return work > (arcs - spentArcs) / PULL_ADVANTAGE;
  }

  private void push(int from, int to) {
    for (int at = from; at < to; at++) {
      int node = nodes[at];
      int degree = out.moveTo(node);
      for (int i = 0; i < degree; i++) {
        visit(out.get(i), node);
      }
      pulse.add(degree + 1L);
    }
  }

  /** Tasks only propose, and their proposals are taken in order, so this equals {@link #push}. */
  private void pushInParallel(int from, int to, long work) {
    int grain = (int) Math.max(1, (to - from) * (PARALLEL_ARCS / 4L) / work);
    int batch = (int) Math.min(to - from, 64L * grain);
    for (int at = from; at < to; at += batch) {
      int offset = at;
      for (Found found :
          Workers.map(
              execution,
              Math.min(batch, to - at),
              grain,
              (a, b) -> propose(offset + a, offset + b))) {
        for (int i = 0; i < found.nodes().size(); i++) {
          visit(found.nodes().getInt(i), found.parents().getInt(i));
        }
      }
    }
  }

  private Found propose(int from, int to) {
    Neighbors row = graph.outgoing();
    Found found = new Found(0);
    for (int at = from; at < to; at++) {
      for (int i = 0, degree = row.moveTo(nodes[at]); i < degree; i++) {
        int next = row.get(i);
        if (!settled.contains(next)) {
          found.add(next, nodes[at]);
        }
      }
    }
    return found;
  }

  private void pull(int from, int to) {
    long[] frontier = Bits.below(graph.nodeLimit());
    for (int at = from; at < to; at++) {
      Bits.add(frontier, nodes[at]);
    }
    ParentSearch search =
        parentSearch == null ? new ParentSearch(graph, settled.words()) : parentSearch;
    parentSearch = search;
    List<Found> parts = search.run(frontier, execution);
    unreachable = search.orphanCount();
    // A search that pulls goes on to reach most of what it can, so room for all is made at once.
    reserve(graph.nodeLimit() - unreachable - size);
    for (Found found : parts) {
      found.nodes().getElements(0, nodes, size, found.nodes().size());
      found.parents().getElements(0, parents, size, found.nodes().size());
      size += found.nodes().size();
    }
    Arrays.fill(depths, to, size, depth);
  }

  private void visit(int node, int parent) {
    if (settled.add(node)) {
      reserve(1);
      nodes[size] = node;
      parents[size] = parent;
      depths[size++] = depth;
    }
  }

  private void reserve(int more) {
    if (size + more > nodes.length) {
      int capacity = (int) Math.min(graph.nodeLimit(), Math.max(2L * size, size + more));
      Memory.require(execution, TASK, 3.0 * Integer.BYTES * capacity);
      nodes = Arrays.copyOf(nodes, capacity);
      parents = Arrays.copyOf(parents, capacity);
      depths = Arrays.copyOf(depths, capacity);
    }
  }
}
