package dev.tendril.storage.internal.table;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Term;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.io.MappedFile;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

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

  private static final int LONGEST_COPIED = 512;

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
    return probe(
        hash,
        id -> {
          byte[] candidate = key(id);
          return Arrays.equals(candidate, 0, candidate.length, key, from, to);
        });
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
    int block = Objects.checkIndex(id, limit) / BLOCK;
    long start = blocks.get(block);
    long length = block + 1L < blocks.count() ? blocks.get(block + 1L) - start : Long.MAX_VALUE;
    byte[] key = length <= LONGEST_COPIED ? fromCopy(start, (int) length, id % BLOCK) : null;
    return key != null ? key : inPlace(start, id % BLOCK);
  }

  /**
   * Copies a short block, which fetches all of it at once, and builds each key over the one before
   * at the copy's start. Returns null if it meets a varint of several bytes.
   */
  private byte @Nullable [] fromCopy(long start, int length, int last) {
    byte[] block = file.newArray(length);
    file.get(start, block, 0, length);
    int end = 0;
    for (int i = 0, at = 0; i <= last; i++) {
      int shared = block[at];
      int added = block[at + 1];
      if ((shared | added) < 0) {
        return null;
      }
      System.arraycopy(block, at + 2, block, shared, added);
      at += 2 + added;
      end = shared + added;
    }
    return Arrays.copyOf(block, end);
  }

  private byte[] inPlace(long start, int last) {
    int[] shared = new int[last + 1];
    long[] newParts = new long[last + 1];
    Reader reader = new Reader(start);
    int length = 0;
    for (int i = 0; i <= last; i++) {
      shared[i] = reader.varint();
      int added = reader.varint();
      newParts[i] = reader.at;
      reader.at += added;
      length = shared[i] + added;
    }
    // Filling from the back copies each byte once, however long the keys before this one are.
    byte[] key = file.newArray(length);
    for (int i = last, missing = length; missing > 0; i--) {
      if (shared[i] < missing) {
        file.get(newParts[i], key, shared[i], missing - shared[i]);
        missing = shared[i];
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
    private byte[] key = {};

    private Reader(long at) {
      this.at = at;
    }

    /** Returns the next key, which the caller must not change. */
    public byte[] next() {
      int shared = varint();
      int added = varint();
      key = Arrays.copyOf(key, shared + added);
      file.get(at, key, shared, added);
      at += added;
      return key;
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
