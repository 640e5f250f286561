package dev.tendril.engine;

import dev.tendril.storage.internal.Snapshot;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes handles, and remembers which store each is from for as long as the application keeps it.
 * The handles cannot hold that themselves: they are records, whose components programs match on.
 */
final class Handles {
  private static final class Origin extends WeakReference<Record> {
    private final int hash;
    private final long store;

    Origin(Record handle, long store, @Nullable ReferenceQueue<Record> queue) {
      super(handle, queue);
      this.hash = System.identityHashCode(handle);
      this.store = store;
    }

    /** Equal handles can be from different stores, so this goes by identity. */
    @Override
    public boolean equals(@Nullable Object other) {
      Record handle = get();
      return other == this
          || (handle != null && other instanceof Origin origin && origin.refersTo(handle));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private static final Map<Reference<?>, Origin> ORIGINS = new ConcurrentHashMap<>();
  private static final ReferenceQueue<Record> COLLECTED = new ReferenceQueue<>();

  private Handles() {}

  static NodeHandle ofNode(int id, Snapshot snapshot) {
    return remember(new NodeHandle(id, snapshot.node(id)), snapshot.storeId());
  }

  static EdgeHandle ofEdge(long id, long store) {
    return remember(new EdgeHandle(id), store);
  }

  private static <H extends Record> H remember(H handle, long store) {
    for (Reference<?> gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
      ORIGINS.remove(gone);
    }
    Origin origin = new Origin(handle, store, COLLECTED);
    ORIGINS.put(origin, origin);
    return handle;
  }

  /** Tells whether a handle was made by a store other than the snapshot's. */
  static boolean isForeign(Record handle, Snapshot snapshot) {
    Origin origin = ORIGINS.get(new Origin(handle, 0, null));
    return origin != null && origin.store != snapshot.storeId();
  }
}
