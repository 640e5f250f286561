package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.ValueIndex;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.Arrays;

/** Collects the items of a {@link ValueIndex}, sorts them and writes it. It can be used again. */
final class ValueIndexWriter {
  /** Up to this many items are sorted in plain arrays. */
  private static final int FEW = 1 << 12;

  /** How many bits of the keys one radix sort takes. */
  private static final int SORTED_BITS = 31;

  private final Scratch scratch;
  private final RadixSort sort;
  private final IntArray[] items = new IntArray[ValueIndex.GROUPS];
  private final LongArray[] keys = new LongArray[ValueIndex.GROUPS];
  private final int[] sizes = new int[ValueIndex.GROUPS];

  ValueIndexWriter(Scratch scratch, RadixSort sort) {
    this.scratch = scratch;
    this.sort = sort;
    Arrays.setAll(items, unused -> new IntArray(scratch));
    Arrays.setAll(keys, unused -> new LongArray(scratch));
  }

  void add(int item, int group, long key) {
    items[group].set(sizes[group], item);
    keys[group].set(sizes[group]++, key);
  }

  /** Returns the section's offset, or 0 if no item was added. */
  long finish(FileWriter out) throws IOException {
    IntArray inOrder = new IntArray(scratch);
    LongArray samples = new LongArray(scratch);
    long[] starts = new long[ValueIndex.GROUPS + 1];
    int size = 0;
    for (int group = 0; group < ValueIndex.GROUPS; group++) {
      append(group, inOrder, samples, size);
      size += sizes[group];
      starts[group + 1] = size;
      sizes[group] = 0;
      items[group].clear();
      keys[group].clear();
    }
    long section =
        size == 0
            ? 0
            : out.writeFields(
                ColumnWriter.write(out, starts.length, group -> starts[group]),
                ColumnWriter.write(out, size, inOrder),
                ColumnWriter.write(out, (size - 1) / ValueIndex.STRIDE + 1, samples::get));
    inOrder.clear();
    samples.clear();
    return section;
  }

  private void append(int group, IntArray inOrder, LongArray samples, int at) {
    IntArray order = new IntArray(scratch);
    for (int i = 0; i < sizes[group]; i++) {
      order.set(i, i);
    }
    sort(order, 0, sizes[group], keys[group]);
    int[] chunk = new int[Math.min(IntArray.CHUNK, sizes[group])];
    for (int from = 0, length; from < sizes[group]; from += length) {
      length = Math.min(chunk.length, sizes[group] - from);
      order.read(from, chunk, length);
      items[group].gather(chunk, length, inOrder, at + from);
      for (int i = Math.floorMod(-(at + from), ValueIndex.STRIDE);
          i < length;
          i += ValueIndex.STRIDE) {
        samples.set((at + from + i) / ValueIndex.STRIDE, keys[group].get(chunk[i]));
      }
    }
    order.clear();
  }

  /**
   * Sorts {@code order[from..to)}, which are indexes of keys, by the highest bits in which those
   * differ, and then each run of ties likewise. A key has bits for three such rounds.
   */
  private void sort(IntArray order, int from, int to, LongArray byIndex) {
    if (to - from <= FEW) {
      sortFew(order, from, to, byIndex);
      return;
    }
    long first = byIndex.get(order.get(from));
    long min = first;
    long max = first;
    long differences = 0;
    for (int i = from; i < to; i++) {
      long key = byIndex.get(order.get(i));
      min = Math.min(min, key);
      max = Math.max(max, key);
      differences |= key ^ first;
    }
    if (differences == 0) {
      return;
    }
    int sameBits = Long.numberOfTrailingZeros(differences);
    int shift = Math.max(sameBits, Long.SIZE - Long.numberOfLeadingZeros(max - min) - SORTED_BITS);
    Records records = new Records(2, scratch);
    for (int i = from; i < to; i++) {
      int index = order.get(i);
      records.add((int) ((byIndex.get(index) - min) >>> shift), index);
    }
    Records sorted = sort.sorted(records, 0);
    for (int i = 0, run = 0; i < to - from; i++) {
      order.set((long) from + i, sorted.get(i, 1));
      if (shift > sameBits && (i + 1 == to - from || sorted.get(i + 1, 0) != sorted.get(i, 0))) {
        sort(order, from + run, from + i + 1, byIndex);
        run = i + 1;
      }
    }
    sorted.clear();
  }

  private static void sortFew(IntArray order, int from, int to, LongArray byIndex) {
    if (to - from < 2) {
      return;
    }
    long[] indexes = new long[to - from];
    long[] theirKeys = new long[to - from];
    for (int i = 0; i < indexes.length; i++) {
      indexes[i] = order.get((long) from + i);
      theirKeys[i] = byIndex.get((int) indexes[i]);
    }
    LongArrays.quickSort(theirKeys, indexes);
    for (int i = 0; i < indexes.length; i++) {
      order.set((long) from + i, (int) indexes[i]);
    }
  }
}
