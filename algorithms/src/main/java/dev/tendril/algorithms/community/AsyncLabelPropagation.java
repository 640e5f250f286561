package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NeighborBuffer;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Tally;
import dev.tendril.algorithms.internal.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Finds communities in which no node has more weight of edges to another than to its own. Nodes
 * take the commonest label around them one at a time, in a random order, until none would change
 * (Raghavan, Albert and Kumara, 2007). Unlike {@link LabelPropagation} it always settles, since
 * each change adds weight within communities. Direction and loops are ignored, and weights must not
 * be negative.
 *
 * <p>Only the neighbours of a node that changed are asked again (Traag and Šubelj, 2023). About O(n
 * + m) time, and O(n) memory.
 */
public final class AsyncLabelPropagation implements Algorithm<Partition> {
  private static final int UNLABELLED = -1;

  /** Sums that differ by rounding alone must not pass for a gain, or labels could go round. */
  private static final double GAIN = 1 + 1e-12;

  private final Adjacency graph;
  private @Nullable Partition given;
  private long seed;

  private AsyncLabelPropagation(Adjacency graph) {
    this.graph = graph.undirected();
  }

  public static AsyncLabelPropagation of(Adjacency graph) {
    return new AsyncLabelPropagation(graph);
  }

  /**
   * Fixes the groups of some nodes. All that they reach then join one of those groups, and only the
   * other nodes form new ones.
   */
  public AsyncLabelPropagation from(Partition some) {
    some.nodes().forEach(node -> NodeIds.require(graph, node));
    given = some;
    return this;
  }

  /** Sets the order of the nodes, and how ties fall. */
  public AsyncLabelPropagation seed(long seed) {
    this.seed = seed;
    return this;
  }

  @Override
  public Partition run(Execution execution) {
    Memory.require(execution, "Label propagation", graph, 48, 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    Spread spread = new Spread(execution);
    if (given != null) {
      spread.fix(given);
    }
    spread.free();
    return Partition.byLabel(spread.labels);
  }

  /** A label is the id of a node that had it first. */
  private final class Spread {
    private final int[] labels = new int[graph.nodeLimit()];
    private final NeighborBuffer row = new NeighborBuffer(graph.outgoing());
    private final Tally votes = new Tally(labels.length);
    private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();

    /** Set for the nodes in the queue, and for good for those whose labels are fixed. */
    private final boolean[] held = new boolean[labels.length];

    private final Random random = new Random(seed);
    private final Pulse pulse;

    Spread(Execution execution) {
      pulse = new Pulse(execution, "Label propagation");
      Arrays.fill(labels, UNLABELLED);
    }

    void fix(Partition some) {
      int[] nodes = IntArrays.shuffle(some.nodes().toArray(), random);
      int[] firsts = new int[some.count()];
      Arrays.stream(nodes).forEach(node -> firsts[some.groupOf(node)] = node);
      for (int node : nodes) {
        labels[node] = firsts[some.groupOf(node)];
        held[node] = true;
      }
      for (int node : nodes) {
        wakeNeighbors(row.moveTo(node), labels[node]);
      }
      settle();
    }

    void free() {
      int[] nodes = graph.nodes().stream().filter(node -> labels[node] == UNLABELLED).toArray();
      for (int node : IntArrays.shuffle(nodes, random)) {
        labels[node] = node;
        held[node] = true;
        queue.enqueue(node);
      }
      settle();
    }

    private void settle() {
      while (!queue.isEmpty()) {
        int node = queue.dequeueInt();
        int degree = row.moveTo(node);
        int label = commonest(node, degree);
        if (label != labels[node]) {
          labels[node] = label;
          wakeNeighbors(degree, label);
        }
        held[node] = false;
        pulse.add(degree + 1L);
      }
    }

    private int commonest(int node, int degree) {
      int[] ends = row.ends();
      double[] weights = graph.isWeighted() ? row.weights() : null;
      for (int i = 0; i < degree; i++) {
        if (ends[i] != node && labels[ends[i]] != UNLABELLED) {
          votes.add(labels[ends[i]], weights == null ? 1 : weights[i]);
        }
      }
      int best = labels[node];
      double most = best == UNLABELLED ? 0 : votes.sum(best) * GAIN;
      for (int i = 0, ties = 0; i < votes.size(); i++) {
        double sum = votes.sum(votes.id(i));
        ties = sum > most ? 1 : sum == most && ties > 0 ? ties + 1 : ties;
        if (sum > most || (sum == most && ties > 0 && random.nextInt(ties) == 0)) {
          best = votes.id(i);
          most = sum;
        }
      }
      votes.clear();
      return best;
    }

    private void wakeNeighbors(int degree, int label) {
      int[] ends = row.ends();
      for (int i = 0; i < degree; i++) {
        if (!held[ends[i]] && labels[ends[i]] != label) {
          held[ends[i]] = true;
          queue.enqueue(ends[i]);
        }
      }
    }
  }
}
