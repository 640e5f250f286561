package dev.tendril.algorithms.topology;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Comparator;
import java.util.List;

/** Keeps the basis of least weight among the vectors it is offered, whose weights all differ. */
final class LightestBasis<T> {
  private static final class Entry<T> {
    final long weight;
    final T item;
    int[] vector;

    Entry(long weight, T item, int[] vector) {
      this.weight = weight;
      this.item = item;
      this.vector = vector;
    }
  }

  private final Int2ObjectOpenHashMap<Entry<T>> byLastIndex = new Int2ObjectOpenHashMap<>();

  /** Only lighter vectors are ever added to one, so what cancels is the heaviest of a circuit. */
  void offer(int[] vector, long weight, T item) {
    Entry<T> moving = new Entry<>(weight, item, vector);
    while (moving.vector.length > 0) {
      Entry<T> staying = byLastIndex.putIfAbsent(Z2.last(moving.vector), moving);
      if (staying == null) {
        return;
      }
      if (moving.weight < staying.weight) {
        byLastIndex.put(Z2.last(moving.vector), moving);
        staying.vector = Z2.add(staying.vector, moving.vector);
        moving = staying;
      } else {
        moving.vector = Z2.add(moving.vector, staying.vector);
      }
    }
  }

  /** Returns what the basis's vectors were offered for, lightest first. */
  List<T> items() {
    return byLastIndex.values().stream()
        .sorted(Comparator.comparingLong(entry -> entry.weight))
        .map(entry -> entry.item)
        .toList();
  }

  /** Returns a vector modulo the basis. */
  int[] remainder(int[] vector) {
    return Z2.remainder(
        vector, index -> byLastIndex.containsKey(index) ? byLastIndex.get(index).vector : null);
  }
}
