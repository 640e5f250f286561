package dev.tendril.storage;

/**
 * A cursor over one node's edges at a time. It belongs to one thread, which moves it from node to
 * node, so that a loop over a graph allocates nothing.
 */
public interface Neighbors {
  /** Moves to a node and returns how many edges lead on from it. */
  int moveTo(int node);

  /** Returns the node at the far end of the current node's edge at this index. */
  int get(int index);

  /** Returns that edge's id, which is the same from both of its ends. */
  long edge(int index);

  /** Returns that edge's weight: 1 in an unweighted graph, NaN if it lacks a numeric one. */
  double weight(int index);

  /**
   * Copies the far ends of the first {@code count} edges into {@code into}, which may be quicker
   * than one by one.
   */
  default void copyEnds(int count, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = get(i);
    }
  }

  /** Copies the weights of the edges at {@code indexes[0..count)} into {@code into}. */
  default void copyWeights(int[] indexes, int count, double[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = weight(indexes[i]);
    }
  }
}
