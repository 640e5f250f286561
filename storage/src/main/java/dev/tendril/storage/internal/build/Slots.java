package dev.tendril.storage.internal.build;

/** The slots of a {@link TermIndex}: a fixed number of longs, all zero at first. */
interface Slots {
  int count();

  long get(int slot);

  void set(int slot, long entry);

  /** Frees the slots, which must not be used afterwards. */
  default void close() {}

  static Slots onHeap(int count) {
    long[] entries = new long[count];
    return new Slots() {
      @Override
      public int count() {
        return entries.length;
      }

      @Override
      public long get(int slot) {
        return entries[slot];
      }

      @Override
      public void set(int slot, long entry) {
        entries[slot] = entry;
      }
    };
  }
}
