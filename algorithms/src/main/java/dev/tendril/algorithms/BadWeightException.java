package dev.tendril.algorithms;

import dev.tendril.storage.TendrilException;

/** An edge lacks a weight, or has one that the algorithm cannot use. The message names the edge. */
public final class BadWeightException extends TendrilException {
  private static final long serialVersionUID = 1L;

  private final long edge;

  public BadWeightException(String message, long edge) {
    super(message);
    this.edge = edge;
  }

  /** Returns the edge's id. */
  public long edge() {
    return edge;
  }
}
