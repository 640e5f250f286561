package dev.tendril.storage.internal.overlay;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A map that remembers what each key held at every version. One thread writes; any may read. */
final class VersionedMap<K, V> {
  private final Clock clock;
  private final Map<K, Entry<V>> newest = new ConcurrentHashMap<>();

  VersionedMap(Clock clock) {
    this.clock = clock;
  }

  @Nullable V get(K key, int version) {
    Entry<V> entry = newest.get(key);
    while (entry != null && entry.version > version) {
      entry = entry.jump != null && entry.jump.version > version ? entry.jump : entry.previous;
    }
    return entry == null ? null : entry.value;
  }

  /** Returns what the writer sees. */
  @Nullable V latest(K key) {
    return get(key, Integer.MAX_VALUE);
  }

  void put(K key, @Nullable V value) {
    Entry<V> old = newest.get(key);
    if (old != null && old.version == clock.version()) {
      newest.put(key, new Entry<>(old.version, value, old.previous));
      return;
    }
    clock.onRollback(() -> newest.compute(key, (unused, current) -> old));
    newest.put(key, new Entry<>(clock.version(), value, old));
  }

  /** Returns keys among which are all that held something at any committed version. */
  Set<K> keys() {
    return newest.keySet();
  }

  private static final class Entry<V> {
    final int version;
    final int depth;
    final @Nullable V value;
    final @Nullable Entry<V> previous;

    /** Skips ahead in skew-binary strides, so that an old snapshot searches in logarithmic time. */
    final @Nullable Entry<V> jump;

    Entry(int version, @Nullable V value, @Nullable Entry<V> previous) {
      this.version = version;
      this.value = value;
      this.previous = previous;
      depth = previous == null ? 0 : previous.depth + 1;
      Entry<V> near = previous == null ? null : previous.jump;
      Entry<V> far = near == null ? null : near.jump;
      boolean equalStrides =
          near != null && far != null && depth - 1 - near.depth == near.depth - far.depth;
      jump = equalStrides ? far : previous;
    }
  }
}
