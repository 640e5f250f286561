package dev.tendril.storage.internal.table;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Term;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.io.MappedFile;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * The terms of one id space, as {@link TermKeys} keys, with a static hash index.
 *
 * <p>Fields: the count of ids, the count of terms, the {@link Column} of block offsets, the column
 * of kinds (0 for an id whose term was removed), the index's offset, and its count of slots.
 *
 * <p>A block holds {@link #BLOCK} keys in id order, each as two varints and bytes: how much it
 * shares with the key before, how much is new, and the new part. The index is probed linearly. Its
 * 4-byte slots hold an id plus one in their low bits, and the hash's low bits in the rest.
 */
public final class Dictionary {
  public static final int BLOCK = 16;

  private static final byte[] NO_KEY = {};

  private final MappedFile file;
  private final int limit;
  private final int count;
  private final Column blocks;
  private final Column kinds;
  private final long index;
  private final int slots;
  private final int idBits;

  Dictionary(MappedFile file, long section) {
    this.file = file;
    limit = (int) file.field(section, 0);
    count = (int) file.field(section, 1);
    blocks = new Column(file, file.field(section, 2));
    kinds = new Column(file, file.field(section, 3));
    index = file.field(section, 4);
    slots = (int) file.field(section, 5);
    idBits = idBits(limit);
  }

  /** Returns how many bits of a slot hold the id. */
  public static int idBits(int limit) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(limit);
  }

  /** Returns where the probe for a hash starts. */
  public static int firstSlot(int hash, int slots) {
    return (int) ((Integer.toUnsignedLong(hash) * slots) >>> Integer.SIZE);
  }

  /** Returns the bound below which the ids lie. */
  public int limit() {
    return limit;
  }

  public int count() {
    return count;
  }

  /** Returns the first byte of a term's key, or 0 if the id has no term. */
  public int kind(int id) {
    return kinds.getInt(id);
  }

  /** Returns the id of the key between two indexes, or {@link Snapshot#ABSENT}. */
  public int find(byte[] key, int from, int to, int hash) {
    return probe(hash, id -> hasKey(id, key, from, to));
  }

  /**
   * Compares in place, by following how much of the wanted key each one in the block starts with.
   */
  private boolean hasKey(int id, byte[] key, int from, int to) {
    Reader reader = new Reader(blocks.get(Objects.checkIndex(id, limit) / BLOCK));
    int matched = 0;
    for (int i = id % BLOCK; i >= 0; i--) {
      reader.skip();
      if (reader.shared <= matched) {
        int most = Math.min(reader.added, to - from - reader.shared);
        matched =
            reader.shared
                + file.countEqual(reader.at - reader.added, key, from + reader.shared, most);
      }
    }
    return matched == to - from && matched == reader.shared + reader.added;
  }

  /** Offers each id whose key may have this hash, and returns the first one accepted. */
  public int probe(int hash, IntPredicate accept) {
    int idMask = (1 << idBits) - 1;
    int slot = firstSlot(hash, slots);
    for (int tried = 0; tried < slots; tried++) {
      int entry = file.getInt(index + (long) Integer.BYTES * slot);
      if (entry == 0) {
        break;
      }
      int id = (entry & idMask) - 1;
      if ((entry & ~idMask) == hash << idBits && accept.test(id)) {
        return id;
      }
      slot = slot + 1 == slots ? 0 : slot + 1;
    }
    return ABSENT;
  }

  public Term term(int id) {
    byte[] key = key(id);
    return TermKeys.decode(key, 0, key.length);
  }

  /** Returns a term's key, which is empty if the id has no term. */
  public byte[] key(int id) {
    int last = Objects.checkIndex(id, limit) % BLOCK;
    Reader reader = new Reader(blocks.get(id / BLOCK));
    // What each key shares, and where its new part lies.
    long[] parts = new long[2 * last + 2];
    for (int i = 0; i <= last; i++) {
      reader.skip();
      parts[2 * i] = reader.shared;
      parts[2 * i + 1] = reader.at - reader.added;
    }
    // Filling from the back copies each byte once, however long the keys before this one are.
    byte[] key = file.newArray(reader.shared + reader.added);
    for (int i = last, missing = key.length; missing > 0; i--) {
      int shared = (int) parts[2 * i];
      if (shared < missing) {
        file.get(parts[2 * i + 1], key, shared, missing - shared);
        missing = shared;
      }
    }
    return key;
  }

  /** Returns a reader of all keys in id order, which is quicker than asking for each. */
  public Reader keys() {
    return new Reader(limit == 0 ? 0 : blocks.get(0));
  }

  /** Reads keys one after another. */
  public final class Reader {
    private long at;
    private int shared;
    private int added;
    private byte[] key = NO_KEY;

    private Reader(long at) {
      this.at = at;
    }

    /** Returns the next key, which the caller must not change. */
    public byte[] next() {
      skip();
      key = Arrays.copyOf(key, shared + added);
      file.get(at - added, key, shared, added);
      return key;
    }

    /** Moves past a key, and keeps its two lengths. */
    private void skip() {
      int lengths = file.getInt(at);
      if ((lengths & 0x8080) == 0) {
        shared = lengths & 0xFF;
        added = (lengths >>> 8) & 0xFF;
        at += 2;
      } else {
        shared = varint();
        added = varint();
      }
      at += added;
    }

    private int varint() {
      int value = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = file.getByte(at++);
        value |= (part & 0x7F) << shift;
        if (part >= 0) {
          return value;
        }
      }
    }
  }
}
