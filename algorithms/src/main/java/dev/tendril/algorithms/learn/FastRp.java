package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;
import dev.tendril.algorithms.matrix.Matrices;
import dev.tendril.storage.Neighbors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Gives each node a vector that lies close to those of nodes with similar surroundings, as a row
 * for each node id.
 *
 * <p>Fast random projection (Chen and others, 2019): nodes start from sparse random vectors, and
 * each round takes the weighted sum of a node's outgoing neighbours, scaled to length 1. The result
 * is a weighted sum of the rounds. O((n + m)·d) time a round, O(n·d) memory.
 */
public final class FastRp implements Algorithm<FloatMatrix> {
  private static final int NODES_PER_TASK = 1 << 9;

  private final Adjacency graph;
  private final int dimensions;
  private double[] roundWeights = {0.5, 1, 1, 1};
  private @Nullable FloatMatrix features;
  private long seed;

  private FastRp(Adjacency graph, int dimensions) {
    this.graph = graph;
    this.dimensions = dimensions;
  }

  public static FastRp of(Adjacency graph, int dimensions) {
    Checks.atLeast(1, dimensions, "The number of dimensions");
    return new FastRp(graph, dimensions);
  }

  /** Weighs a node's own start, and then each round: 0.5, 1, 1, 1 unless set. */
  public FastRp roundWeights(double... weights) {
    Checks.atLeast(1, weights.length, "The number of weights");
    for (double weight : weights) {
      Checks.that(Double.isFinite(weight), "A round's weight must be finite", weight);
    }
    roundWeights = weights.clone();
    return this;
  }

  /** Adds a random projection of features to the start: a row for each node, by rising id. */
  public FastRp features(FloatMatrix features) {
    int nodes = graph.nodes().cardinality();
    Checks.that(features.rows() == nodes, "The number of rows must be " + nodes, features.rows());
    ModelChecks.requireFinite(features);
    this.features = features;
    return this;
  }

  public FastRp seed(long seed) {
    this.seed = seed;
    return this;
  }

  @Override
  public FloatMatrix run(Execution execution) {
    Memory.require(execution, "FastRP", (12.0 * dimensions + 48) * graph.nodeLimit());
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    int[] nodes = graph.nodes().stream().toArray();
    float[] result = new float[Memory.arrayLength("FastRP", (long) graph.nodeLimit() * dimensions)];
    float[][] current = start(nodes, execution);
    float[][] next = rows(nodes);
    for (int round = 0; round < roundWeights.length; round++) {
      if (round > 0) {
        spread(nodes, current, next, execution);
        float[][] spare = current;
        current = next;
        next = spare;
      }
      float weight = (float) roundWeights[round];
      for (int node : nodes) {
        for (int j = 0; j < dimensions; j++) {
          result[node * dimensions + j] += weight * current[node][j];
        }
      }
      execution.monitor().progress("FastRP", round + 1, roundWeights.length);
    }
    return FloatMatrix.wrap(graph.nodeLimit(), dimensions, result);
  }

  private float[][] rows(int[] nodes) {
    float[][] rows = new float[graph.nodeLimit()][];
    Arrays.stream(nodes).forEach(node -> rows[node] = new float[dimensions]);
    return rows;
  }

  private float[][] start(int[] nodes, Execution execution) {
    FloatMatrix projected = FloatMatrix.zeros(features == null ? 0 : nodes.length, dimensions);
    if (features != null) {
      float[][] axes = new float[features.columns()][];
      Arrays.setAll(axes, i -> randomVector(-1 - i, new float[dimensions]));
      Matrices.multiply(features, FloatMatrix.of(axes), projected, execution);
    }
    float[][] rows = rows(nodes);
    Workers.forEach(
        execution,
        nodes.length,
        NODES_PER_TASK,
        (from, to) -> {
          float[] own = new float[dimensions];
          for (int i = from; i < to; i++) {
            float[] row = normalize(randomVector(i, rows[nodes[i]]));
            if (features != null) {
              projected.copyRow(i, own, 0);
              Floats.add(row, normalize(own), row);
              normalize(row);
            }
          }
        });
    return rows;
  }

  /** A sixth of the entries are 1 and a sixth -1 (Achlioptas, 2003), and never all are 0. */
  private float[] randomVector(int index, float[] into) {
    SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + index);
    do {
      for (int j = 0; j < dimensions; j++) {
        int die = random.nextInt(6);
        into[j] = die < 2 ? 2 * die - 1 : 0;
      }
    } while (Floats.norm(into) == 0);
    return into;
  }

  private void spread(int[] nodes, float[][] current, float[][] next, Execution execution) {
    Workers.forEach(
        execution,
        nodes.length,
        NODES_PER_TASK,
        (from, to) -> {
          Neighbors edges = graph.outgoing();
          for (int i = from; i < to; i++) {
            float[] sum = next[nodes[i]];
            Arrays.fill(sum, 0);
            for (int k = 0, degree = edges.moveTo(nodes[i]); k < degree; k++) {
              float weight = (float) edges.weight(k);
              float[] neighbor = current[edges.get(k)];
              for (int j = 0; j < sum.length; j++) {
                sum[j] += weight * neighbor[j];
              }
            }
            normalize(sum);
          }
        });
  }

  private static float[] normalize(float[] vector) {
    float norm = Floats.norm(vector);
    if (norm > 0) {
      Floats.scale(vector, 1 / norm, vector);
    }
    return vector;
  }
}
