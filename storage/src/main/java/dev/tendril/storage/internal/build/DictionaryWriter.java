package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.Dictionary;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Dictionary}, key by key. */
final class DictionaryWriter {
  private static final double LOAD = 0.7;
  private static final int LONGEST_VARINT = 5;

  /** How many slots of the index are fetched side by side. */
  private static final int BATCH = 256;

  private final FileWriter out;
  private final Scratch scratch;
  private final @Nullable LiteralValuesWriter values;
  private final LongArray blocks;
  private final IntArray kinds;

  /** The current block so far. */
  private byte[] block = new byte[1 << 10];

  private int blockLength;
  private byte[] previous = new byte[1 << 8];
  private int previousLength;
  private int limit;
  private int count;

  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("unused")
  private int prefetched;

  /** Takes, if the terms are literals, what works out their values. */
  DictionaryWriter(FileWriter out, Scratch scratch, @Nullable LiteralValuesWriter values) {
    this.values = values;
    this.out = out;
    this.scratch = scratch;
    blocks = new LongArray(scratch);
    kinds = new IntArray(scratch);
  }

  /** Counts the keys so far. */
  int size() {
    return limit;
  }

  /** Adds the next id's key from an array's start. It is empty if the id has no term. */
  void add(byte[] key, int length) throws IOException {
    if (length > 0 && key[0] == TermKeys.TYPED) {
      byte[] stored = TermKeys.stored(key, length);
      addStored(stored, stored.length);
    } else {
      addStored(key, length);
    }
  }

  private void addStored(byte[] key, int length) throws IOException {
    if (values != null) {
      values.add(key, length);
    }
    if (limit % Dictionary.BLOCK == 0) {
      flush();
      blocks.set(limit / Dictionary.BLOCK, out.position());
      previousLength = 0;
    }
    int shared = Math.max(0, Arrays.mismatch(previous, 0, previousLength, key, 0, length));
    int added = length - shared;
    if (added > block.length - blockLength - 2 * LONGEST_VARINT) {
      flush();
    }
    putVarint(shared);
    putVarint(added);
    if (added > block.length - blockLength) {
      flush();
      out.write(key, shared, added);
    } else {
      System.arraycopy(key, shared, block, blockLength, added);
      blockLength += added;
    }
    if (previous.length < length) {
      previous = Arrays.copyOf(previous, length);
    }
    System.arraycopy(key, shared, previous, shared, added);
    previousLength = length;
    if (length > 0) {
      kinds.set(limit, key[0]);
      count++;
    }
    limit++;
  }

  private void putVarint(int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      block[blockLength++] = (byte) (rest | 0x80);
    }
    block[blockLength++] = (byte) rest;
  }

  private void flush() throws IOException {
    out.write(block, 0, blockLength);
    blockLength = 0;
  }

  /** Takes the first id and the keys' hashes in order, and returns the section's offset. */
  long finish(int firstId, IntArray hashes) throws IOException {
    flush();
    int slots = (int) (count / LOAD) + 1;
    long section =
        out.writeFields(
            limit,
            count,
            ColumnWriter.write(out, (limit + Dictionary.BLOCK - 1) / Dictionary.BLOCK, blocks::get),
            ColumnWriter.write(out, limit, kinds),
            writeIndex(hashes, slots),
            slots,
            firstId);
    blocks.clear();
    kinds.clear();
    return section;
  }

  private long writeIndex(IntArray hashes, int slots) throws IOException {
    IntArray index = new IntArray(scratch);
    int[] batch = new int[BATCH];
    for (int id = 0, length; id < limit; id += length) {
      length = Math.min(BATCH, limit - id);
      hashes.read(id, batch, length);
      prefetch(index, slots, batch, length);
      place(index, slots, batch, length, id);
    }
    long section = out.startSection();
    index.writeTo(out, 0, slots);
    index.clear();
    return section;
  }

  private void prefetch(IntArray index, int slots, int[] hashes, int length) {
    int all = 0;
    for (int i = 0; i < length; i++) {
      all ^= index.get(Dictionary.firstSlot(hashes[i], slots));
    }
    prefetched = all;
  }

  private void place(IntArray index, int slots, int[] hashes, int length, int firstId) {
    int idBits = Dictionary.idBits(limit);
    for (int i = 0; i < length; i++) {
      if (count == limit || kinds.get((long) firstId + i) != 0) {
        int slot = Dictionary.firstSlot(hashes[i], slots);
        while (index.get(slot) != 0) {
          slot = slot + 1 == slots ? 0 : slot + 1;
        }
        index.set(slot, hashes[i] << idBits | (firstId + i + 1));
      }
    }
  }
}
