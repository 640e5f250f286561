package dev.tendril.algorithms.traversal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeSet;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A breadth-first search under way. The last level of the nodes so far is its frontier. */
final class Levels {
  private static final String TASK = "A breadth-first search";
  private static final int SMALL_FRONTIER = 8;
  private static final int SAMPLES = 1024;
  private static final int PARALLEL_ARCS = 1 << 15;
  private static final int WORDS_PER_TASK = 256;
  private static final int WORDS_PER_BLOCK = 8;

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

  private long @Nullable [] withoutParents;

  /** Nodes and their parents, found by one task. */
  private record Found(IntArrayList nodes, IntArrayList parents) {
    Found() {
      this(new IntArrayList(), new IntArrayList());
    }

    void add(int node, int parent) {
      nodes.add(node);
      parents.add(parent);
    }
  }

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
        for (int i = 0; i < found.nodes.size(); i++) {
          visit(found.nodes.getInt(i), found.parents.getInt(i));
        }
      }
    }
  }

  private Found propose(int from, int to) {
    Neighbors row = graph.outgoing();
    Found found = new Found();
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
    long[] reached = settled.words();
    long[] frontier = new long[reached.length];
    for (int at = from; at < to; at++) {
      frontier[nodes[at] >>> 6] |= 1L << nodes[at];
    }
    long[] orphans = withoutParents == null ? new long[reached.length] : withoutParents;
    withoutParents = orphans;
    List<Found> parts =
        Workers.map(
            execution,
            reached.length,
            WORDS_PER_TASK,
            (a, b) -> pull(a, b, frontier, reached, orphans));
    unreachable = Arrays.stream(orphans).mapToInt(Long::bitCount).sum();
    // A search that pulls goes on to reach most of what it can, so room for all is made at once.
    reserve(graph.nodeLimit() - unreachable - size);
    for (Found found : parts) {
      found.nodes.getElements(0, nodes, size, found.nodes.size());
      found.parents.getElements(0, parents, size, found.nodes.size());
      size += found.nodes.size();
    }
    Arrays.fill(depths, to, size, depth);
  }

  /** Looks for a parent of each open node in these words, which no other task touches. */
  private Found pull(int fromWord, int toWord, long[] frontier, long[] reached, long[] orphans) {
    Neighbors in = graph.incoming();
    int most = 0;
    for (int word = fromWord; word < toWord; word++) {
      most += Long.bitCount(~(reached[word] | orphans[word]));
    }
    Found found = new Found(new IntArrayList(most), new IntArrayList(most));
    int[] open = new int[Long.SIZE * WORDS_PER_BLOCK];
    int[] candidates = new int[open.length];
    for (int block = fromWord; block < toWord; block += WORDS_PER_BLOCK) {
      int count = 0;
      for (int word = block; word < Math.min(toWord, block + WORDS_PER_BLOCK); word++) {
        for (long bits = ~(reached[word] | orphans[word]); bits != 0; bits &= bits - 1) {
          open[count] = word << 6 | Long.numberOfTrailingZeros(bits);
          count += open[count] < graph.nodeLimit() ? 1 : 0;
        }
      }
      readFirstParents(in, open, count, candidates);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int node = open[i];
        int parent = candidates[i];
        if (parent == Adjacency.NONE) {
          orphans[node >>> 6] |= 1L << node;
        } else if (has(frontier, parent) || (parent = laterParent(in, node, frontier)) >= 0) {
          reached[node >>> 6] |= 1L << node;
          open[kept] = node;
          candidates[kept++] = parent;
        }
      }
      found.nodes.addElements(found.nodes.size(), open, 0, kept);
      found.parents.addElements(found.parents.size(), candidates, 0, kept);
    }
    return found;
  }

  /** Each row's start is a cache miss, and they overlap only if no branch waits for them. */
  private static void readFirstParents(Neighbors in, int[] nodes, int count, int[] parents) {
    for (int i = 0; i < count; i++) {
      parents[i] = in.moveTo(nodes[i]) == 0 ? Adjacency.NONE : in.get(0);
    }
  }

  private static int laterParent(Neighbors in, int node, long[] frontier) {
    int degree = in.moveTo(node);
    for (int i = 1; i < degree; i++) {
      if (has(frontier, in.get(i))) {
        return in.get(i);
      }
    }
    return Adjacency.NONE;
  }

  private static boolean has(long[] bits, int node) {
    return (bits[node >>> 6] & 1L << node) != 0;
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
