package dev.tendril.engine;

import dev.tendril.storage.internal.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Stands for one edge across commits, merges and reopening, even when its ends are merged into
 * other nodes. Once the edge is removed, it raises {@link RemovedException}, and in another store
 * {@link DifferentGraphsException}. Handles with the same id are equal.
 */
public final class EdgeHandle {
  private final long id;
  private final @Nullable Long store;

  /**
   * Makes a handle from an id that the application kept. It is taken for the store it is used on.
   */
  public EdgeHandle(long id) {
    this.id = id;
    store = null;
  }

  EdgeHandle(long id, Snapshot origin) {
    this.id = id;
    store = origin.storeId();
  }

  public long id() {
    return id;
  }

  @Nullable Long store() {
    return store;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EdgeHandle handle && handle.id == id;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String toString() {
    return "EdgeHandle[id=" + id + "]";
  }
}
