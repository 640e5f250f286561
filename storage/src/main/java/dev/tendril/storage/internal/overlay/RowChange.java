package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.internal.table.Entries;

/**
 * An entry put into a row, or taken from it.
 *
 * @param edge the edge's id, or {@link Entries#NO_EDGE} for a value
 * @param source whether the row's own node is the source as written
 */
record RowChange(
    int predicate,
    int farEnd,
    int graph,
    long edge,
    boolean undirected,
    boolean source,
    boolean present) {

  /** Returns what tells an entry from the others of its row and predicate. */
  static long identity(long edge, int farEnd, int graph) {
    return edge != Entries.NO_EDGE ? edge : (long) farEnd << Integer.SIZE | graph;
  }

  long identity() {
    return identity(edge, farEnd, graph);
  }
}
