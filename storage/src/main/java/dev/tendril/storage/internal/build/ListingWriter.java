package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.io.FileWriter;
import java.io.IOException;
import java.util.Arrays;

/** Collects the pairs of a {@link Listing}, each once and by rising id, and writes it. */
final class ListingWriter {
  private static final int KEY = 0;
  private static final int ID = 1;

  private final Scratch scratch;
  private final RadixSort sort;
  private final Records pairs;

  ListingWriter(Scratch scratch, RadixSort sort) {
    this.scratch = scratch;
    this.sort = sort;
    pairs = new Records(2, scratch);
  }

  void add(int key, int id) {
    pairs.add(key, id);
  }

  /** Adds one id for each of an array's first keys. */
  void addAll(IntArray keys, int count, int id) {
    int[] chunk = new int[Math.min(IntArray.CHUNK, count)];
    int[] ids = new int[chunk.length];
    Arrays.fill(ids, id);
    for (int at = 0, length; at < count; at += length) {
      length = Math.min(chunk.length, count - at);
      keys.read(at, chunk, length);
      int first = pairs.extend(length);
      pairs.field(KEY).write(first, chunk, 0, length);
      pairs.field(ID).write(first, ids, 0, length);
    }
  }

  long finish(FileWriter out) throws IOException {
    Records byKey = sort.sorted(pairs, KEY);
    RowIndexWriter index = new RowIndexWriter(scratch);
    long section =
        out.writeFields(
            index.write(out, byKey.field(KEY), 0, byKey.size()),
            ColumnWriter.write(out, byKey.size(), byKey.field(ID)));
    index.clear();
    byKey.clear();
    return section;
  }
}
