package dev.tendril.engine;

import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Stands for one node across commits, merges and reopening. A node that is removed and added again
 * is another node, and old handles to it raise {@link RemovedException}. In another store a handle
 * raises {@link DifferentGraphsException}. Handles with the same id and node are equal.
 */
public final class NodeHandle {
  private final int id;
  private final Node node;
  private final @Nullable Long store;

  /**
   * Makes a handle from parts that the application kept. It is taken for the store it is used on.
   */
  public NodeHandle(int id, Node node) {
    this.id = id;
    this.node = node;
    store = null;
  }

  NodeHandle(int id, Snapshot origin) {
    this.id = id;
    node = origin.node(id);
    store = origin.storeId();
  }

  /** Returns the id by which cursors and algorithms know the node. */
  public int id() {
    return id;
  }

  public Node node() {
    return node;
  }

  @Nullable Long store() {
    return store;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeHandle handle && handle.id == id && handle.node.equals(node);
  }

  @Override
  public int hashCode() {
    return 31 * id + node.hashCode();
  }

  @Override
  public String toString() {
    return "NodeHandle[id=" + id + ", node=" + node + "]";
  }
}
