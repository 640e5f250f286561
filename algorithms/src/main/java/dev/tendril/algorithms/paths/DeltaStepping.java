package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.ArcBatch;
import dev.tendril.algorithms.internal.Bits;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.RowBatch;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongRBTreeSet;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Distances by buckets of one width, whose nodes are expanded in parallel. Rounded addition is
 * monotone, so the distances are exactly Dijkstra's in whatever order the threads get there.
 *
 * <p>Distances are lowered without an atomic exchange, which would wait for the other core's cache,
 * so a thread may overwrite a better one. But every distance written is also filed in its bucket,
 * and one that is then found overwritten is offered again.
 */
final class DeltaStepping {
  private static final VarHandle DISTANCE = MethodHandles.arrayElementVarHandle(double[].class);
  private static final int SAMPLES = 1024;
  private static final int DEGREE_SAMPLES = 31;
  private static final int NODES_PER_TASK = 64;

  /** Giving up after this many passes over the graph bounds the cost of an unlucky width. */
  private static final int MOST_PASSES = 8;

  private final Adjacency graph;
  private final Execution execution;
  private final double[] distances;
  private final double bucketsPerUnit;
  private final LongRBTreeSet waiting = new LongRBTreeSet();

  /** One for each thread that has worked so far. */
  private final List<Expander> expanders = new ArrayList<>();

  /** The nodes of the buckets that are done. It fits the cache, where the distances do not. */
  private final long[] settled;

  /** Every weight must be read to be checked, but a settled end has done so if it is undirected. */
  private final long[] skipped;

  private long workLeft;

  /** Nodes with the distances they were given. An offer is void once a better one is made. */
  private static final class Offers {
    /** A node and its distance lie side by side, so that filing them touches one cache line. */
    private double[] pairs = new double[16];

    private int length;

    int size() {
      return length / 2;
    }

    int node(int index) {
      return (int) pairs[2 * index];
    }

    double distance(int index) {
      return pairs[2 * index + 1];
    }

    void add(int node, double distance) {
      if (length == pairs.length) {
        pairs = Arrays.copyOf(pairs, Memory.arrayLength("A bucket", 2L * length));
      }
      pairs[length++] = node;
      pairs[length++] = distance;
    }

    void addAll(Offers others) {
      pairs = Arrays.copyOf(pairs, Memory.arrayLength("A bucket", (long) length + others.length));
      System.arraycopy(others.pairs, 0, pairs, length, others.length);
      length += others.length;
    }
  }

  private DeltaStepping(Adjacency graph, Execution execution) {
    this.graph = graph;
    this.execution = execution;
    distances = new double[graph.nodeLimit()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    workLeft = MOST_PASSES * (graph.estimatedArcs() + distances.length);
    bucketsPerUnit = bucketsPerUnit(graph);
    settled = Bits.below(distances.length);
    skipped = graph.isUndirected() ? settled : Bits.below(distances.length);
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
    expander(0).file(source, 0);
    collect();
    while (!waiting.isEmpty() && workLeft >= 0) {
      long key = waiting.firstLong();
      long before = workLeft;
      Offers bucket = take(key);
      AtomicInteger threads = new AtomicInteger();
      Workers.forEachWith(
          execution,
          bucket.size(),
          NODES_PER_TASK,
          () -> {
            Expander expander = expander(threads.getAndIncrement());
            return (from, to) -> expander.expand(bucket, from, to);
          });
      collect();
      if (!waiting.contains(key)) {
        expanders.forEach(Expander::settle);
      }
      pulse.add(before - workLeft);
    }
    return workLeft >= 0;
  }

  private synchronized Expander expander(int index) {
    while (expanders.size() <= index) {
      expanders.add(new Expander());
    }
    return expanders.get(index);
  }

  /** Puts together the parts of a bucket that the threads hold. */
  private Offers take(long key) {
    waiting.remove(key);
    Offers bucket = new Offers();
    for (Expander expander : expanders) {
      Offers part = expander.buckets.remove(key);
      if (part != null && bucket.size() == 0) {
        bucket = part;
      } else if (part != null) {
        bucket.addAll(part);
      }
    }
    return bucket;
  }

  private void collect() {
    for (Expander expander : expanders) {
      waiting.addAll(expander.opened);
      expander.opened.clear();
      workLeft = expander.metBadWeight ? -1 : workLeft - expander.work;
      expander.work = 0;
    }
  }

  /** One thread's share of the buckets, and its scratch space. */
  private final class Expander {
    private final ArcBatch out = new ArcBatch(graph.outgoing(), skipped, this::relax);
    private final Long2ObjectOpenHashMap<Offers> buckets = new Long2ObjectOpenHashMap<>();
    private final LongArrayList opened = new LongArrayList();
    private final IntArrayList expanded = new IntArrayList();
    private final int[] nodes = new int[NODES_PER_TASK];
    private final double[] bases = new double[NODES_PER_TASK];
    private final double[] known = new double[RowBatch.CHUNK];
    private long work;
    private boolean metBadWeight;

    void expand(Offers bucket, int from, int to) {
      int count = 0;
      for (int at = from; at < to; at++) {
        int node = bucket.node(at);
        if (!Bits.has(settled, node)) {
          nodes[count] = node;
          bases[count++] = bucket.distance(at);
        }
      }
      lookUp(nodes, count, known);
      int valid = 0;
      for (int i = 0; i < count; i++) {
        if (known[i] == bases[i]) {
          nodes[valid] = nodes[i];
          bases[valid++] = bases[i];
        } else if (known[i] > bases[i]) {
          offer(nodes[i], bases[i]);
        }
      }
      expanded.addElements(expanded.size(), nodes, 0, valid);
      work += valid + out.read(nodes, valid);
    }

    private void relax(int count, int[] places, int[] ends, double[] weights) {
      lookUp(ends, count, known);
      for (int i = 0; i < count; i++) {
        double distance = bases[places[i]] + weights[i];
        if (!(weights[i] >= 0 && weights[i] <= Double.MAX_VALUE)) {
          metBadWeight = true;
        } else if (distance < known[i]) {
          offer(ends[i], distance);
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
      if (distance < (double) DISTANCE.getOpaque(distances, node)) {
        DISTANCE.setOpaque(distances, node, distance);
        file(node, distance);
      }
    }

    void file(int node, double distance) {
      long key = (long) (distance * bucketsPerUnit);
      Offers bucket = buckets.get(key);
      if (bucket == null) {
        bucket = new Offers();
        buckets.put(key, bucket);
        opened.add(key);
      }
      bucket.add(node, distance);
    }

    void settle() {
      for (int i = 0; i < expanded.size(); i++) {
        Bits.add(settled, expanded.getInt(i));
      }
      expanded.clear();
    }
  }
}
