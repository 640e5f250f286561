package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.internal.table.Dictionary;
import java.util.function.LongSupplier;

/**
 * Finds a key's number in a {@link KeyList} by open addressing. A slot holds a hash above a number
 * plus one. The slots are on the heap while the budget lasts, and then in Chronicle Map.
 */
final class TermIndex {
  private static final int FIRST_SLOTS = 1 << 8;

  /** An index this small is not worth a place in the budget. */
  private static final int FREE_SLOTS = 1 << 14;

  private static final int MOST_SLOTS = 2_000_000_000;

  private final KeyList keys;
  private final Scratch scratch;
  private final LongSupplier expectedTerms;
  private Slots slots = Slots.onHeap(FIRST_SLOTS);
  private int slotCount = FIRST_SLOTS;
  private boolean spilled;
  private long reservedBytes;

  /** Where the last search that found nothing ended. */
  private int freeSlot;

  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("unused")
  private long prefetched;

  TermIndex(KeyList keys, Scratch scratch, LongSupplier expectedTerms) {
    this.keys = keys;
    this.scratch = scratch;
    this.expectedTerms = expectedTerms;
  }

  /** Reads the slots of some hashes, only to have them in the cache. */
  void prefetch(int[] hashes, int from, int to) {
    long all = 0;
    for (int i = from; i < to; i++) {
      all ^= slots.get(Dictionary.firstSlot(hashes[i], slotCount));
    }
    prefetched = all;
  }

  /** Returns a key's number, or {@code ABSENT}. */
  int find(byte[] key, int from, int to, int hash) {
    int slot = Dictionary.firstSlot(hash, slotCount);
    for (long entry = slots.get(slot); entry != 0; entry = slots.get(slot)) {
      if (hashOf(entry) == hash && keys.holds((int) entry - 1, key, from, to)) {
        return (int) entry - 1;
      }
      slot = slot + 1 == slotCount ? 0 : slot + 1;
    }
    freeSlot = slot;
    return ABSENT;
  }

  /** Adds the key that {@link #find} has just failed to find, and returns its number. */
  int addMissing(byte[] key, int from, int to, int hash) {
    keys.add(key, from, to);
    slots.set(freeSlot, (long) hash << Integer.SIZE | keys.size());
    if (keys.size() >= slotCount / 4 * 3) {
      grow();
    }
    return keys.size() - 1;
  }

  /** Both sets of slots are walked in order, which the cache and the disk like. */
  private void grow() {
    long releasedBytes = reservedBytes;
    Slots smaller = slots;
    slots = largerSlots();
    slotCount = slots.count();
    for (int from = 0, length; from < smaller.count(); from += length) {
      length = Math.min(IntArray.CHUNK, smaller.count() - from);
      copy(smaller, from, from + length);
    }
    smaller.close();
    scratch.reserveIndex(-releasedBytes);
  }

  private Slots largerSlots() {
    int doubled = (int) Math.min(MOST_SLOTS, 2L * slotCount);
    long bytes = doubled <= FREE_SLOTS ? 0 : (long) doubled * Long.BYTES;
    if (!spilled && scratch.reserveIndex(bytes)) {
      reservedBytes = bytes;
      return Slots.onHeap(doubled);
    }
    // A guess is worth a few times what has been seen; a wild one would waste the disk.
    long guess = Math.min(expectedTerms.getAsLong(), 64L * keys.size());
    Slots inMap =
        ChronicleSupport.newSlots(
            scratch, (int) Math.min(MOST_SLOTS, Math.max(guess, 2L * doubled)));
    spilled = true;
    reservedBytes = 0;
    return inMap;
  }

  private void copy(Slots smaller, int from, int to) {
    for (int old = from; old < to; old++) {
      long entry = smaller.get(old);
      if (entry != 0) {
        int slot = Dictionary.firstSlot(hashOf(entry), slotCount);
        while (slots.get(slot) != 0) {
          slot = slot + 1 == slotCount ? 0 : slot + 1;
        }
        slots.set(slot, entry);
      }
    }
  }

  private static int hashOf(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  /** Frees the slots. A search afterwards throws, and never touches freed memory. */
  void close() {
    Slots closing = slots;
    slots = Slots.onHeap(0);
    closing.close();
  }
}
