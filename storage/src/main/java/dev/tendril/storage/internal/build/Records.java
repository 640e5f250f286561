package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.table.Column;

/**
 * Records of three ints in {@link Scratch} pages. Sorting reads them in order and writes to a few
 * thousand places that advance in order, which suits both the cache and the disk.
 */
final class Records {
  private static final int WIDTH = 3;
  private static final int CHUNK = 1024;
  private static final int DIGIT_BITS = 11;

  /** A bucket collects this many records before they are written. */
  private static final int BATCH = 16;

  private final Scratch scratch;
  private final Monitor monitor;
  private final IntArray ints;
  private int size;

  Records(Scratch scratch, Monitor monitor) {
    this.scratch = scratch;
    this.monitor = monitor;
    ints = new IntArray(scratch);
  }

  /** Reads a range in order. */
  final class Cursor {
    private final int[] chunk;
    private final int end;
    private int next;
    private int at;
    private int filled;

    private Cursor(int from, int to) {
      chunk = new int[WIDTH * Math.min(CHUNK, to - from)];
      next = from;
      end = to;
    }

    boolean advance() {
      at += WIDTH;
      return at < filled || refill();
    }

    private boolean refill() {
      monitor.checkCancelled();
      int count = Math.min(CHUNK, end - next);
      ints.read((long) WIDTH * next, chunk, WIDTH * count);
      next += count;
      filled = WIDTH * count;
      at = 0;
      return count > 0;
    }

    int get(int field) {
      return chunk[at + field];
    }
  }

  Cursor read(int from, int to) {
    return new Cursor(from, to);
  }

  /** Counts the records that {@link #add} has added. */
  int size() {
    return size;
  }

  void add(int first, int second, int third) {
    set(size++, first, second, third);
  }

  void set(int index, int first, int second, int third) {
    ints.set((long) WIDTH * index, first);
    ints.set((long) WIDTH * index + 1, second);
    ints.set((long) WIDTH * index + 2, third);
  }

  /** Returns one field, read as unsigned, of the records from an index on. */
  Column.Values column(int field, int start) {
    return (from, into, count) -> {
      int[] chunk = new int[WIDTH * count];
      ints.read((long) WIDTH * (start + from), chunk, chunk.length);
      for (int i = 0; i < count; i++) {
        into[i] = Integer.toUnsignedLong(chunk[WIDTH * i + field]);
      }
    };
  }

  /** Returns the added records by a rising field, and empties these. */
  Records drainSortedBy(int field) {
    Records sorted = new Records(scratch, monitor);
    Records spare = new Records(scratch, monitor);
    sortInto(sorted, spare, 0, size, field);
    sorted.size = size;
    spare.clear();
    clear();
    return sorted;
  }

  /**
   * Writes a range, by a rising field that is never negative, to the same range of other records.
   * Equal keys keep their order. It is a radix sort, lowest digit first.
   */
  void sortInto(Records target, Records spare, int from, int to, int field) {
    int varying = varyingBits(from, to, field);
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(varying);
    int widest = Math.min(DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    if (bits == 0) {
      copyInto(target, from, to);
      return;
    }
    int passes = (bits + widest - 1) / widest;
    int digit = (bits + passes - 1) / passes;
    Records source = this;
    for (int pass = 0, start = from; pass < passes; pass++) {
      boolean toTarget = (passes - pass) % 2 == 1;
      Records next = toTarget ? target : spare;
      source.scatter(start, to - from, next, toTarget ? from : 0, field, pass * digit, digit);
      source = next;
      start = toTarget ? from : 0;
    }
  }

  /** Returns the bits in which keys differ, or none if they are in order already. */
  private int varyingBits(int from, int to, int field) {
    int any = 0;
    int all = -1;
    int previous = 0;
    int falls = 0;
    for (Cursor record = read(from, to); record.advance(); previous = record.get(field)) {
      any |= record.get(field);
      all &= record.get(field);
      falls |= record.get(field) - previous;
    }
    return falls < 0 ? any ^ all : 0;
  }

  private void copyInto(Records target, int from, int to) {
    for (Cursor chunks = read(from, to); chunks.refill(); ) {
      target.ints.write((long) WIDTH * chunks.next - chunks.filled, chunks.chunk, 0, chunks.filled);
    }
  }

  private void scatter(
      int from, int count, Records target, int to, int field, int shift, int bits) {
    int mask = (1 << bits) - 1;
    long[] places = new long[mask + 2];
    for (Cursor chunks = read(from, from + count); chunks.refill(); ) {
      for (int at = field; at < chunks.filled; at += WIDTH) {
        places[((chunks.chunk[at] >>> shift) & mask) + 1] += WIDTH;
      }
    }
    places[0] = (long) WIDTH * to;
    for (int bucket = 0; bucket <= mask; bucket++) {
      places[bucket + 1] += places[bucket];
    }
    int[] batches = new int[(mask + 1) * BATCH * WIDTH];
    int[] filled = new int[mask + 1];
    for (Cursor chunks = read(from, from + count); chunks.refill(); ) {
      int[] chunk = chunks.chunk;
      for (int at = 0; at < chunks.filled; at += WIDTH) {
        int bucket = (chunk[at + field] >>> shift) & mask;
        int place = bucket * BATCH * WIDTH + filled[bucket];
        batches[place] = chunk[at];
        batches[place + 1] = chunk[at + 1];
        batches[place + 2] = chunk[at + 2];
        filled[bucket] += WIDTH;
        if (filled[bucket] == BATCH * WIDTH) {
          target.ints.write(places[bucket], batches, bucket * BATCH * WIDTH, BATCH * WIDTH);
          places[bucket] += BATCH * WIDTH;
          filled[bucket] = 0;
        }
      }
    }
    for (int bucket = 0; bucket <= mask; bucket++) {
      target.ints.write(places[bucket], batches, bucket * BATCH * WIDTH, filled[bucket]);
    }
  }

  void clear() {
    ints.clear();
    size = 0;
  }
}
