package dev.tendril.engine;

import static java.util.Objects.requireNonNull;

/** Changes one edge's properties, while its {@link Transaction} lasts. */
public final class EdgeEditor {
  private final Transaction transaction;
  private final EdgeHandle handle;

  EdgeEditor(Transaction transaction, EdgeHandle handle) {
    this.transaction = transaction;
    this.handle = handle;
  }

  /** Returns what stands for the edge after the transaction too. */
  public EdgeHandle handle() {
    return handle;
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
