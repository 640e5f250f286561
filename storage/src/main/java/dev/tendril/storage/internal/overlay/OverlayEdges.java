package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.stack.SortedIds;
import dev.tendril.storage.internal.table.EdgeEntry;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The edges by id, with their properties: a generation's tables, and the changes since. */
final class OverlayEdges {
  /** One property of one edge. */
  static final class PropertyOf {
    final long edge;
    final int key;

    PropertyOf(long edge, int key) {
      this.edge = edge;
      this.key = key;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof PropertyOf that && that.edge == edge && that.key == key;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(edge) + 1_000_003 * key;
    }
  }

  private final Generation generation;
  final VersionedMap<Long, Optional<EdgeEntry>> changed;
  final VersionedMap<PropertyOf, Optional<Literal>> properties;
  private final VersionedMap<Integer, Boolean> changedKeys;

  OverlayEdges(Generation generation, Clock clock) {
    this.generation = generation;
    changed = new VersionedMap<>(clock);
    properties = new VersionedMap<>(clock);
    changedKeys = new VersionedMap<>(clock);
  }

  void put(long id, @Nullable EdgeEntry edge) {
    changed.put(id, Optional.ofNullable(edge));
  }

  @Nullable EdgeEntry get(long id, int version) {
    Optional<EdgeEntry> change = changed.get(id, version);
    return change != null ? change.orElse(null) : generation.edge(id);
  }

  /** Returns, ascending, the edges that have been added, moved, removed or given a property. */
  long[] changedIds(int version) {
    LongSet ids = new LongOpenHashSet();
    for (long id : changed.keys()) {
      if (changed.get(id, version) != null) {
        ids.add(id);
      }
    }
    for (PropertyOf property : properties.keys()) {
      if (properties.get(property, version) != null) {
        ids.add(property.edge);
      }
    }
    long[] ascending = ids.toLongArray();
    Arrays.sort(ascending);
    return ascending;
  }

  void setProperty(long edge, int key, @Nullable Literal value) {
    if (changedKeys.latest(key) == null) {
      changedKeys.put(key, true);
    }
    properties.put(new PropertyOf(edge, key), Optional.ofNullable(value));
  }

  boolean hasChangedProperty(int key, int version) {
    return changedKeys.get(key, version) != null;
  }

  /** Returns a property's new value, empty if it was removed, or null if it has not changed. */
  @SuppressWarnings("NullableOptional") // The three cases are those of the history.
  @Nullable Optional<Literal> changedProperty(long edge, int key, int version) {
    return properties.get(new PropertyOf(edge, key), version);
  }

  int[] propertyKeys(int version) {
    IntArrayList keys = new IntArrayList(generation.propertyKeys());
    for (int key : changedKeys.keys()) {
      if (hasChangedProperty(key, version)) {
        keys.add(key);
      }
    }
    return SortedIds.of(keys);
  }
}
