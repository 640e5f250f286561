package dev.tendril.engine;

import dev.tendril.storage.TendrilException;

/** An operation that adds no nodes names one that is not there. */
public final class MissingNodeException extends TendrilException {
  private static final long serialVersionUID = 1L;

  MissingNodeException(String node) {
    super("There is no node " + node + ".");
  }
}
