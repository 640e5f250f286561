package dev.tendril.storage.internal.table;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Term;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.io.MappedFile;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The terms that one segment adds to an id space, as {@link TermKeys} keys, with a static hash
 * index.
 *
 * <p>Fields: the count of ids, the count of terms, the {@link PackedColumn} of block offsets, the
 * column of kinds (0 for an id whose term was removed), the index's offset, its count of slots, and
 * the first id. Inside the section, ids count from that one.
 *
 * <p>A block holds {@link #BLOCK} keys in id order, each as two varints and bytes: how much it
 * shares with the key before, how much is new, and the new part. The index is probed linearly. Its
 * 4-byte slots hold an id plus one in their low bits, and the hash's low bits in the rest.
 */
public final class Dictionary {
  public static final int BLOCK = 16;

  private static final int LONGEST_COPIED = 512;

  private final MappedFile file;
  private final int first;
  private final int size;
  private final long keysEnd;
  private final int count;
  private final PackedColumn blocks;
  private final PackedColumn kinds;
  private final long index;
  private final int slots;
  private final int idBits;

  Dictionary(MappedFile file, long section) {
    this.file = file;
    first = (int) file.newerField(section, 6);
    size = (int) file.field(section, 0);
    keysEnd = file.field(section, 2);
    count = (int) file.field(section, 1);
    blocks = new PackedColumn(file, file.field(section, 2));
    kinds = new PackedColumn(file, file.field(section, 3));
    index = file.field(section, 4);
    slots = (int) file.field(section, 5);
    idBits = idBits(size);
  }

  /** Returns how many bits of a slot hold the id. */
  public static int idBits(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(size);
  }

  /** Returns where the probe for a hash starts. */
  public static int firstSlot(int hash, int slots) {
    return (int) ((Integer.toUnsignedLong(hash) * slots) >>> Integer.SIZE);
  }

  public int first() {
    return first;
  }

  /** Returns the bound below which the ids lie. */
  public int limit() {
    return first + size;
  }

  public int count() {
    return count;
  }

  /** Returns the first byte of a term's key, or 0 if the id has no term. */
  public int kind(int id) {
    return kinds.getInt((long) id - first);
  }

  /** Returns false if it is plain that no term here is a blank node. */
  public boolean mayHaveBlanks() {
    return size > 0 && (!kinds.isConstant() || kind(first) == TermKeys.BLANK);
  }

  /** Returns the id of the key between two indexes, or {@link Snapshot#ABSENT}. */
  public int find(byte[] key, int from, int to, int hash) {
    return probe(hash, id -> TermKeys.isSameTerm(key(id), key, from, to));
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
      int id = first + (entry & idMask) - 1;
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
    int place = Objects.checkIndex(id - first, size);
    long start = blocks.get(place / BLOCK);
    long length = blockEnd(place / BLOCK) - start;
    byte[] key = length <= LONGEST_COPIED ? fromCopy(start, (int) length, place % BLOCK) : null;
    return key != null ? key : inPlace(start, place % BLOCK);
  }

  /** The column of blocks stands right behind the last one. */
  private long blockEnd(int block) {
    return block + 1L < blocks.count() ? blocks.get(block + 1L) : keysEnd;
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
      int next = at + 2 + added;
      // Of the keys before the last, only what the next one shares is ever read.
      int needed = i == last ? added : Math.min(added, block[next] - shared);
      if (needed > Long.BYTES) {
        System.arraycopy(block, at + 2, block, shared, needed);
      } else {
        for (int k = 0; k < needed; k++) {
          block[shared + k] = block[at + 2 + k];
        }
      }
      at = next;
      end = shared + added;
    }
    return Arrays.copyOf(block, end);
  }

  private byte[] inPlace(long start, int last) {
    int[] shared = new int[last + 1];
    long[] newParts = new long[last + 1];
    Varints reader = new Varints(start);
    int length = 0;
    for (int i = 0; i <= last; i++) {
      shared[i] = reader.next();
      int added = reader.next();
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

  /** Reads keys into one array, and goes on within a block from the key before. For one thread. */
  public static final class Cursor {
    /** Beyond this, copying a whole block costs more than finding one key in it. */
    private static final int LONGEST_BLOCK = 1 << 12;

    private byte[] key = new byte[64];
    private int length;
    private byte[] block = {};
    private int at;
    private @Nullable Dictionary dictionary;
    private int place;

    /** Reads an id's key. */
    public void moveTo(Dictionary in, int id) {
      int wanted = Objects.checkIndex(id - in.first, in.size);
      if (in != dictionary || wanted < place || wanted / BLOCK != place / BLOCK) {
        dictionary = null;
        long start = in.blocks.get(wanted / BLOCK);
        long bytes = in.blockEnd(wanted / BLOCK) - start;
        if (bytes > LONGEST_BLOCK) {
          take(in.inPlace(start, wanted % BLOCK));
          return;
        }
        block = ByteArrays.grow(block, (int) bytes, 0);
        in.file.get(start, block, 0, (int) bytes);
        dictionary = in;
        place = wanted - wanted % BLOCK - 1;
        at = 0;
      }
      for (; place < wanted; place++) {
        int shared = varint();
        int added = varint();
        length = shared + added;
        key = ByteArrays.grow(key, length, shared);
        System.arraycopy(block, at, key, shared, added);
        at += added;
      }
    }

    /** Takes over the array of a key from elsewhere. */
    public void take(byte[] whole) {
      dictionary = null;
      key = whole;
      length = whole.length;
    }

    /** Returns an array that starts with the key, and which the caller must not change. */
    public byte[] key() {
      return key;
    }

    /** Returns the key's length, which is 0 if the id has no term. */
    public int length() {
      return length;
    }

    /** In a short block, two bytes hold any length. */
    private int varint() {
      int low = block[at++];
      return low >= 0 ? low : (low & 0x7F) | block[at++] << 7;
    }
  }

  /**
   * Reads {@link TermKeys#VECTOR} keys in place, quickest by ascending id. It belongs to one
   * thread.
   */
  public static final class VectorCursor {
    private @Nullable Dictionary dictionary;

    /** The place of the key that starts at {@link #start}. */
    private int place;

    private long start;

    /** The mapped window last read, and this cursor's own view of it. */
    private @Nullable ByteBuffer window;

    private ByteBuffer view = ByteBuffer.allocate(0);

    /**
     * Returns an id's floats, in a buffer that the next call reuses, or null if it shares some with
     * the key before.
     */
    public @Nullable ByteBuffer floats(Dictionary from, int id) {
      int wanted = id - from.first;
      if (from != dictionary || wanted < place || wanted / BLOCK != place / BLOCK) {
        start = from.blocks.get(wanted / BLOCK);
        place = wanted - wanted % BLOCK;
        dictionary = from;
      }
      Varints in = from.new Varints(start);
      int shared = 0;
      long key = 0;
      for (int passed = place; passed <= wanted; passed++) {
        shared = in.next();
        int added = in.next();
        key = in.at - shared;
        in.at += added;
      }
      // The last key of a block is followed by the next block's first.
      start = in.at;
      place = wanted + 1;
      // The count follows the kind and the hash, and only those two are likely to be shared.
      long count = key + 1 + Integer.BYTES;
      return shared > 1 + Integer.BYTES
          ? null
          : view(from.file, count + Integer.BYTES, Float.BYTES * from.file.getInt(count));
    }

    @SuppressWarnings("ReferenceEquality") // Buffers are equal by their contents.
    private ByteBuffer view(MappedFile file, long offset, int bytes) {
      if (!file.fitsWindow(offset, bytes)) {
        return file.view(offset, bytes).order(ByteOrder.LITTLE_ENDIAN);
      }
      file.verify(offset, bytes);
      if (file.window(offset) != window) {
        window = file.window(offset);
        view = window.duplicate().order(ByteOrder.LITTLE_ENDIAN);
      }
      int index = file.indexInWindow(offset);
      return view.limit(index + bytes).position(index);
    }
  }

  private final class Varints {
    long at;

    Varints(long at) {
      this.at = at;
    }

    int next() {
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
