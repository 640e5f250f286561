package dev.tendril.storage.internal;

import dev.tendril.storage.Term;
import java.util.Arrays;

/**
 * {@link TermKeys} keys, numbered from 0, with their hashes. Any thread can prepare a batch for a
 * {@link Loader}, which fills in the ids.
 */
public final class KeyBatch {
  private static final int FIRST_SIZE = 1 << 8;

  /** The keys end to end, followed by the one being written. */
  private byte[] bytes = new byte[1 << 12];

  private int end;
  private int size;
  private int[] starts = new int[FIRST_SIZE];
  private int[] hashes = new int[FIRST_SIZE];
  private int[] ids = new int[FIRST_SIZE];

  /** An open hash table of the keys' numbers plus one. */
  private int[] slots = new int[4 * FIRST_SIZE];

  public int size() {
    return size;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Returns where a key starts, and so where the one before it ends. */
  public int start(int number) {
    return starts[number];
  }

  public int[] hashes() {
    return hashes;
  }

  public int[] ids() {
    return ids;
  }

  public Term term(int number) {
    return TermKeys.decode(bytes, starts[number], starts[number + 1]);
  }

  public void beginKey(byte kind) {
    end = starts[size];
    append(kind);
  }

  public void append(byte next) {
    if (end == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * end);
    }
    bytes[end++] = next;
  }

  public void append(byte[] more, int from, int to) {
    if (to - from > bytes.length - end) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, end + to - from));
    }
    System.arraycopy(more, from, bytes, end, to - from);
    end += to - from;
  }

  /** Returns the number of the key just written, which is added unless the batch has it. */
  public int endKey() {
    int from = starts[size];
    if (bytes[from] == TermKeys.TYPED) {
      end = TermKeys.abbreviate(bytes, from, end);
    }
    int hash = TermKeys.hash(bytes, from, end);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int known = slots[slot] - 1;
      if (hashes[known] == hash
          && Arrays.equals(bytes, starts[known], starts[known + 1], bytes, from, end)) {
        return known;
      }
    }
    hashes[size++] = hash;
    slots[slot] = size;
    starts[size] = end;
    if (size + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
      hashes = Arrays.copyOf(hashes, starts.length);
      ids = new int[starts.length];
      slots = new int[4 * starts.length];
      placeAll();
    }
    return size - 1;
  }

  /** Returns a term's number, and adds it unless the batch has it. */
  public int add(Term term) {
    byte[] key = TermKeys.encode(term);
    beginKey(key[0]);
    append(key, 1, key.length);
    return endKey();
  }

  private void placeAll() {
    for (int number = 0; number < size; number++) {
      int slot = hashes[number] & (slots.length - 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = number + 1;
    }
  }

  /**
   * Forgets the newest keys. No older key's search passes their slots, so those are simply freed.
   */
  public void truncate(int newSize) {
    for (; size > newSize; size--) {
      int slot = hashes[size - 1] & (slots.length - 1);
      while (slots[slot] != size) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = 0;
    }
  }

  public void clear() {
    size = 0;
    Arrays.fill(slots, 0);
  }
}
