package dev.tendril.algorithms.traversal;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of an {@link ImplicitGraph}, and the way a search came to it.
 *
 * @param <N> the type of the nodes
 */
public final class Visit<N> {
  private final N node;
  private final @Nullable Visit<N> parent;
  private final int depth;
  private final double distance;

  Visit(N node, @Nullable Visit<N> parent, double weight) {
    this.node = node;
    this.parent = parent;
    depth = parent == null ? 0 : parent.depth + 1;
    distance = parent == null ? 0 : parent.distance + weight;
  }

  public N node() {
    return node;
  }

  /** Returns the number of edges from the start. */
  public int depth() {
    return depth;
  }

  /** Returns the weight of those edges. */
  public double distance() {
    return distance;
  }

  /** Returns the nodes from the start to this one. */
  public List<N> path() {
    ArrayDeque<N> path = new ArrayDeque<>(depth + 1);
    for (Visit<N> at = this; at != null; at = at.parent) {
      path.push(at.node);
    }
    return List.copyOf(path);
  }

  @Override
  public String toString() {
    return node + " at depth " + depth;
  }
}
