package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.PackedColumn;
import java.io.IOException;
import java.util.function.IntToLongFunction;

/** Writes a {@link PackedColumn}. Each method returns the section's offset. */
final class ColumnWriter {
  /** A wider residual could straddle nine bytes, so it gets a whole word. */
  private static final int WIDEST_PACKED = 57;

  /** A multiple of 64, so that each chunk of values fills whole words. */
  private static final int CHUNK = 2048;

  /** Gives a column's values, many at a time. */
  interface Values {
    void read(int from, long[] into, int count);
  }

  /** How far values lie from a line through the origin. */
  private static final class Spread {
    final long step;
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;

    Spread(long step) {
      this.step = step;
    }

    void include(long[] chunk, int from, int length) {
      long low = min;
      long high = max;
      long line = step * from;
      for (int i = 0; i < length; i++, line += step) {
        low = Math.min(low, chunk[i] - line);
        high = Math.max(high, chunk[i] - line);
      }
      min = low;
      max = high;
    }

    int bits() {
      int bits = Long.SIZE - Long.numberOfLeadingZeros(max - min);
      return bits > WIDEST_PACKED ? Long.SIZE : bits;
    }
  }

  private ColumnWriter() {}

  /** Writes values that rise evenly, or not at all. */
  static long writeLine(FileWriter out, int count, long first, long step) throws IOException {
    return out.writeFields(count, count == 0 ? 0 : first, count < 2 ? 0 : step, 0, 0);
  }

  /** Writes an array's first elements. */
  static long write(FileWriter out, int count, IntArray values) throws IOException {
    return values.isUntouched() ? writeLine(out, count, 0, 0) : write(out, count, values.from(0));
  }

  /** Writes values that are asked for one by one. */
  static long write(FileWriter out, int count, IntToLongFunction values) throws IOException {
    return write(
        out,
        count,
        (from, into, length) -> {
          for (int i = 0; i < length; i++) {
            into[i] = values.applyAsLong(from + i);
          }
        });
  }

  /** Reads the values twice: to measure them, and to pack them. */
  static long write(FileWriter out, int count, Values values) throws IOException {
    if (count == 0) {
      return writeLine(out, 0, 0, 0);
    }
    long[] chunk = new long[Math.min(CHUNK, count)];
    Spread spread = narrowestSpread(count, values, chunk);
    int bits = spread.bits();
    long section = out.writeFields(count, spread.min, spread.step, bits);
    for (int from = 0, length; bits > 0 && from < count; from += length) {
      length = Math.min(CHUNK, count - from);
      values.read(from, chunk, length);
      long first = spread.min + spread.step * from;
      out.writeLongs(chunk, packInPlace(chunk, length, first, spread.step, bits));
    }
    out.writeLong(0);
    return section;
  }

  /** Tries a level line, and the one from the first value to the last. */
  private static Spread narrowestSpread(int count, Values values, long[] chunk) {
    values.read(count - 1, chunk, 1);
    long last = chunk[0];
    values.read(0, chunk, 1);
    long step = count < 2 ? 0 : Math.round((double) (last - chunk[0]) / (count - 1.0));
    Spread level = new Spread(0);
    Spread sloped = new Spread(step);
    for (int from = 0, length; from < count; from += length) {
      length = Math.min(CHUNK, count - from);
      values.read(from, chunk, length);
      level.include(chunk, from, length);
      if (step != 0) {
        sloped.include(chunk, from, length);
      }
    }
    return step != 0 && sloped.bits() < level.bits() ? sloped : level;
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
}
