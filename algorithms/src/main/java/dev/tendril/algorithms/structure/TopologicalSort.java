package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.CycleException;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.storage.Neighbors;
import java.util.BitSet;
import java.util.Optional;

/**
 * Orders the nodes so that every edge points forward: the sources by id, then each node once all
 * before it are listed. A cycle is a {@link CycleException}, and so is an undirected edge, which
 * points both ways.
 *
 * <p>Kahn's algorithm (1962). O(n + m) time, O(n) memory.
 */
public final class TopologicalSort implements Algorithm<int[]> {
  private final Adjacency graph;

  private TopologicalSort(Adjacency graph) {
    this.graph = graph;
  }

  public static TopologicalSort of(Adjacency graph) {
    return new TopologicalSort(graph);
  }

  @Override
  public int[] run(Execution execution) {
    Memory.require(execution, "A topological sort", graph, 8, 0);
    Pulse pulse = new Pulse(execution, "Sorting topologically");
    BitSet nodes = graph.nodes();
    int[] order = new int[nodes.cardinality()];
    int[] waiting = new int[graph.nodeLimit()];
    int size = 0;
    Neighbors in = graph.incoming();
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      pulse.add(1);
      waiting[node] = in.moveTo(node);
      if (waiting[node] == 0) {
        order[size++] = node;
      }
    }
    Neighbors out = graph.outgoing();
    for (int at = 0; at < size; at++) {
      int degree = out.moveTo(order[at]);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        if (--waiting[out.get(i)] == 0) {
          order[size++] = out.get(i);
        }
      }
    }
    if (size < order.length) {
      throw refusal(waiting, execution);
    }
    return order;
  }

  private CycleException refusal(int[] waiting, Execution execution) {
    Optional<int[]> cycle = Cycle.of(graph).run(execution);
    if (cycle.isPresent()) {
      return new CycleException(
          "The graph has a cycle, so it has no topological order", graph, cycle.get());
    }
    int[] ends = new int[2];
    Edges.forEach(
        graph.induced(node -> waiting[node] > 0),
        execution,
        (source, target, id, weight, undirected) -> {
          if (undirected && ends[0] == ends[1]) {
            ends[0] = source;
            ends[1] = target;
          }
        });
    return new CycleException(
        "An undirected edge leads both ways like a cycle, so the graph has no topological order",
        graph,
        ends);
  }
}
