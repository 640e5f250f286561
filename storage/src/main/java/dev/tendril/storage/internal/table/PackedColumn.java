package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;
import dev.tendril.storage.internal.io.Region;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Whole numbers in as few bits as their distance from a line needs: the value at {@code i} is
 * {@code base + step × i + residual}. Constant and evenly rising columns so take no room at all.
 *
 * <p>Fields: count, base, step, bits; then the residuals, lowest bit first, and a spare word.
 */
public final class PackedColumn {
  private static final int FIELD_BYTES = 4 * Long.BYTES;

  /** Two residuals of this width lie in the eight bytes where the first begins. */
  private static final int WIDEST_PAIRED = 28;

  private final MappedFile file;
  private final long count;
  private final long base;
  private final long step;
  private final int bits;
  private final long mask;
  private final long data;
  private final @Nullable ByteBuffer window;
  private final int dataInWindow;
  private final Region region;

  public PackedColumn(MappedFile file, long section) {
    this.file = file;
    count = file.field(section, 0);
    base = file.field(section, 1);
    step = file.field(section, 2);
    bits = (int) file.field(section, 3);
    mask = bits == Long.SIZE ? -1 : (1L << bits) - 1;
    data = section + FIELD_BYTES;
    window = file.fitsWindow(data, count * bits / 8 + Long.BYTES) ? file.window(data) : null;
    dataInWindow = file.indexInWindow(data);
    region = new Region(file, data, count * bits / 8 + Long.BYTES);
  }

  public long count() {
    return count;
  }

  public boolean isConstant() {
    return bits == 0 && step == 0;
  }

  public long get(long index) {
    if (!region.isVerified()) {
      verify(index);
    }
    return getVerified(index);
  }

  private void verify(long index) {
    region.verify((index * bits) >>> 3, Long.BYTES);
  }

  /** Announces many reads, and tells whether {@link #getVerified} and {@link #pair} may serve. */
  public boolean prepare(int reads) {
    return region.prepare(reads);
  }

  /** Returns a value once {@link #prepare} has allowed it, without a branch to a slow path. */
  public long getVerified(long index) {
    return base + step * index + (residualsFrom(index) & mask);
  }

  /**
   * Returns the value at {@code index} in the upper half, and the next value in the lower. Both
   * must fit an int, and {@link #prepare} must have allowed them.
   */
  long pair(long index) {
    long word = residualsFrom(index);
    long line = base + step * index;
    long next = bits <= WIDEST_PAIRED ? word >>> bits : residualsFrom(index + 1);
    return (line + (word & mask)) << Integer.SIZE | (line + step + (next & mask));
  }

  private long residualsFrom(long index) {
    long bit = index * bits;
    long word =
        window != null
            ? window.getLong(dataInWindow + (int) (bit >>> 3))
            : file.getLong(data + (bit >>> 3));
    return word >>> (bit & 7);
  }

  /** Replaces {@code indexes[0..size)} by their values, in a loop whose cache misses overlap. */
  public void replaceByValues(long[] indexes, int size) {
    for (int i = 0, unverified = prepare(size) ? 0 : size; i < unverified; i++) {
      verify(indexes[i]);
    }
    for (int i = 0; i < size; i++) {
      indexes[i] = getVerified(indexes[i]);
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
