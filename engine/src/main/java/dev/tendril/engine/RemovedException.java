package dev.tendril.engine;

import dev.tendril.storage.TendrilException;

/** A handle stands for a node or an edge that the graph does not hold. */
public final class RemovedException extends TendrilException {
  private static final long serialVersionUID = 1L;

  RemovedException(String what) {
    super("The " + what + " has been removed, or is not in this snapshot yet.");
  }
}
