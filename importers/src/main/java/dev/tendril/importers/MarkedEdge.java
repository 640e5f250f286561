package dev.tendril.importers;

import dev.tendril.storage.Node;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Names one edge to highlight, as a row of a table does. An edge from source to target is preferred
 * to one that runs the other way. Where several edges fit, each mark takes one that no other has.
 *
 * @param predicate the edge's predicate, if it is known
 * @param weight the value of one of the edge's properties, which tells parallel edges apart
 */
public record MarkedEdge(
    Node source, Node target, Optional<Node> predicate, OptionalDouble weight) {
  /** Names any edge between two nodes. */
  public static MarkedEdge between(Node source, Node target) {
    return new MarkedEdge(source, target, Optional.empty(), OptionalDouble.empty());
  }
}
