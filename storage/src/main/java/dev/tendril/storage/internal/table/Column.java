package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.io.MappedFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Whole numbers in as few bits as their distance from a line needs: the value at {@code i} is
 * {@code base + step × i + residual}. Constant and evenly rising columns so take no room at all.
 *
 * <p>Fields: count, base, step, bits; then the residuals, lowest bit first, and a spare word.
 */
public final class Column {
  private static final int FIELD_BYTES = 4 * Long.BYTES;

  /** A wider residual could straddle nine bytes, so it gets a whole word. */
  private static final int WIDEST_PACKED = 57;

  /** A multiple of 64, so that each chunk of values fills whole words. */
  private static final int CHUNK = 2048;

  private final MappedFile file;
  private final long count;
  private final long base;
  private final long step;
  private final int bits;
  private final long mask;
  private final long data;
  private final @Nullable ByteBuffer window;
  private final int dataInWindow;

  public Column(MappedFile file, long section) {
    this.file = file;
    count = file.field(section, 0);
    base = file.field(section, 1);
    step = file.field(section, 2);
    bits = (int) file.field(section, 3);
    mask = bits == Long.SIZE ? -1 : (1L << bits) - 1;
    data = section + FIELD_BYTES;
    window = file.fitsWindow(data, count * bits / 8 + Long.BYTES) ? file.window(data) : null;
    dataInWindow = file.indexInWindow(data);
  }

  /** Gives a column's values, many at a time. */
  public interface Values {
    void read(int from, long[] into, int count);
  }

  /** Writes a column of values that are asked for one by one. */
  public static long write(FileWriter out, int count, IntToLongFunction values) throws IOException {
    return write(
        out,
        count,
        (from, into, length) -> {
          for (int i = 0; i < length; i++) {
            into[i] = values.applyAsLong(from + i);
          }
        });
  }

  /** Writes a column, reading the values twice, and returns its offset. */
  public static long write(FileWriter out, int count, Values values) throws IOException {
    long[] chunk = new long[Math.max(1, Math.min(CHUNK, count))];
    values.read(Math.max(0, count - 1), chunk, Math.min(1, count));
    long last = chunk[0];
    values.read(0, chunk, Math.min(1, count));
    long step = count < 2 ? 0 : Math.round((double) (last - chunk[0]) / (count - 1.0));
    long min = chunk[0];
    long max = min;
    long slopedMin = min;
    long slopedMax = min;
    for (int from = 0, length; from < count; from += length) {
      length = Math.min(CHUNK, count - from);
      values.read(from, chunk, length);
      long line = step * from;
      for (int i = 0; i < length; i++, line += step) {
        min = Math.min(min, chunk[i]);
        max = Math.max(max, chunk[i]);
        slopedMin = Math.min(slopedMin, chunk[i] - line);
        slopedMax = Math.max(slopedMax, chunk[i] - line);
      }
    }
    return bitsFor(slopedMax - slopedMin) < bitsFor(max - min)
        ? pack(out, count, values, slopedMin, step, bitsFor(slopedMax - slopedMin))
        : pack(out, count, values, min, 0, bitsFor(max - min));
  }

  private static int bitsFor(long range) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(range);
    return bits > WIDEST_PACKED ? Long.SIZE : bits;
  }

  private static long pack(FileWriter out, int count, Values values, long base, long step, int bits)
      throws IOException {
    long section = out.writeFields(count, base, step, bits);
    long[] chunk = new long[Math.min(CHUNK, count)];
    for (int from = 0, length; bits > 0 && from < count; from += length) {
      length = Math.min(CHUNK, count - from);
      values.read(from, chunk, length);
      out.writeLongs(chunk, packInPlace(chunk, length, base + step * from, step, bits));
    }
    out.writeLong(0);
    return section;
  }

  /** Replaces values with the words of their residuals, and returns how many words those are. */
  private static int packInPlace(long[] chunk, int length, long first, long step, int bits) {
    int words = 0;
    long word = 0;
    int filled = 0;
    for (int i = 0; i < length; i++) {
      long residual = chunk[i] - step * i - first;
      word |= residual << filled;
      filled += bits;
      if (filled >= Long.SIZE) {
        chunk[words++] = word;
        filled -= Long.SIZE;
        word = filled == 0 ? 0 : residual >>> (bits - filled);
      }
    }
    if (filled > 0) {
      chunk[words++] = word;
    }
    return words;
  }

  public long count() {
    return count;
  }

  public boolean isConstant() {
    return bits == 0 && step == 0;
  }

  public long get(long index) {
    long bit = index * bits;
    long word =
        window != null
            ? window.getLong(dataInWindow + (int) (bit >>> 3))
            : file.getLong(data + (bit >>> 3));
    return base + step * index + ((word >>> (bit & 7)) & mask);
  }

  /** Replaces the first so many indexes by their values, in a loop whose cache misses overlap. */
  public void replaceByValues(long[] indexes, int size) {
    for (int i = 0; i < size; i++) {
      indexes[i] = get(indexes[i]);
    }
  }

  public int getInt(long index) {
    return (int) get(index);
  }

  /** In a rising column, returns the first index whose value is at least this, or the count. */
  public long firstAtLeast(long value) {
    long low = 0;
    long high = count;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (get(middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** In a strictly rising column, returns a value's index, or -1. */
  public long indexOf(long value) {
    long index = bits == 0 && step == 1 ? value - base : firstAtLeast(value);
    return index >= 0 && index < count && get(index) == value ? index : -1;
  }
}
