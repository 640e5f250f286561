package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.algorithms.structure.Coloring;
import dev.tendril.algorithms.structure.Components;
import dev.tendril.algorithms.structure.StrongComponents;
import dev.tendril.algorithms.structure.TopologicalSort;
import dev.tendril.storage.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds a path that visits every node once.
 *
 * <p>An exact backtracking search. It takes the strong components in their order, tries the node
 * with the fewest ways on first (Warnsdorff's rule), and leaves a branch that has cut nodes off or
 * left two dead ends. Exponential time at worst, which the monitor can cut short, and near-linear
 * on an acyclic graph. O(n + m) memory.
 */
public final class HamiltonPath implements Algorithm<Optional<int[]>> {
  private final Adjacency graph;
  private int start = Adjacency.NONE;

  private HamiltonPath(Adjacency graph) {
    this.graph = graph;
  }

  public static HamiltonPath of(Adjacency graph) {
    return new HamiltonPath(graph);
  }

  /** Allows only paths that start at this node. */
  public HamiltonPath from(int node) {
    start = NodeIds.require(graph, node);
    return this;
  }

  @Override
  public Optional<int[]> run(Execution execution) {
    Memory.require(execution, "Finding a Hamilton path", graph, 128, 16);
    Search search = new Search(execution);
    for (int first : search.possibleStarts(execution)) {
      if (search.extend(first)) {
        return Optional.of(search.path.toIntArray());
      }
    }
    return Optional.empty();
  }

  private final class Search {
    private final int[] nodes = graph.nodes().stream().toArray();
    private final boolean[] visited = new boolean[graph.nodeLimit()];
    private final IntArrayList path = new IntArrayList();
    private final Pulse pulse;
    private final int[][] successors;
    private final int[][] neighbors;
    private final Partition components;

    /** The component that each place of a path must lie in. */
    private final int[] schedule;

    /** How many of each node's neighbours are not visited. */
    private final int[] freedom;

    Search(Execution execution) {
      pulse = new Pulse(execution, "Finding a Hamilton path");
      successors = SimpleRows.copy(graph, Direction.OUT, execution);
      neighbors =
          graph.isUndirected() ? successors : SimpleRows.copy(graph, Direction.BOTH, execution);
      freedom = Arrays.stream(neighbors).mapToInt(row -> row.length).toArray();
      components = StrongComponents.of(graph).run(execution);
      AdjacencyBuilder between = Adjacency.builder(components.count());
      for (int node : nodes) {
        for (int next : successors[node]) {
          if (components.groupOf(node) != components.groupOf(next)) {
            between.edge(components.groupOf(node), components.groupOf(next));
          }
        }
      }
      int[] sizes = components.sizes();
      schedule =
          Arrays.stream(TopologicalSort.of(between.build()).run(execution))
              .flatMap(component -> IntStream.range(0, sizes[component]).map(i -> component))
              .toArray();
    }

    int[] possibleStarts(Execution execution) {
      long leaves = Arrays.stream(nodes).filter(node -> freedom[node] <= 1).count();
      if (leaves > 2 || !Components.of(graph).isConnected(execution)) {
        return new int[0];
      }
      IntPredicate alternates = alternation(execution);
      return candidates(
          Arrays.stream(nodes)
              .filter(node -> start == Adjacency.NONE || node == start)
              .filter(node -> leaves < 2 || freedom[node] <= 1)
              .filter(alternates));
    }

    /** A path alternates between the sides of a bipartite graph, which limits where it starts. */
    private IntPredicate alternation(Execution execution) {
      Optional<Partition> sides = Coloring.of(graph, 2).run(execution);
      if (sides.isEmpty()) {
        return node -> true;
      }
      int[] sizes = sides.get().sizes();
      return node -> sizes[sides.get().groupOf(node)] == (nodes.length + 1) / 2;
    }

    /** Returns those of the nodes that may come next, the most promising first. */
    private int[] candidates(IntStream offered) {
      int[] open =
          offered
              .filter(node -> !visited[node] && components.groupOf(node) == schedule[path.size()])
              .toArray();
      IntArrays.stableSort(open, (a, b) -> freedom[a] - freedom[b]);
      return open;
    }

    boolean extend(int first) {
      // Each node of the path has its untried successors on the stack, above a marker.
      IntArrayList untried = IntArrayList.of(first);
      boolean retreated = false;
      while (!untried.isEmpty()) {
        int next = untried.popInt();
        if (next == Adjacency.NONE) {
          mark(path.popInt(), false);
          retreated = true;
        } else if (retreated && isHopeless()) {
          while (untried.topInt() != Adjacency.NONE) {
            untried.popInt();
          }
        } else {
          retreated = false;
          path.push(next);
          mark(next, true);
          if (path.size() == nodes.length) {
            return true;
          }
          untried.push(Adjacency.NONE);
          untried.addElements(
              untried.size(), IntArrays.reverse(candidates(Arrays.stream(successors[next]))));
        }
      }
      return false;
    }

    private void mark(int node, boolean onPath) {
      visited[node] = onPath;
      for (int neighbor : neighbors[node]) {
        freedom[neighbor] += onPath ? -1 : 1;
      }
      pulse.add(neighbors[node].length + 1L);
    }

    /** Costs a search, so it is asked only after a failure: a lucky path stays linear. */
    private boolean isHopeless() {
      int head = path.topInt();
      BitSet seen = new BitSet();
      IntArrayList reached = IntArrayList.of(head);
      int deadEnds = 0;
      for (int at = 0; at < reached.size() && deadEnds < 2; at++) {
        int[] row = successors[reached.getInt(at)];
        pulse.add(row.length + 1L);
        for (int next : row) {
          if (!visited[next] && !seen.get(next)) {
            seen.set(next);
            reached.add(next);
            deadEnds += freedom[next] + (at == 0 ? 1 : 0) < 2 ? 1 : 0;
          }
        }
      }
      return deadEnds >= 2 || path.size() + reached.size() - 1 < nodes.length;
    }
  }
}
