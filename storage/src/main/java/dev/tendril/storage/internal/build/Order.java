package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A sequence of items, such as row numbers, that can be sorted within {@link Scratch} pages. */
final class Order {
  private static final int PULSE = (1 << 18) - 1;

  private final Scratch scratch;
  private final IntArray items;
  private int size;

  Order(Scratch scratch) {
    this.scratch = scratch;
    items = new IntArray(scratch);
  }

  /** Returns the numbers from zero up to a count. */
  static Order range(Scratch scratch, int count) {
    Order order = new Order(scratch);
    for (int i = 0; i < count; i++) {
      order.add(i);
    }
    return order;
  }

  int size() {
    return size;
  }

  int get(int index) {
    return items.get(index);
  }

  void add(int item) {
    items.set(size++, item);
  }

  /** Returns the items by rising key, in linear time. Equal keys keep their order. */
  Order sortedBy(IntUnaryOperator keyOf, Monitor monitor) {
    IntArray keys = new IntArray(scratch);
    IntArray starts = new IntArray(scratch);
    int lastKey = 0;
    for (int i = 0; i < size; i++) {
      pulse(i, monitor);
      int key = keyOf.applyAsInt(items.get(i));
      keys.set(i, key);
      starts.increment(key);
      lastKey = Math.max(lastKey, key);
    }
    for (int key = 0, start = 0; key <= lastKey; key++) {
      int count = starts.get(key);
      if (count > 0) {
        starts.set(key, start);
        start += count;
      }
    }
    Order sorted = new Order(scratch);
    sorted.size = size;
    for (int i = 0; i < size; i++) {
      pulse(i, monitor);
      sorted.items.set(starts.increment(keys.get(i)), items.get(i));
    }
    keys.clear();
    starts.clear();
    return sorted;
  }

  /** Does the same, and empties this sequence. */
  Order drainSortedBy(IntUnaryOperator keyOf, Monitor monitor) {
    Order sorted = sortedBy(keyOf, monitor);
    clear();
    return sorted;
  }

  static void pulse(int step, Monitor monitor) {
    if ((step & PULSE) == 0) {
      monitor.checkCancelled();
    }
  }

  /** Drops the items that fail a test, and replaces the others. */
  void rewrite(IntPredicate keep, IntUnaryOperator replacement) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int item = items.get(i);
      if (keep.test(item)) {
        items.set(kept++, replacement.applyAsInt(item));
      }
    }
    size = kept;
  }

  /** Returns where the run of items with the key of the one at an index ends. */
  int endOfRun(int start, IntUnaryOperator keyOf) {
    int key = keyOf.applyAsInt(get(start));
    int low = start + 1;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (keyOf.applyAsInt(get(middle)) == key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  void clear() {
    items.clear();
    size = 0;
  }
}
