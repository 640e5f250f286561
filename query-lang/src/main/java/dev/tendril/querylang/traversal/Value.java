package dev.tendril.querylang.traversal;

import dev.tendril.querylang.Position;
import java.util.List;

/** What a procedure's argument, or the target of {@code Has}, can be. */
public sealed interface Value permits Operand, PathExpression, TraversalQuery, Value.Items {
  Position at();

  /** A list in square brackets. */
  record Items(List<Value> items, Position at) implements Value {
    public Items {
      items = List.copyOf(items);
    }
  }
}
