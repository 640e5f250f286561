package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

/** Open addressing over one array. A slot holds a hash above a number plus one. */
final class HeapIndex implements TermIndex {
  static final int MOST_SLOTS = 1 << 30;

  private final long[] slots;
  private final int shift;

  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("unused")
  private long prefetched;

  /** Takes a power of two. */
  HeapIndex(int slotCount) {
    slots = new long[slotCount];
    shift = Integer.numberOfLeadingZeros(slotCount) + 1;
  }

  int slotCount() {
    return slots.length;
  }

  /** Returns a copy with twice the slots. Both are walked in order, which the cache likes. */
  HeapIndex doubled() {
    HeapIndex larger = new HeapIndex(2 * slots.length);
    for (long entry : slots) {
      if (entry != 0) {
        larger.put(entry);
      }
    }
    return larger;
  }

  /** Reads the slots of some hashes, only to have them in the cache. */
  void prefetch(int[] hashes, int count) {
    long all = 0;
    for (int i = 0; i < count; i++) {
      all ^= slots[hashes[i] >>> shift];
    }
    prefetched = all;
  }

  @Override
  public int findOrAdd(int hash, KeyList keys, byte[] key, int from, int to, int next) {
    int slot = hash >>> shift;
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (hashOf(slots[slot]) == hash && keys.holds((int) slots[slot] - 1, key, from, to)) {
        return (int) slots[slot] - 1;
      }
    }
    if (next != ABSENT) {
      slots[slot] = (long) hash << Integer.SIZE | (next + 1);
    }
    return ABSENT;
  }

  @Override
  public void add(int hash, int number) {
    put((long) hash << Integer.SIZE | (number + 1));
  }

  private void put(long entry) {
    int slot = hashOf(entry) >>> shift;
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = entry;
  }

  private static int hashOf(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  @Override
  public long capacity() {
    return slots.length / 4 * 3L;
  }

  @Override
  public void close() {}
}
