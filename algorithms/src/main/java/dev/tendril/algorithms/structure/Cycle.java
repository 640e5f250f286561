package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.DisjointSets;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a cycle, as its nodes in order, each once. A cycle respects direction and takes no edge
 * twice: a loop or two parallel undirected edges are one, and an undirected edge alone is not.
 *
 * <p>An edge lies on a cycle if it is inside a strong component and no bridge of it (Boesch and
 * Tindell, 1980). A breadth-first search then finds a shortest cycle through one end. Near-linear
 * time, O(n) memory.
 */
public final class Cycle implements Algorithm<Optional<int[]>> {
  private final Adjacency graph;
  private int through = Adjacency.NONE;

  private Cycle(Adjacency graph) {
    this.graph = graph;
  }

  public static Cycle of(Adjacency graph) {
    return new Cycle(graph);
  }

  /** Asks for a cycle with the fewest edges through this node, which then comes first. */
  public Cycle containing(int node) {
    through = NodeIds.require(graph, node);
    return this;
  }

  @Override
  public Optional<int[]> run(Execution execution) {
    Memory.require(execution, "Finding a cycle", graph, 56, 0);
    int start = through == Adjacency.NONE ? nodeOnCycle(execution) : through;
    return start == Adjacency.NONE ? Optional.empty() : new Search(start).run(execution);
  }

  private int nodeOnCycle(Execution execution) {
    Partition components = StrongComponents.of(graph).run(execution);
    DisjointSets trees = new DisjointSets(graph.nodeLimit());
    int[] found = {Adjacency.NONE};
    Edges.forEach(
        graph,
        execution,
        (source, target, id, weight, undirected) -> {
          if (found[0] == Adjacency.NONE
              && components.groupOf(source) == components.groupOf(target)
              && (!undirected || !trees.join(source, target))) {
            found[0] = source;
          }
        });
    return found[0];
  }

  /**
   * A way back must not end on the edge it began with, so a node may be visited twice, by ways with
   * different first edges. Its visits are numbered 2 × node and 2 × node + 1.
   */
  private final class Search {
    private static final int UNVISITED = -2;

    private final int start;
    private final int[] parents = new int[Memory.arrayLength("A cycle", 2L * graph.nodeLimit())];
    private final long[] firstEdges = new long[parents.length];
    private final IntArrayList queue = new IntArrayList();

    Search(int start) {
      this.start = start;
      Arrays.fill(parents, UNVISITED);
    }

    Optional<int[]> run(Execution execution) {
      Pulse pulse = new Pulse(execution, "Finding a cycle");
      Neighbors out = graph.outgoing();
      parents[2 * start] = Adjacency.NONE;
      queue.add(2 * start);
      for (int at = 0; at < queue.size(); at++) {
        int visit = queue.getInt(at);
        int degree = out.moveTo(visit / 2);
        pulse.add(degree + 1L);
        for (int i = 0; i < degree; i++) {
          if (out.get(i) != start) {
            reach(out.get(i), visit, at == 0 ? out.edge(i) : firstEdges[visit]);
          } else if (at == 0 || out.edge(i) != firstEdges[visit]) {
            IntStream back = IntStream.iterate(visit, v -> v != Adjacency.NONE, v -> parents[v]);
            return Optional.of(IntArrays.reverse(back.map(v -> v / 2).toArray()));
          }
        }
      }
      return Optional.empty();
    }

    private void reach(int node, int parent, long firstEdge) {
      boolean again = parents[2 * node] != UNVISITED;
      int visit = again ? 2 * node + 1 : 2 * node;
      if (!again || (parents[visit] == UNVISITED && firstEdges[2 * node] != firstEdge)) {
        parents[visit] = parent;
        firstEdges[visit] = firstEdge;
        queue.add(visit);
      }
    }
  }
}
