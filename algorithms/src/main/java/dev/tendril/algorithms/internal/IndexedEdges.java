package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A copy of a graph's edges, each once and known by its index, for algorithms that mark them. */
public final class IndexedEdges {
  /** What one and its {@link Incidence} hold for each edge, with room to grow. */
  public static final int BYTES_PER_EDGE = 48;

  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final LongArrayList ids = new LongArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();
  private final BitSet undirected = new BitSet();
  private final int nodeLimit;

  /**
   * The arcs at each node. Arc 2e runs along edge e, and arc 2e + 1 against it.
   *
   * @param starts where each node's arcs begin, and after them where the last one's end
   */
  @SuppressWarnings("ArrayRecordComponent") // Shared with hot loops, and never compared.
  public record Incidence(int[] starts, int[] arcs) {}

  public IndexedEdges(Adjacency graph, Execution execution) {
    nodeLimit = graph.nodeLimit();
    Edges.forEach(
        graph,
        execution,
        (source, target, id, weight, bothWays) -> {
          undirected.set(size(), bothWays);
          sources.add(source);
          targets.add(target);
          ids.add(id);
          weights.add(weight);
        });
    Memory.arrayLength("A table of edges", 2L * size());
  }

  public int size() {
    return sources.size();
  }

  public int nodeLimit() {
    return nodeLimit;
  }

  /** Returns the node that an arc leaves. */
  public int tail(int arc) {
    return ((arc & 1) == 0 ? sources : targets).getInt(arc >>> 1);
  }

  /** Returns the node that an arc enters. */
  public int head(int arc) {
    return tail(arc ^ 1);
  }

  public long id(int edge) {
    return ids.getLong(edge);
  }

  public double weight(int edge) {
    return weights.getDouble(edge);
  }

  public boolean isUndirected(int edge) {
    return undirected.get(edge);
  }

  /** Lists some of the arcs by the nodes they leave. */
  public Incidence incidence(IntPredicate wanted) {
    int[] starts = new int[nodeLimit + 1];
    IntStream.range(0, 2 * size()).filter(wanted).forEach(arc -> starts[tail(arc)]++);
    for (int node = 0; node < nodeLimit; node++) {
      starts[node + 1] += starts[node];
    }
    int[] arcs = new int[starts[nodeLimit]];
    for (int arc = 2 * size() - 1; arc >= 0; arc--) {
      if (wanted.test(arc)) {
        arcs[--starts[tail(arc)]] = arc;
      }
    }
    return new Incidence(starts, arcs);
  }
}
