package dev.tendril.storage.internal;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An open transaction, in ids. It belongs to one thread. Callers check that the nodes and edges
 * they name exist.
 */
public interface Edit {
  /**
   * Returns the store with the changes so far, pinned for good. Later changes do not show in it.
   */
  Snapshot snapshot();

  /**
   * Returns the store with the changes so far. It has no pin, so it may only be read until the
   * transaction ends.
   */
  Snapshot unpinnedSnapshot();

  /** Does the same more cheaply, but the result may only be read until the next change. */
  Snapshot peek();

  /** Adds a bulk import, and returns its result. The edit must not be used meanwhile. */
  <T extends @Nullable Object> T load(Function<Loader, T> work);

  /**
   * Makes some changes, and takes them back if that throws or they fail the store's {@link
   * CommitCheck}. If the transaction wrote segments both before and during the work, it can then
   * only be rolled back.
   */
  <T> T atomically(Supplier<T> work);

  /** Returns a node's id, adding the node if it is not there. */
  int addNode(Node node);

  /** Adds a blank node that the caller has just made up, and so need not be looked for. */
  int addNewNode(Blank node);

  /** Removes a node with its edges and values. */
  void removeNode(int node);

  /** Moves a node's edges, which keep their ids, and its values to another, and removes it. */
  void mergeNode(int node, int into);

  /** Adds an edge, even a parallel one, and returns its id. A null graph is the default one. */
  long addEdge(int source, Node predicate, int target, @Nullable Node graph, boolean undirected);

  /** Adds an RDF statement unless its graph holds such an edge, and tells whether it did. */
  boolean addStatement(int source, Node predicate, int target, @Nullable Node graph);

  void removeEdge(long edge);

  /** Gives a node a literal unless it has it in that graph, and tells whether it did. */
  boolean addValue(int source, Node predicate, Literal value, @Nullable Node graph);

  /** Takes a literal from a node in one graph, and tells whether it was there. */
  boolean removeValue(int source, Node predicate, Literal value, @Nullable Node graph);

  /** Takes all of one predicate's literals from a node, in every graph. */
  void removeValues(int source, Node predicate);

  /** Sets an edge's property, or removes it if the value is null. */
  void setEdgeProperty(long edge, Node key, @Nullable Literal value);

  /** Stores an object, whose bytes must never change, or removes it if it is null. */
  void setObject(String name, @Nullable StoredObject object);

  /** Declares a prefix, or undeclares it if the namespace is null. */
  void setPrefix(String prefix, @Nullable String namespace);

  /** Sets an entry of the metadata, or removes it if the value is null. */
  void setMetadata(String key, @Nullable String value);
}
