package dev.tendril.algorithms.community;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The triangles at each node of a simple graph. */
public final class TriangleCounts {
  private final BitSet nodes;
  private final long[] triangles;
  private final int[] degrees;

  TriangleCounts(BitSet nodes, long[] triangles, int[] degrees) {
    this.nodes = nodes;
    this.triangles = triangles;
    this.degrees = degrees;
  }

  /** Returns all nodes, ascending. */
  public IntStream nodes() {
    return nodes.stream();
  }

  /** Returns how many triangles the graph has. */
  public long total() {
    return Arrays.stream(triangles).sum() / 3;
  }

  /** Returns the share of all pairs of some node's neighbours that are joined, or 0 without any. */
  public double transitivity() {
    double pairs = Arrays.stream(degrees).mapToDouble(degree -> degree * (degree - 1.0) / 2).sum();
    return pairs == 0 ? 0 : 3.0 * (double) total() / pairs;
  }

  /** Returns how many of them a node is a corner of. */
  public long at(int node) {
    return triangles[node];
  }

  /** Returns the share of the pairs of a node's neighbours that are joined, or 0 without a pair. */
  public double clustering(int node) {
    return degrees[node] < 2 ? 0 : 2.0 * triangles[node] / (degrees[node] * (degrees[node] - 1.0));
  }
}
