package dev.tendril.engine;

import dev.tendril.storage.TendrilException;

/**
 * Queries on two stores, or on two states of one, were combined; or a handle was used on another
 * store than its own.
 */
public final class DifferentGraphsException extends TendrilException {
  private static final long serialVersionUID = 1L;

  DifferentGraphsException(boolean sameStore) {
    super(
        "Queries on two different %s cannot be combined. Run one of them, and pass its nodes to the other's graph."
            .formatted(sameStore ? "snapshots" : "stores"));
  }

  DifferentGraphsException(String element) {
    super(
        "This handle stands for %s %s of another store."
            .formatted(element.equals("edge") ? "an" : "a", element));
  }
}
