package dev.tendril.engine.internal.table;

import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;

/** Nodes and literals in one {@code int}: a node is its id, a literal the complement of its id. */
public final class TermIds {
  /** An empty cell. */
  public static final int EMPTY = Integer.MIN_VALUE;

  private TermIds() {}

  public static Term decode(int id, Snapshot snapshot) {
    return id >= 0 ? snapshot.node(id) : snapshot.literal(~id);
  }
}
