package dev.tendril.engine;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.Step;

/** A column to sort by, for {@link Query#orderBy}. Immutable. */
public final class Order {
  private final Step.Key key;

  private Order(String column, boolean descending) {
    key = new Step.Key(new Step.Column(column, Position.NONE), descending);
  }

  public static Order ascending(String column) {
    return new Order(column, false);
  }

  public static Order descending(String column) {
    return new Order(column, true);
  }

  Step.Key key() {
    return key;
  }
}
