package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.RowBuffer;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Distances by buckets of one width, whose nodes are expanded in parallel. Rounded addition is
 * monotone, so the distances are exactly Dijkstra's in whatever order the threads get there.
 */
final class DeltaStepping {
  private static final VarHandle DISTANCE = MethodHandles.arrayElementVarHandle(double[].class);
  private static final int SAMPLES = 1024;
  private static final int DEGREE_SAMPLES = 31;
  private static final int NODES_PER_TASK = 64;

  /** Giving up after so many passes over the graph bounds the cost of an unlucky width. */
  private static final int MOST_PASSES = 8;

  private final Adjacency graph;
  private final Execution execution;
  private final double[] distances;
  private final double bucketsPerUnit;
  private final Long2ObjectOpenHashMap<Offers> buckets = new Long2ObjectOpenHashMap<>();
  private final LongHeapPriorityQueue bucketOrder = new LongHeapPriorityQueue();
  private final Expander own;
  private final Queue<Expander> idle = new ConcurrentLinkedQueue<>();

  /** The nodes of the buckets that are done. It fits the cache, where the distances do not. */
  private final long[] settled;

  private long workLeft;

  /** Nodes with the distances they were given. An offer is void once a better one is made. */
  private record Offers(IntArrayList nodes, DoubleArrayList distances) {
    Offers() {
      this(new IntArrayList(), new DoubleArrayList());
    }

    void add(int node, double distance) {
      nodes.add(node);
      distances.add(distance);
    }
  }

  private DeltaStepping(Adjacency graph, Execution execution) {
    this.graph = graph;
    this.execution = execution;
    distances = new double[graph.nodeLimit()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    workLeft = MOST_PASSES * (graph.estimatedArcs() + distances.length);
    bucketsPerUnit = bucketsPerUnit(graph);
    settled = new long[(distances.length + 63) >>> 6];
    own = new Expander();
  }

  /** Returns the distances, or null on meeting a negative or bad weight, or too much work. */
  static double @Nullable [] distances(Adjacency graph, int source, Execution execution) {
    DeltaStepping search = new DeltaStepping(graph, execution);
    return search.run(source) ? search.distances : null;
  }

  /**
   * A node is expanded again whenever an edge shorter than a bucket improves it. Hubs have the most
   * such edges and cost the most, so the width is set by the degrees that edges lead to.
   */
  private static double bucketsPerUnit(Adjacency graph) {
    Neighbors out = graph.outgoing();
    DoubleArrayList weights = new DoubleArrayList();
    DoubleArrayList degrees = new DoubleArrayList();
    for (long node = 0; node < graph.nodeLimit(); node += 1 + graph.nodeLimit() / SAMPLES) {
      int degree = out.moveTo((int) node);
      if (degree > 0 && Weights.POSITIVE.allows(out.weight(degree / 2))) {
        weights.add(out.weight(degree / 2));
        // Moving to a hub may cost its row, so only a few are asked.
        if (degrees.size() < DEGREE_SAMPLES) {
          degrees.add(out.moveTo(out.get(degree / 2)));
        }
      }
    }
    return Math.max(1, median(degrees) / 2) / median(weights);
  }

  private static double median(DoubleArrayList values) {
    values.sort(null);
    return values.isEmpty() ? 1 : values.getDouble(values.size() / 2);
  }

  private boolean run(int source) {
    Pulse pulse = new Pulse(execution, "Finding shortest paths");
    distances[source] = 0;
    own.made.add(source, 0);
    file(own);
    IntArrayList expanded = new IntArrayList();
    while (!bucketOrder.isEmpty() && workLeft >= 0) {
      long key = bucketOrder.dequeueLong();
      Offers bucket = buckets.remove(key);
      long before = workLeft;
      if (bucket.nodes.size() <= NODES_PER_TASK) {
        own.expand(bucket, 0, bucket.nodes.size());
        file(own);
      } else {
        Queue<Expander> expanders = new ConcurrentLinkedQueue<>();
        Workers.forEachWith(
            execution,
            bucket.nodes.size(),
            NODES_PER_TASK,
            () -> {
              Expander expander = Objects.requireNonNullElseGet(idle.poll(), Expander::new);
              expanders.add(expander);
              return (from, to) -> expander.expand(bucket, from, to);
            });
        expanders.forEach(this::file);
        idle.addAll(expanders);
      }
      expanded.addAll(bucket.nodes);
      if (!buckets.containsKey(key)) {
        expanded.forEach((int node) -> settled[node >>> 6] |= 1L << node);
        expanded.clear();
      }
      pulse.add(before - workLeft);
    }
    return workLeft >= 0;
  }

  private void file(Expander expander) {
    Offers made = expander.made;
    for (int i = 0; i < made.nodes.size(); i++) {
      double distance = made.distances.getDouble(i);
      long key = (long) (distance * bucketsPerUnit);
      Offers bucket = buckets.get(key);
      if (bucket == null) {
        bucket = new Offers();
        buckets.put(key, bucket);
        bucketOrder.enqueue(key);
      }
      bucket.add(made.nodes.getInt(i), distance);
    }
    workLeft = expander.metBadWeight ? -1 : workLeft - expander.work;
    expander.work = 0;
    made.nodes.clear();
    made.distances.clear();
  }

  private final class Expander {
    private final RowBuffer out = new RowBuffer(graph.outgoing());
    private final Offers made = new Offers();
    private final boolean undirected = graph.isUndirected();
    private final int[] nodes = new int[NODES_PER_TASK];
    private final double[] bases = new double[NODES_PER_TASK];
    private final double[] current = new double[NODES_PER_TASK];
    private double[] known = {};
    private long work;
    private boolean metBadWeight;

    void expand(Offers bucket, int from, int to) {
      int count = 0;
      for (int at = from; at < to; at++) {
        int node = bucket.nodes.getInt(at);
        if ((settled[node >>> 6] & 1L << node) == 0) {
          nodes[count] = node;
          bases[count++] = bucket.distances.getDouble(at);
        }
      }
      lookUp(nodes, count, current);
      out.prefetch(nodes, count);
      for (int i = 0; i < count; i++) {
        if (current[i] == bases[i]) {
          relax(nodes[i], bases[i]);
        }
      }
    }

    private void relax(int node, double base) {
      int degree = out.moveTo(node);
      work += degree + 1L;
      // Every weight must be read to be checked, but a settled end has done so if it is undirected.
      int count = undirected ? out.keepOutside(settled) : degree;
      if (count == 0) {
        return;
      }
      int[] ends = out.ends();
      known = DoubleArrays.grow(known, count, 0);
      lookUp(ends, count, known);
      double[] weights = out.weights();
      for (int i = 0; i < count; i++) {
        if (!(weights[i] >= 0 && weights[i] <= Double.MAX_VALUE)) {
          metBadWeight = true;
        } else if (base + weights[i] < known[i]) {
          offer(ends[i], base + weights[i]);
        }
      }
    }

    /** Stands apart from the branches that use the distances, so that its cache misses overlap. */
    private void lookUp(int[] ids, int count, double[] into) {
      double[] all = distances;
      for (int i = 0; i < count; i++) {
        into[i] = all[ids[i]];
      }
    }

    private void offer(int node, double distance) {
      double old;
      while (distance < (old = (double) DISTANCE.getOpaque(distances, node))) {
        if (DISTANCE.compareAndSet(distances, node, old, distance)) {
          made.add(node, distance);
        }
      }
    }
  }
}
