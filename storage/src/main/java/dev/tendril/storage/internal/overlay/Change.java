package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.table.EdgeEntry;
import org.jspecify.annotations.Nullable;

/**
 * One step of a transaction, as the log keeps it. Literals stand here in full, because their ids do
 * not outlive a generation; new nodes, predicates and graphs take the next id of their kind.
 */
public sealed interface Change {
  record AddNode(Node node) implements Change {}

  record AddPredicate(Node predicate) implements Change {}

  record AddGraph(Node graph) implements Change {}

  /** The node's statements have been removed before. */
  record RemoveNode(int node) implements Change {}

  /** Adds an edge, or moves the edge of that id to other ends. */
  record PutEdge(EdgeEntry edge) implements Change {}

  record RemoveEdge(long edge) implements Change {}

  /** Adds a value that is not there, or removes one that is. */
  record SetValue(int source, int predicate, int graph, Literal value, boolean present)
      implements Change {}

  record SetEdgeProperty(long edge, int key, @Nullable Literal value) implements Change {}

  record SetObject(String name, @Nullable StoredObject object) implements Change {}

  record SetPrefix(String prefix, @Nullable String namespace) implements Change {}

  record SetMetadata(String key, @Nullable String value) implements Change {}
}
