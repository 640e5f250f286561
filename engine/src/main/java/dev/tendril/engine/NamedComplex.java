package dev.tendril.engine;

import dev.tendril.algorithms.topology.SimplicialComplex;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import java.util.List;

/**
 * A simplicial complex as a store keeps it, with what its vertices stand for. Those nodes need not
 * be in the graph.
 *
 * @param names the node of each vertex from 0 on; if it is empty, vertex 7 is the name {@code 7}
 */
public record NamedComplex(SimplicialComplex complex, List<Node> names) {
  public NamedComplex {
    names = List.copyOf(names);
    for (int vertex : complex.vertices()) {
      if (!names.isEmpty() && (vertex < 0 || vertex >= names.size())) {
        throw new IllegalArgumentException("The vertex " + vertex + " has no name.");
      }
    }
  }

  /** Returns a complex whose vertices are named by their numbers, as those of a mesh are. */
  public static NamedComplex of(SimplicialComplex complex) {
    return new NamedComplex(complex, List.of());
  }

  public Node node(int vertex) {
    return names.isEmpty() ? new Name(Integer.toString(vertex)) : names.get(vertex);
  }
}
