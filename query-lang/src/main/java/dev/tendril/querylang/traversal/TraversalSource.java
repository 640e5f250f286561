package dev.tendril.querylang.traversal;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.WrittenCall;
import java.util.List;

/** Where a pipeline's rows come from. */
public sealed interface TraversalSource {
  Position at();

  /** {@code V()}. */
  record AllNodes(Position at) implements TraversalSource {}

  /** {@code V(a, b)}. */
  record Nodes(List<Operand> nodes, Position at) implements TraversalSource {
    public Nodes {
      nodes = List.copyOf(nodes);
    }
  }

  /** {@code E(p)}. */
  record Edges(PathExpression predicates, Position at) implements TraversalSource {}

  /** {@code CALL name(...)}. */
  record Call(String procedure, List<Argument> arguments, Position at)
      implements TraversalSource, WrittenCall {
    public Call {
      arguments = List.copyOf(arguments);
    }
  }

  /**
   * A name that {@code LET} bound, with the very pipeline it was bound to.
   *
   * @param shared false if this is certainly the name's only use
   */
  record Bound(String name, TraversalQuery query, boolean shared, Position at)
      implements TraversalSource {}

  /** One argument of a call. */
  record Argument(String name, Value value, Position at) {}
}
