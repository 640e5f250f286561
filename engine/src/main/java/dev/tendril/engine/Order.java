package dev.tendril.engine;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.TraversalStep;

/** A column to sort by, for {@link Query#orderBy}. Immutable. */
public final class Order {
  private final TraversalStep.Key key;

  private Order(String column, boolean descending) {
    key = new TraversalStep.Key(new TraversalStep.Column(column, Position.NONE), descending);
  }

  public static Order ascending(String column) {
    return new Order(column, false);
  }

  public static Order descending(String column) {
    return new Order(column, true);
  }

  TraversalStep.Key key() {
    return key;
  }
}
