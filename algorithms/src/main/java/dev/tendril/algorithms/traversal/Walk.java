package dev.tendril.algorithms.traversal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.EdgeTest;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.DepthFirstSearch;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeSet;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A breadth-first or depth-first walk that reports each node as it reaches it, and can be stopped.
 * Its result tells what it visited, in order.
 *
 * <p>The depth-first order is preorder, with a node's edges in the order they were added. It runs
 * on the calling thread, callbacks included, in O(n + m) time, plus a sort of each row that is not
 * in that order. Without callbacks, {@link BreadthFirst} is faster.
 */
public final class Walk implements Algorithm<Reached> {
  /** Hears of a node that a walk has reached. */
  @FunctionalInterface
  public interface Visitor {
    /** A start has depth 0 and the parent {@link Adjacency#NONE}. */
    void visit(int node, int parent, int depth);
  }

  private final boolean depthFirst;
  private final int[] starts;
  private Adjacency graph;
  private Visitor visitor = (node, parent, depth) -> {};
  private IntPredicate last = node -> false;
  private boolean everywhere;

  private Walk(Adjacency graph, int[] starts, boolean depthFirst) {
    for (int start : starts) {
      Objects.checkIndex(start, graph.nodeLimit());
    }
    this.graph = graph;
    this.starts = starts.clone();
    this.depthFirst = depthFirst;
  }

  /** Sets up a breadth-first walk from each start in turn that is not reached by then. */
  public static Walk breadthFirst(Adjacency graph, int... starts) {
    return new Walk(graph, starts, false);
  }

  /** Sets up a depth-first walk from each start in turn that is not reached by then. */
  public static Walk depthFirst(Adjacency graph, int... starts) {
    return new Walk(graph, starts, true);
  }

  /** Follows only the edges that pass this test, and any given before. */
  public Walk along(EdgeTest edges) {
    graph = graph.filtered(edges);
    return this;
  }

  /** Sets who hears of each node. */
  public Walk visitor(Visitor visitor) {
    this.visitor = visitor;
    return this;
  }

  /** Ends the walk once it has visited a node that passes this test. */
  public Walk until(IntPredicate last) {
    this.last = last;
    return this;
  }

  /** Goes on after the starts from the first node not yet reached, until none is left. */
  public Walk allComponents() {
    everywhere = true;
    return this;
  }

  @Override
  public Reached run(Execution execution) {
    Memory.require(execution, "A walk", graph, everywhere ? 32 : 0, 0);
    Search search = new Search(graph.outgoing(), new Pulse(execution, "Walking"));
    PrimitiveIterator.OfInt roots =
        IntStream.concat(
                Arrays.stream(starts), everywhere ? graph.nodes().stream() : IntStream.empty())
            .iterator();
    while (roots.hasNext() && !search.ended) {
      if (depthFirst) {
        search.search(roots.nextInt());
      } else {
        search.spread(roots.nextInt());
      }
    }
    return new Reached(
        search.nodes.elements(),
        search.parents.elements(),
        search.depths.elements(),
        0,
        search.nodes.size());
  }

  private final class Search extends DepthFirstSearch {
    private final IntArrayList nodes = new IntArrayList();
    private final IntArrayList parents = new IntArrayList();
    private final IntArrayList depths = new IntArrayList();
    private final NodeSet queued = new NodeSet(graph.nodeLimit());
    private final Neighbors out;
    private final Pulse work;
    private boolean ended;

    Search(Neighbors out, Pulse work) {
      super(out, work);
      this.out = out;
      this.work = work;
    }

    @Override
    protected boolean inOrderAdded() {
      return true;
    }

    @Override
    protected void enter(int node, int parent, long edge) {
      visit(node, parent, path().size() - 1);
    }

    void spread(int root) {
      int at = nodes.size();
      if (queued.add(root)) {
        visit(root, Adjacency.NONE, 0);
      }
      for (; at < nodes.size() && !ended; at++) {
        int degree = out.moveTo(nodes.getInt(at));
        work.add(degree + 1L);
        for (int i = 0; i < degree && !ended; i++) {
          if (queued.add(out.get(i))) {
            visit(out.get(i), nodes.getInt(at), depths.getInt(at) + 1);
          }
        }
      }
    }

    private void visit(int node, int parent, int depth) {
      nodes.add(node);
      parents.add(parent);
      depths.add(depth);
      visitor.visit(node, parent, depth);
      if (last.test(node)) {
        ended = true;
        stop();
      }
    }
  }
}
