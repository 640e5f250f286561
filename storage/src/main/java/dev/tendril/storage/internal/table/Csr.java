package dev.tendril.storage.internal.table;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.io.MappedFile;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One predicate's rows in one direction. Each entry has a far end and a tag. A value's tag is its
 * graph. An edge's tag is twice its index in the {@link EdgeTable}, plus one if the entry is the
 * mirror image of an undirected edge.
 *
 * <p>Fields: the {@link RowIndex}, the far ends as plain 4-byte ids, and the {@link Column} of
 * tags.
 */
public final class Csr {
  private static final int SHORTEST_BLOCK_COPY = 8;

  private final MappedFile file;
  private final RowIndex index;
  private final long farEnds;
  private final Column tags;
  private final @Nullable IntBuffer whole;

  Csr(MappedFile file, long section) {
    this.file = file;
    index = new RowIndex(file, file.field(section, 0));
    farEnds = file.field(section, 1);
    tags = new Column(file, file.field(section, 2));
    whole = view(0, tags.count());
  }

  public RowIndex index() {
    return index;
  }

  public int farEnd(long position) {
    return file.getInt(farEnds + Integer.BYTES * position);
  }

  public long tag(long position) {
    return tags.get(position);
  }

  /** Replaces the first so many positions by their tags. */
  public void replaceByTags(long[] positions, int count) {
    tags.replaceByValues(positions, count);
  }

  /** Returns all far ends as one buffer, or null if they span several windows. */
  public @Nullable IntBuffer whole() {
    return whole;
  }

  /**
   * Appends the rows of a range of keys to a list, if {@link #whole} has them. All rows are found
   * before any is read, so that the cache misses of either loop overlap.
   *
   * @param spans room for a number for each key
   */
  public void appendFarEnds(int[] keys, int from, int to, long[] spans, IntArrayList ends) {
    long total = 0;
    for (int i = 0; i < to - from; i++) {
      long bounds = index.bounds(keys[from + i]);
      spans[i] = bounds;
      total += (int) bounds - (bounds >>> Integer.SIZE);
    }
    IntBuffer all = requireNonNull(whole);
    int size = ends.size();
    ends.size(Math.toIntExact(size + total));
    int[] into = ends.elements();
    for (int i = 0; i < to - from; i++) {
      int start = (int) (spans[i] >>> Integer.SIZE);
      int length = (int) spans[i] - start;
      if (length >= SHORTEST_BLOCK_COPY) {
        all.get(start, into, size, length);
      } else {
        for (int k = 0; k < length; k++) {
          into[size + k] = all.get(start + k);
        }
      }
      size += length;
    }
  }

  /** Returns some far ends as a buffer, without copying, or null if no window holds them all. */
  public @Nullable IntBuffer view(long position, long count) {
    long offset = farEnds + Integer.BYTES * position;
    if (!file.fitsWindow(offset, Integer.BYTES * count)) {
      return null;
    }
    return file.window(offset)
        .slice(file.indexInWindow(offset), (int) (Integer.BYTES * count))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asIntBuffer();
  }

  /** In reverse rows, which are sorted, returns the tags of a row's entries with one far end. */
  public long[] tagsBetween(int key, int farEnd) {
    int slot = index.slot(key);
    long low = slot < 0 ? 0 : index.start(slot);
    long end = slot < 0 ? 0 : index.start(slot + 1);
    for (long high = end; low < high; ) {
      long middle = (low + high) >>> 1;
      if (farEnd(middle) < farEnd) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    int count = 0;
    while (low + count < end && farEnd(low + count) == farEnd) {
      count++;
    }
    long[] found = new long[count];
    for (int i = 0; i < count; i++) {
      found[i] = tag(low + i);
    }
    return found;
  }
}
