package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleCsr;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds as many edges as can be had of which no two share an end, in any graph. Direction, weights
 * and loops are ignored.
 *
 * <p>Starts from Karp and Sipser's greedy matching (1981). Each round of Edmonds's blossom method
 * (1965) then grows trees from all unmatched nodes at once, and joins every two that meet. Mostly a
 * few rounds of O(n + m) time, and O(n) rounds at worst; O(n + m) memory.
 */
public final class Matching implements Algorithm<List<WeightedEdge>> {
  private final Adjacency graph;

  private Matching(Adjacency graph) {
    this.graph = graph;
  }

  public static Matching of(Adjacency graph) {
    return new Matching(graph);
  }

  @Override
  public List<WeightedEdge> run(Execution execution) {
    Memory.require(execution, "Matching", graph, 64, graph.isUndirected() ? 10 : 20);
    SimpleCsr rows = SimpleCsr.of(graph, Direction.BOTH, execution);
    Pulse pulse = new Pulse(execution, "Matching");
    int[] mates = greedy(rows, pulse);
    new Blossoms(rows, mates, pulse).maximize();
    List<WeightedEdge> edges = new ArrayList<>();
    Neighbors row = graph.outgoing();
    for (int node = 0; node < mates.length; node++) {
      for (int i = 0, degree = mates[node] < 0 ? 0 : row.moveTo(node); i < degree; i++) {
        if (row.get(i) == mates[node]) {
          edges.add(new WeightedEdge(node, mates[node], row.edge(i), row.weight(i)));
          mates[mates[node]] = Adjacency.NONE;
          break;
        }
      }
    }
    return Collections.unmodifiableList(edges);
  }

  /** Matching a node that has one free neighbour left is never a mistake, so those go first. */
  private static int[] greedy(SimpleCsr rows, Pulse pulse) {
    int[] mates = new int[rows.nodeLimit()];
    Arrays.fill(mates, Adjacency.NONE);
    int[] free = new int[mates.length];
    Arrays.setAll(free, rows::degree);
    IntArrayList forced =
        IntArrayList.toList(IntStream.range(0, free.length).filter(node -> free[node] == 1));
    for (int next = 0; next < mates.length; ) {
      int node = forced.isEmpty() ? next++ : forced.popInt();
      if (mates[node] >= 0 || free[node] == 0) {
        continue;
      }
      int mate = Adjacency.NONE;
      for (int arc = rows.starts[node]; arc < rows.starts[node + 1]; arc++) {
        int far = rows.ends[arc];
        if (mates[far] < 0 && (mate < 0 || free[far] < free[mate])) {
          mate = far;
        }
      }
      mates[node] = mate;
      mates[mate] = node;
      withdraw(node, rows, free, forced);
      withdraw(mate, rows, free, forced);
      pulse.add((long) rows.degree(node) + rows.degree(mate));
    }
    return mates;
  }

  private static void withdraw(int node, SimpleCsr rows, int[] free, IntArrayList forced) {
    for (int arc = rows.starts[node]; arc < rows.starts[node + 1]; arc++) {
      if (--free[rows.ends[arc]] == 1) {
        forced.add(rows.ends[arc]);
      }
    }
  }
}
