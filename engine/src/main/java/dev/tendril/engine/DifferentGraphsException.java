package dev.tendril.engine;

import dev.tendril.storage.TendrilException;

/** Queries on two stores, or on two states of one, were combined. */
public final class DifferentGraphsException extends TendrilException {
  private static final long serialVersionUID = 1L;

  DifferentGraphsException(boolean sameStore) {
    super(
        "Queries on two different %s cannot be combined. Run one of them, and pass its nodes to the other's graph."
            .formatted(sameStore ? "snapshots" : "stores"));
  }
}
