package dev.tendril.engine;

import static java.util.Objects.requireNonNull;

/** Changes one edge's properties, while its {@link Transaction} lasts. */
public final class EdgeEditor {
  private final Transaction transaction;
  private final EdgeHandle handle;
  private final long store;

  EdgeEditor(Transaction transaction, long id, long store) {
    this.transaction = transaction;
    this.handle = new EdgeHandle(id);
    this.store = store;
  }

  /** Returns what stands for the edge after the transaction too. */
  public EdgeHandle handle() {
    return Handles.ofEdge(handle.id(), store);
  }

  public EdgeEditor set(String key, Object value) {
    transaction.setEdgeProperty(handle, key, requireNonNull(value));
    return this;
  }

  public EdgeEditor unset(String key) {
    transaction.setEdgeProperty(handle, key, null);
    return this;
  }
}
