package dev.tendril.algorithms.traversal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.Objects;

/**
 * Finds the nodes that can be reached from a start, nearest first, each with its depth in edges and
 * a parent one edge nearer. Weights play no part.
 *
 * <p>Each level either pushes from the frontier or pulls towards it, whichever is less work
 * (Beamer, Asanović and Patterson, SC 2012), in parallel when it is large. O(n + m) time and O(n)
 * memory at most; a search that stays small costs only what it touches.
 */
public final class BreadthFirst implements Algorithm<Reached> {
  private final Adjacency graph;
  private final int[] starts;
  private int minDepth;
  private int maxDepth = Integer.MAX_VALUE;
  private int goal = Adjacency.NONE;

  private BreadthFirst(Adjacency graph, int[] starts) {
    this.graph = graph;
    this.starts = starts;
  }

  /** Sets up a search from one node, or from several at once. */
  public static BreadthFirst of(Adjacency graph, int... starts) {
    for (int start : starts) {
      Objects.checkIndex(start, graph.nodeLimit());
    }
    return new BreadthFirst(graph, starts.clone());
  }

  /** Leaves nearer nodes out of the result. */
  public BreadthFirst minDepth(int depth) {
    Checks.atLeast(0, depth, "The least depth");
    minDepth = depth;
    return this;
  }

  /** Goes no deeper than this. */
  public BreadthFirst maxDepth(int depth) {
    Checks.atLeast(0, depth, "The greatest depth");
    maxDepth = depth;
    return this;
  }

  /** Goes no deeper than this node lies. */
  public BreadthFirst until(int node) {
    goal = Objects.checkIndex(node, graph.nodeLimit());
    return this;
  }

  @Override
  public Reached run(Execution execution) {
    Levels levels = new Levels(graph, starts, execution);
    int skipped = 0;
    for (int depth = 0; levels.hasFrontier(); depth++) {
      skipped = depth < minDepth ? levels.size() : skipped;
      if (depth == maxDepth || (goal != Adjacency.NONE && levels.hasReached(goal))) {
        break;
      }
      levels.advance();
    }
    return levels.reachedFrom(skipped);
  }
}
