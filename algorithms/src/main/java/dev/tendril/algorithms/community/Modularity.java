package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.centrality.Degrees;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NeighborBuffer;
import dev.tendril.algorithms.internal.RowBatch;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.internal.check.Checks;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntToDoubleFunction;

/**
 * Measures how much more of the edges' weight lies within groups than chance would put there: by
 * Newman and Girvan's formula (2004), or with directed edges by Leicht and Newman's (2008), in
 * which an undirected edge counts as one each way. Weights must not be negative, and without any
 * weight the answer is 0.
 *
 * <p>Parallel; O(n + m) time, and O(n) memory.
 */
public final class Modularity implements Algorithm<Double> {
  private static final int NODES_PER_TASK = 1 << 14;

  private final Adjacency graph;
  private final Partition groups;
  private double resolution = 1;

  private Modularity(Adjacency graph, Partition groups) {
    this.graph = graph;
    this.groups = groups;
  }

  /** Takes a partition that puts each of the graph's nodes in a group. */
  public static Modularity of(Adjacency graph, Partition groups) {
    BitSet nodes = graph.nodes();
    for (int node = 0, end = nodes.length(); node < end; node++) {
      if ((node >= groups.nodeLimit() || groups.groupOf(node) < 0) && nodes.get(node)) {
        throw new BadArgumentException("The node " + graph.name(node) + " is in no group.");
      }
    }
    return new Modularity(graph, groups);
  }

  /** Sets the weight of chance, as {@link Leiden#resolution} does: 1 unless set. */
  public Modularity resolution(double resolution) {
    Checks.that(resolution >= 0, "The resolution must be at least 0", resolution);
    this.resolution = resolution;
    return this;
  }

  @Override
  public Double run(Execution execution) {
    Memory.require(execution, "Modularity", graph, 32 + 8 * execution.threads(), 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    boolean undirected = Edges.areUndirected(graph);
    double[] out = new double[groups.count()];
    double within =
        graph.isWeighted() ? weigh(execution, undirected, out) : count(execution, undirected, out);
    double[] in = undirected ? out : byGroup(Degrees.incoming(graph).run(execution)::score);
    double total = 0;
    for (double leaving : out) {
      total += leaving;
    }
    double byChance = 0;
    for (int group = 0; group < out.length; group++) {
      byChance += out[group] / total * (in[group] / total);
    }
    return total == 0 ? 0 : within / total - resolution * byChance;
  }

  private double[] byGroup(IntToDoubleFunction ofNode) {
    double[] sums = new double[groups.count()];
    for (int node = 0, limit = graph.nodeLimit(); node < limit; node++) {
      double amount = ofNode.applyAsDouble(node);
      if (amount > 0) {
        sums[groups.groupOf(node)] += amount;
      }
    }
    return sums;
  }

  /** Notes in {@code out} the weight that leaves each group's nodes, and returns how much stays. */
  private double weigh(Execution execution, boolean undirected, double[] out) {
    // By node first, so that the order of the sums does not depend on the threads.
    double[] leaving = new double[graph.nodeLimit()];
    double within =
        Workers.sum(
            execution,
            leaving.length,
            NODES_PER_TASK,
            (from, to) -> weigh(from, to, undirected, leaving));
    System.arraycopy(byGroup(node -> leaving[node]), 0, out, 0, out.length);
    return within;
  }

  private double weigh(int from, int to, boolean undirected, double[] leaving) {
    NeighborBuffer row = new NeighborBuffer(graph.outgoing());
    double within = 0;
    for (int node = from; node < to; node++) {
      int degree = row.moveTo(node);
      int[] ends = row.ends();
      double[] weights = row.weights();
      int group = degree == 0 ? -1 : groups.groupOf(node);
      double sum = 0;
      for (int i = 0; i < degree; i++) {
        // An undirected loop stands once in its row, and has two ends.
        double weight = weights[i] * (undirected && ends[i] == node ? 2 : 1);
        sum += weight;
        within += groups.groupOf(ends[i]) == group ? weight : 0;
      }
      leaving[node] = sum;
    }
    return within;
  }

  /** Notes in {@code out} how many edges leave each group's nodes, and returns how many stay. */
  private double count(Execution execution, boolean undirected, double[] out) {
    Queue<Counter> counters = new ConcurrentLinkedQueue<>();
    Workers.forEachWith(
        execution,
        graph.nodeLimit(),
        NODES_PER_TASK,
        () -> {
          Counter counter = new Counter(undirected);
          counters.add(counter);
          return counter;
        });
    double within = 0;
    for (Counter counter : counters) {
      Arrays.setAll(out, group -> out[group] + (double) counter.leaving[group]);
      within += (double) counter.within;
    }
    return within;
  }

  /** Reads a run of rows in one loop, since the end of each short row could not be foreseen. */
  private final class Counter implements Workers.Task, RowBatch.Run {
    private final RowBatch rows = new RowBatch(graph.outgoing());
    private final long[] leaving = new long[groups.count()];
    private final boolean undirected;

    /**
     * For each place among the far ends, how the node (in the upper half) and its group change just
     * before it.
     */
    private long[] steps = {};

    private int first;
    private long within;

    Counter(boolean undirected) {
      this.undirected = undirected;
    }

    @Override
    public void run(int from, int to) {
      for (first = from; first < to; first += RowBatch.CAPACITY) {
        rows.moveTo(first, Math.min(to, first + RowBatch.CAPACITY));
        rows.forEachRun(this);
      }
    }

    @Override
    public void accept(int fromPlace, int toPlace, int[] offsets, int[] ends) {
      int size = offsets[toPlace];
      steps = LongArrays.grow(steps, size, 0);
      long before = 0;
      for (int place = fromPlace; place < toPlace; place++) {
        int degree = offsets[place + 1] - offsets[place];
        if (degree > 0) {
          int group = groups.groupOf(first + place);
          long owner = (long) (first + place) << Integer.SIZE | group;
          leaving[group] += degree;
          steps[offsets[place]] = owner - before;
          before = owner;
        }
      }
      int inside = inside(ends, size);
      within += inside;
      for (int place = fromPlace; place < toPlace && offsets[place] < size; place++) {
        steps[offsets[place]] = 0;
      }
    }

    private int inside(int[] ends, int size) {
      long[] changes = steps;
      long owner = 0;
      int inside = 0;
      for (int at = 0; at < size; at++) {
        owner += changes[at];
        inside += ((groups.groupOf(ends[at]) ^ (int) owner) - 1) >>> 31;
        if (ends[at] == (int) (owner >>> Integer.SIZE) && undirected) {
          within++;
          leaving[(int) owner]++;
        }
      }
      return inside;
    }
  }
}
