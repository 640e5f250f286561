package dev.tendril.storage.internal.build;

/** Longs as two halves, so that small ones take the room of ints. */
final class LongArray {
  private final IntArray low;
  private final IntArray high;

  LongArray(Scratch scratch) {
    low = new IntArray(scratch);
    high = new IntArray(scratch);
  }

  long get(int index) {
    return (long) high.get(index) << Integer.SIZE | Integer.toUnsignedLong(low.get(index));
  }

  void set(int index, long value) {
    low.set(index, (int) value);
    high.set(index, (int) (value >>> Integer.SIZE));
  }

  /** Copies the elements at some indexes to a range of another array. */
  void gather(int[] indexes, int count, LongArray into, int at) {
    low.gather(indexes, count, into.low, at);
    high.gather(indexes, count, into.high, at);
  }

  void clear() {
    low.clear();
    high.clear();
  }
}
