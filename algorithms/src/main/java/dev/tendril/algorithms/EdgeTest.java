package dev.tendril.algorithms;

/** Chooses edges. Any thread may ask, and an edge must get the same answer every time. */
@FunctionalInterface
public interface EdgeTest {
  /** Tests an edge. An undirected one is shown from either end, and must fare alike from both. */
  boolean test(int source, int target, long edge, double weight);
}
