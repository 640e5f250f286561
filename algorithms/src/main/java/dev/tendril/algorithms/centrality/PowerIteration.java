package dev.tendril.algorithms.centrality;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.NeighborBuffer;
import dev.tendril.algorithms.internal.RowBatch;
import dev.tendril.algorithms.internal.Workers;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.BitSet;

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
  private final double[] scores;

  /** The inverse of the weight that leaves each node, or 0 if none does. */
  private final double[] splits;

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
    splits = Degrees.outgoing(graph).count(execution);
    sent = new double[scores.length];
    changes = new float[byChanges ? scores.length : 0];
    received = new double[changes.length];
    Workers.forEach(execution, scores.length, NODES_PER_TASK, this::start);
  }

  private void start(int from, int to) {
    double share = 1.0 / targetCount;
    for (int node = from; node < to; node++) {
      scores[node] = targets.get(node) ? share : 0;
      splits[node] = splits[node] > 0 ? 1 / splits[node] : 0;
    }
  }

  double[] scores() {
    return scores;
  }

  /** Returns by how much the scores changed in all. */
  double advance() {
    double stranded = Workers.sum(execution, scores.length, NODES_PER_TASK, this::send);
    double restart = (1 - damping + damping * stranded) / targetCount;
    double[] moves = new double[scores.length / NODES_PER_TASK + 1];
    Workers.forEachWith(execution, scores.length, NODES_PER_TASK, () -> new Puller(restart, moves));
    return Arrays.stream(moves).sum();
  }

  /** Returns the scores that have no edge to leave by. */
  private double send(int from, int to) {
    if (byChanges) {
      for (int node = from; node < to; node++) {
        float change = (float) (scores[node] * splits[node] - sent[node]);
        changes[node] = change;
        sent[node] += change;
      }
    } else {
      for (int node = from; node < to; node++) {
        sent[node] = scores[node] * splits[node];
      }
    }
    double stranded = 0;
    for (int node = from; node < to; node++) {
      // This is 1 for a split of 0 and else 0, without a branch that would be a coin toss.
      stranded += scores[node] * (double) ((Double.doubleToRawLongBits(splits[node]) - 1) >>> 63);
    }
    return stranded;
  }

  /** Gives nodes their next scores, and notes for each range by how much they moved. */
  private final class Puller implements Workers.Task {
    private final RowBatch rows = new RowBatch(graph.incoming());
    private final NeighborBuffer weightedRow = new NeighborBuffer(graph.incoming());
    private final double[] inflows = new double[RowBatch.CAPACITY];
    private final double restart;
    private final double[] moves;
    private double[] running = {};

    Puller(double restart, double[] moves) {
      this.restart = restart;
      this.moves = moves;
    }

    @Override
    public void run(int from, int to) {
      double moved = 0;
      for (int first = from; first < to; first += inflows.length) {
        int count = Math.min(inflows.length, to - first);
        if (graph.isWeighted()) {
          sumWeighted(first, count);
        } else {
          rows.moveTo(first, first + count);
          rows.forEachRun(byChanges ? this::sumChanges : this::sumSent);
        }
        moved += update(first, count);
      }
      moves[from / NODES_PER_TASK] = moved;
    }

    private double update(int first, int count) {
      double moved = 0;
      for (int i = 0; i < count; i++) {
        int node = first + i;
        double inflow = inflows[i];
        if (byChanges) {
          received[node] += inflow;
          inflow = Math.max(0, received[node]);
        }
        double score = damping * inflow + (targets.get(node) ? restart : 0);
        moved += Math.abs(score - scores[node]);
        scores[node] = score;
      }
      return moved;
    }

    /**
     * Takes differences of one running sum, since a loop for each short row would mostly be
     * mispredicted. A double has digits to spare for that.
     */
    private void sumChanges(int from, int to, int[] offsets, int[] ends) {
      running = DoubleArrays.grow(running, offsets[to] + 1, 0);
      accumulate(changes, ends, offsets[to], running);
      for (int place = from; place < to; place++) {
        inflows[place] = running[offsets[place + 1]] - running[offsets[place]];
      }
    }

    private static void accumulate(float[] values, int[] ends, int length, double[] into) {
      double sum = 0;
      for (int i = 0; i < length; i++) {
        sum += values[ends[i]];
        into[i + 1] = sum;
      }
    }

    private void sumSent(int from, int to, int[] offsets, int[] ends) {
      double[] values = sent;
      for (int place = from; place < to; place++) {
        double sum = 0;
        for (int i = offsets[place], end = offsets[place + 1]; i < end; i++) {
          sum += values[ends[i]];
        }
        inflows[place] = sum;
      }
    }

    private void sumWeighted(int first, int count) {
      double[] values = sent;
      for (int place = 0; place < count; place++) {
        int degree = weightedRow.moveTo(first + place);
        int[] ends = weightedRow.ends();
        double[] weights = weightedRow.weights();
        double sum = 0;
        for (int i = 0; i < degree; i++) {
          sum += values[ends[i]] * weights[i];
        }
        inflows[place] = sum;
      }
    }
  }
}
