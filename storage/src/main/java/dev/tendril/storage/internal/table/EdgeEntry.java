package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.StoredEdge;

/** All that is stored of an edge but its properties. The flags are those of {@link EdgeTable}. */
public record EdgeEntry(long id, int source, int predicate, int target, int graph, int flags) {
  public boolean isUndirected() {
    return (flags & EdgeTable.UNDIRECTED) != 0;
  }

  public boolean isStatement() {
    return (flags & EdgeTable.STATEMENT) != 0;
  }

  public StoredEdge toStoredEdge() {
    return new StoredEdge(id, source, predicate, target, graph, isUndirected());
  }
}
