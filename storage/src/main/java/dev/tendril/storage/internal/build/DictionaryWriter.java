package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.Column;
import dev.tendril.storage.internal.table.Dictionary;
import java.io.IOException;
import java.util.Arrays;

/** Writes a {@link Dictionary}, key by key. */
final class DictionaryWriter {
  private static final double LOAD = 0.7;

  private final FileWriter out;
  private final Scratch scratch;
  private final LongArray blocks;
  private final IntArray kinds;
  private final IntArray hashes;
  private byte[] previous = {};
  private int limit;
  private int count;

  DictionaryWriter(FileWriter out, Scratch scratch) {
    this.out = out;
    this.scratch = scratch;
    blocks = new LongArray(scratch);
    kinds = new IntArray(scratch);
    hashes = new IntArray(scratch);
  }

  /** Adds the next id's key, which is empty if it has no term. */
  void add(byte[] key, int hash) throws IOException {
    int shared = 0;
    if (limit % Dictionary.BLOCK == 0) {
      blocks.set(limit / Dictionary.BLOCK, out.position());
    } else {
      shared = Math.max(0, Arrays.mismatch(previous, key));
    }
    out.writeVarint(shared);
    out.writeVarint(key.length - shared);
    out.write(key, shared, key.length - shared);
    if (key.length > 0) {
      kinds.set(limit, key[0]);
      hashes.set(limit, hash);
      count++;
    }
    previous = key;
    limit++;
  }

  long finish() throws IOException {
    int slots = (int) (count / LOAD) + 1;
    long section =
        out.writeFields(
            limit,
            count,
            Column.write(out, (limit + Dictionary.BLOCK - 1) / Dictionary.BLOCK, blocks::get),
            Column.write(out, limit, kinds),
            writeIndex(slots),
            slots);
    blocks.clear();
    kinds.clear();
    hashes.clear();
    return section;
  }

  private long writeIndex(int slots) throws IOException {
    IntArray index = new IntArray(scratch);
    int idBits = Dictionary.idBits(limit);
    for (int id = 0; id < limit; id++) {
      if (kinds.get(id) != 0) {
        int hash = hashes.get(id);
        int slot = Dictionary.firstSlot(hash, slots);
        while (index.get(slot) != 0) {
          slot = slot + 1 == slots ? 0 : slot + 1;
        }
        index.set(slot, hash << idBits | (id + 1));
      }
    }
    long section = out.startSection();
    for (int slot = 0; slot < slots; slot++) {
      out.writeInt(index.get(slot));
    }
    index.clear();
    return section;
  }
}
