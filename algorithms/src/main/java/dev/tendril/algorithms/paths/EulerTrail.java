package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.IndexedEdges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Names;
import dev.tendril.algorithms.internal.NodeIds;
import java.util.Optional;

/**
 * Finds a trail that takes every edge once, as the nodes along it. Nodes without edges play no
 * part, and a graph without edges has no trail.
 *
 * <p>Hierholzer's algorithm, in O(n + m) time and memory; a lexical trail adds a sort. If directed
 * and undirected edges are mixed, a maximum flow first gives the undirected ones a direction, and a
 * lexical trail needs such a flow for each choice.
 */
public final class EulerTrail implements Algorithm<Optional<int[]>> {
  private final Adjacency graph;
  private int start = Adjacency.NONE;
  private boolean lexical;

  private EulerTrail(Adjacency graph) {
    this.graph = graph;
  }

  public static EulerTrail of(Adjacency graph) {
    return new EulerTrail(graph);
  }

  /** Allows only trails that start at this node. */
  public EulerTrail from(int node) {
    start = NodeIds.require(graph, node);
    return this;
  }

  /** Asks for the trail whose names, compared one by one by code point, come first. */
  public EulerTrail lexical() {
    lexical = true;
    return this;
  }

  @Override
  public Optional<int[]> run(Execution execution) {
    Memory.require(
        execution, "Finding an Euler trail", graph, 24, IndexedEdges.BYTES_PER_EDGE + 12);
    IndexedEdges edges = new IndexedEdges(graph, execution);
    int[] nodes = graph.nodes().stream().toArray();
    int[] ranks = new int[graph.nodeLimit()];
    if (lexical) {
      Names.sort(nodes, graph, Names::compare);
      for (int rank = 0; rank < nodes.length; rank++) {
        ranks[nodes[rank]] = rank;
      }
    }
    Trails trails = new Trails(edges, ranks, execution);
    for (int first : start == Adjacency.NONE ? trails.possibleStarts(nodes) : new int[] {start}) {
      int[] trail = lexical ? trails.smallestFrom(first) : trails.anyFrom(first);
      if (trail != null && trail.length > 1) {
        return Optional.of(trail);
      }
    }
    return Optional.empty();
  }
}
