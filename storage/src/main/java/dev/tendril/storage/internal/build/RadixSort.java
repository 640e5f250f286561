package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import java.util.Arrays;

/**
 * Sorts {@link Records} by a field that is never negative, lowest digit first. Equal keys keep
 * their order. A pass orders a chunk at a time in the cache, and appends its runs to a few thousand
 * places that advance in order, which suits the disk too. It belongs to one thread.
 */
final class RadixSort {
  private static final int CHUNK = 1 << 16;
  private static final int DIGIT_BITS = 11;

  /** Keys are scanned in short steps, so that the loops are compiled as whole methods, and soon. */
  private static final int STEP = 1 << 10;

  private final Scratch scratch;
  private final Monitor monitor;
  private int[] chunk = {};
  private int[] places = {};
  private int[] ordered = {};

  RadixSort(Scratch scratch, Monitor monitor) {
    this.scratch = scratch;
    this.monitor = monitor;
  }

  /** Returns the added records in order. The given ones must not be used afterwards. */
  Records sorted(Records records, int field) {
    int bits = bitsToSort(records.field(field), 0, records.size());
    if (bits == 0) {
      return records;
    }
    Records sorted = new Records(records.width(), scratch);
    Records spare = new Records(records.width(), scratch);
    sorted.extend(records.size());
    sort(records, sorted, spare, 0, records.size(), field, bits);
    spare.clear();
    records.clear();
    return sorted;
  }

  /** Writes a range in order to the same range of other records. */
  void sort(Records source, Records target, Records spare, int from, int to, int field) {
    int bits = bitsToSort(source.field(field), from, to);
    if (bits > 0) {
      sort(source, target, spare, from, to, field, bits);
      return;
    }
    for (int each = 0; each < source.width(); each++) {
      for (int at = from, length; at < to; at += length) {
        length = read(source.field(each), at, to);
        target.field(each).write(at, chunk, 0, length);
      }
    }
  }

  private void sort(
      Records records, Records target, Records spare, int from, int to, int field, int bits) {
    int widest = Math.min(DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int passes = (bits + widest - 1) / widest;
    int digit = (bits + passes - 1) / passes;
    Records source = records;
    for (int pass = 0, start = from; pass < passes; pass++) {
      boolean toTarget = (passes - pass) % 2 == 1;
      Records next = toTarget ? target : spare;
      int nextStart = toTarget ? from : 0;
      scatter(source, start, start + to - from, next, nextStart, field, pass * digit, digit);
      source = next;
      start = nextStart;
    }
  }

  /** Fills the chunk, and returns how far. */
  private int read(IntArray values, int from, int to) {
    monitor.checkCancelled();
    int length = Math.min(CHUNK, to - from);
    if (chunk.length < length) {
      chunk = new int[length];
      places = new int[length];
      ordered = new int[length];
    }
    values.read(from, chunk, length);
    return length;
  }

  /** Returns in how many low bits the keys differ, or 0 if they are in order already. */
  private int bitsToSort(IntArray keys, int from, int to) {
    int first = keys.get(from);
    int previous = first;
    int found = 0;
    for (int at = from, length; at < to; at += length) {
      length = read(keys, at, to);
      found |= (chunk[0] ^ first) | ((chunk[0] - previous) & Integer.MIN_VALUE);
      for (int i = 1; i < length; i += STEP) {
        found |= differences(chunk, i, Math.min(length, i + STEP), first);
      }
      previous = chunk[length - 1];
    }
    return found < 0 ? Integer.SIZE - Integer.numberOfLeadingZeros(found & Integer.MAX_VALUE) : 0;
  }

  /** Returns the bits that differ from the first key's, and the sign bit if a key falls. */
  private static int differences(int[] keys, int from, int to, int first) {
    int found = 0;
    for (int i = from; i < to; i++) {
      found |= (keys[i] ^ first) | ((keys[i] - keys[i - 1]) & Integer.MIN_VALUE);
    }
    return found;
  }

  private void scatter(
      Records source, int from, int to, Records target, int start, int field, int shift, int bits) {
    int[] next = new int[1 << bits];
    for (int at = from, length; at < to; at += length) {
      length = read(source.field(field), at, to);
      tally(length, shift, next);
    }
    countsToStarts(next, start);
    int[] ends = new int[next.length];
    for (int at = from, length; at < to; at += length) {
      length = read(source.field(field), at, to);
      Arrays.fill(ends, 0);
      tally(length, shift, ends);
      countsToStarts(ends, 0);
      tally(length, shift, ends);
      for (int each = 0; each < source.width(); each++) {
        read(source.field(each), at, to);
        for (int i = 0; i < length; i += STEP) {
          permute(chunk, places, ordered, i, Math.min(length, i + STEP));
        }
        appendRuns(ends, target.field(each), next);
      }
      for (int bucket = 0; bucket < ends.length; bucket++) {
        next[bucket] += ends[bucket] - (bucket == 0 ? 0 : ends[bucket - 1]);
      }
    }
  }

  /** Counts each key in its digit's bucket, and takes the count before it as the key's place. */
  private void tally(int length, int shift, int[] buckets) {
    for (int i = 0; i < length; i += STEP) {
      tally(chunk, i, Math.min(length, i + STEP), shift, buckets, places);
    }
  }

  private static void tally(int[] keys, int from, int to, int shift, int[] buckets, int[] places) {
    for (int i = from; i < to; i++) {
      places[i] = buckets[(keys[i] >>> shift) & (buckets.length - 1)]++;
    }
  }

  static void countsToStarts(int[] buckets, int first) {
    for (int bucket = 0, start = first; bucket < buckets.length; bucket++) {
      int count = buckets[bucket];
      buckets[bucket] = start;
      start += count;
    }
  }

  private static void permute(int[] values, int[] places, int[] into, int from, int to) {
    for (int i = from; i < to; i++) {
      into[places[i]] = values[i];
    }
  }

  private void appendRuns(int[] ends, IntArray target, int[] next) {
    for (int bucket = 0, start = 0; bucket < ends.length; start = ends[bucket++]) {
      target.write(next[bucket], ordered, start, ends[bucket] - start);
    }
  }
}
