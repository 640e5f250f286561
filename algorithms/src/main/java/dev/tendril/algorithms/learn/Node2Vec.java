package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Gives each node a vector that lies close to those of the nodes that random walks meet near it, as
 * a row for each node id (Grover and Leskovec, 2016). Walks follow outgoing edges by weight, which
 * must not be negative, and take no loops.
 *
 * <p>Skip-gram with five negative samples (Mikolov and others, 2013), on one thread so that a seed
 * gives one answer. Walks are not kept. O(window · dimensions) time for each step of a walk, and
 * O(m + n · dimensions) memory.
 */
public final class Node2Vec implements Algorithm<FloatMatrix> {
  private static final int NEGATIVES = 5;
  private static final float FIRST_RATE = 0.025f;

  private final Adjacency graph;
  private final int dimensions;
  private int walks = 10;
  private int length = 40;
  private int window = 5;
  private double p = 1;
  private double q = 1;
  private long seed;

  private Node2Vec(Adjacency graph, int dimensions) {
    this.graph = graph;
    this.dimensions = dimensions;
  }

  public static Node2Vec of(Adjacency graph, int dimensions) {
    Checks.atLeast(1, dimensions, "The number of dimensions");
    return new Node2Vec(graph, dimensions);
  }

  /** Sets how many walks start at each node, and how many nodes each has: 10 of 40 unless set. */
  public Node2Vec walks(int count, int length) {
    Checks.atLeast(1, count, "The number of walks");
    Checks.atLeast(2, length, "The length of a walk");
    walks = count;
    this.length = length;
    return this;
  }

  /** Sets how many steps apart two nodes of a walk may be and count as near: 5 unless set. */
  public Node2Vec window(int window) {
    Checks.atLeast(1, window, "The window");
    this.window = window;
    return this;
  }

  /**
   * Divides the weight of the step back by p, and that of a step to a node that the last one has no
   * edge to by q: both 1 unless set.
   */
  public Node2Vec bias(double p, double q) {
    Checks.that(p >= 1e-6 && p <= 1e6, "p must lie between 1e-6 and 1e6", p);
    Checks.that(q >= 1e-6 && q <= 1e6, "q must lie between 1e-6 and 1e6", q);
    this.p = p;
    this.q = q;
    return this;
  }

  public Node2Vec seed(long seed) {
    this.seed = seed;
    return this;
  }

  @Override
  public FloatMatrix run(Execution execution) {
    double bytes =
        (12.0 * dimensions + 96) * graph.nodeLimit() + 24.0 * (double) graph.estimatedArcs();
    Memory.require(execution, "node2vec", bytes + 4.0 * length);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    float[] result =
        new float[Memory.arrayLength("node2vec", (long) graph.nodeLimit() * dimensions)];
    int[] nodes = graph.nodes().stream().toArray();
    SplittableRandom random = new SplittableRandom(seed);
    BiasedWalks walker = new BiasedWalks(graph, p, q, random, execution);
    SkipGram model = new SkipGram(nodes, random, execution);
    int[] walk = new int[length];
    Random order = new Random(seed);
    long done = 0;
    for (int round = 0; round < walks; round++) {
      for (int start : IntArrays.shuffle(nodes, order)) {
        double left = 1 - (double) done++ / walks / nodes.length;
        model.learn(walk, walker.walk(start, walk), FIRST_RATE * (float) Math.max(1e-4, left));
      }
      execution.monitor().progress("node2vec", round + 1L, walks);
    }
    for (int node : nodes) {
      System.arraycopy(model.places[node], 0, result, node * dimensions, dimensions);
    }
    return FloatMatrix.wrap(graph.nodeLimit(), dimensions, result);
  }

  private final class SkipGram {
    private final float[][] places = new float[graph.nodeLimit()][];
    private final float[][] contexts = new float[places.length][];
    private final float[] change = new float[dimensions];
    private final SplittableRandom random;
    private final Pulse pulse;

    /** Each node as often as its degree to the power 3/4, since walks meet nodes by degree. */
    private final int[] noise;

    SkipGram(int[] nodes, SplittableRandom random, Execution execution) {
      this.random = random;
      pulse = new Pulse(execution, "node2vec");
      Neighbors in = graph.incoming();
      IntArrayList drawn = new IntArrayList();
      for (int node : nodes) {
        places[node] = new float[dimensions];
        contexts[node] = new float[dimensions];
        for (int j = 0; j < dimensions; j++) {
          places[node][j] = (random.nextFloat() - 0.5f) / dimensions;
        }
        for (long copies = Math.round(Math.pow(in.moveTo(node), 0.75)); copies > 0; copies--) {
          drawn.add(node);
        }
      }
      noise = drawn.toIntArray();
    }

    void learn(int[] walk, int size, float rate) {
      for (int at = 0; at < size; at++) {
        // A window of random width weighs near nodes more.
        int reach = 1 + random.nextInt(Math.min(window, size));
        int end = at + Math.min(reach, size - 1 - at);
        for (int near = Math.max(0, at - reach); near <= end; near++) {
          if (near != at) {
            pull(places[walk[near]], walk[at], rate);
          }
        }
        pulse.add(1);
      }
    }

    private void pull(float[] place, int context, float rate) {
      Arrays.fill(change, 0);
      step(place, contexts[context], 1, rate);
      for (int i = 0; i < NEGATIVES; i++) {
        int other = noise[random.nextInt(noise.length)];
        if (other != context) {
          step(place, contexts[other], 0, rate);
        }
      }
      Floats.add(place, change, place);
      pulse.add(dimensions);
    }

    private void step(float[] place, float[] context, int label, float rate) {
      float factor = rate * (label - (float) (1 / (1 + Math.exp(-Floats.dot(place, context)))));
      addScaled(factor, context, change);
      addScaled(factor, place, context);
    }
  }

  private static void addScaled(float factor, float[] values, float[] into) {
    for (int j = 0; j < into.length; j++) {
      into[j] += factor * values[j];
    }
  }
}
