package dev.tendril.storage.internal;

import org.jspecify.annotations.Nullable;

/**
 * The values that one segment has added, or that the recent changes have. A later change may have
 * removed any of them, which only the snapshot can tell.
 */
public interface Slice {
  /** Receives a node and one of its literals. */
  interface Visitor {
    void visit(int node, int literal);
  }

  /** Returns the snapshot in which its ids hold. They hold in every other that has the segment. */
  Snapshot snapshot();

  /** Returns, ascending, predicates among which are all that it has values of. */
  int[] predicates();

  /** Visits a predicate's values, by ascending node. */
  void forEach(int predicate, Visitor visitor);

  /** Returns what has been derived from it for an index, or null if nothing has. */
  @Nullable IndexFile file(Index index);
}
