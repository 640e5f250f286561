package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.internal.RowBuffer;
import dev.tendril.algorithms.internal.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * {@link PageRank}'s scores on their way. Nearly all the time goes into looking up what the far end
 * of each edge sends, so a large graph sends floats, twice as many of which stay in the cache.
 */
final class PowerIteration {
  private static final int NODES_PER_TASK = 1 << 12;

  private final Adjacency graph;
  private final double damping;
  private final BitSet targets;
  private final int targetCount;
  private final boolean byChanges;
  private final Execution execution;
  private final Queue<RowBuffer> idle = new ConcurrentLinkedQueue<>();
  private final double[] scores;

  /** The inverse of the weight that leaves each node, or 0 if none does. */
  private final double[] splits;

  private final int[] deadEnds;

  /** What each node has sent for each unit of an edge's weight. */
  private final double[] sent;

  /** The latest addition to that, and the sum of all that a node has received; else empty. */
  private final float[] changes;

  private final double[] received;

  /** Restarts at the targets. Sending changes works only without weights. */
  PowerIteration(
      Adjacency graph, double damping, BitSet targets, boolean byChanges, Execution execution) {
    this.graph = graph;
    this.damping = damping;
    this.targets = targets;
    this.byChanges = byChanges;
    this.execution = execution;
    targetCount = targets.cardinality();
    scores = new double[graph.nodeLimit()];
    splits = new double[scores.length];
    sent = new double[scores.length];
    changes = new float[byChanges ? scores.length : 0];
    received = new double[changes.length];
    NodeScores leaving = Degrees.outgoing(graph).run(execution);
    IntArrayList stuck = new IntArrayList();
    for (int node = 0; node < scores.length; node++) {
      scores[node] = targets.get(node) ? 1.0 / targetCount : 0;
      if (leaving.score(node) > 0) {
        splits[node] = 1 / leaving.score(node);
      } else {
        stuck.add(node);
      }
    }
    deadEnds = stuck.toIntArray();
  }

  double[] scores() {
    return scores;
  }

  /** Returns by how much the scores changed in all. */
  double advance() {
    double stranded = Workers.sum(execution, deadEnds.length, NODES_PER_TASK, this::stranded);
    double restart = (1 - damping + damping * stranded) / targetCount;
    Workers.forEach(
        execution, scores.length, NODES_PER_TASK, byChanges ? this::sendChanges : this::send);
    return Workers.sum(execution, scores.length, NODES_PER_TASK, (a, b) -> pull(restart, a, b));
  }

  private double stranded(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += scores[deadEnds[i]];
    }
    return sum;
  }

  private void send(int from, int to) {
    for (int node = from; node < to; node++) {
      sent[node] = scores[node] * splits[node];
    }
  }

  private void sendChanges(int from, int to) {
    for (int node = from; node < to; node++) {
      changes[node] = (float) (scores[node] * splits[node] - sent[node]);
      sent[node] += changes[node];
    }
  }

  private double pull(double restart, int from, int to) {
    RowBuffer in =
        Objects.requireNonNullElseGet(idle.poll(), () -> new RowBuffer(graph.incoming()));
    double change = 0;
    for (int node = from; node < to; node++) {
      double score = damping * inflow(in, node) + (targets.get(node) ? restart : 0);
      change += Math.abs(score - scores[node]);
      scores[node] = score;
    }
    idle.add(in);
    return change;
  }

  private double inflow(RowBuffer in, int node) {
    int degree = in.moveTo(node);
    if (degree == 0) {
      return 0;
    }
    if (byChanges) {
      received[node] += sum(in.ends(), degree, changes);
      return Math.max(0, received[node]);
    }
    return graph.isWeighted()
        ? sum(in.ends(), in.weights(), degree, sent)
        : sum(in.ends(), degree, sent);
  }

  private static double sum(int[] ends, int degree, float[] values) {
    double sum = 0;
    for (int i = 0; i < degree; i++) {
      sum += values[ends[i]];
    }
    return sum;
  }

  private static double sum(int[] ends, int degree, double[] values) {
    double sum = 0;
    for (int i = 0; i < degree; i++) {
      sum += values[ends[i]];
    }
    return sum;
  }

  private static double sum(int[] ends, double[] weights, int degree, double[] values) {
    double sum = 0;
    for (int i = 0; i < degree; i++) {
      sum += values[ends[i]] * weights[i];
    }
    return sum;
  }
}
