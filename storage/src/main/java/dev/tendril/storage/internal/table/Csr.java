package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;
import dev.tendril.storage.internal.io.Region;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One predicate's rows in one direction. Each entry has a far end and a tag. A value's tag is its
 * graph. An edge's tag is twice its index in the {@link EdgeTable}, plus one if the entry is the
 * mirror image of an undirected edge.
 *
 * <p>Fields: the {@link RowIndex}, the far ends as plain 4-byte ids, and the {@link PackedColumn}
 * of tags.
 */
public final class Csr implements Entries {
  private static final int SHORTEST_BLOCK_COPY = 8;

  private final MappedFile file;
  private final int predicate;
  private final boolean reversed;
  private final @Nullable EdgeTable edges;
  private final RowIndex index;
  private final long farEnds;
  private final PackedColumn tags;
  private final Region region;
  private final @Nullable IntBuffer whole;

  /** For a sorted copy of forward rows, which has no tags of its own: the rows that have them. */
  private final @Nullable Csr reverse;

  Csr(MappedFile file, long section, int predicate, boolean reversed, @Nullable EdgeTable edges) {
    this.file = file;
    this.predicate = predicate;
    this.reversed = reversed;
    this.edges = edges;
    index = new RowIndex(file, file.field(section, 0));
    farEnds = file.field(section, 1);
    tags = new PackedColumn(file, file.field(section, 2));
    region = new Region(file, farEnds, Integer.BYTES * tags.count());
    whole = view(file, farEnds, tags.count());
    reverse = null;
  }

  private Csr(Csr forward, long sortedEnds, Csr reverse) {
    file = forward.file;
    predicate = forward.predicate;
    reversed = false;
    edges = forward.edges;
    index = forward.index;
    farEnds = sortedEnds;
    tags = reverse.tags;
    region = new Region(file, farEnds, Integer.BYTES * tags.count());
    whole = view(file, farEnds, tags.count());
    this.reverse = reverse;
  }

  /** Returns these forward rows, each sorted by far end, given where such far ends stand. */
  Csr sorted(long sortedEnds, Csr reverseRows) {
    return sortedEnds == farEnds ? this : new Csr(this, sortedEnds, reverseRows);
  }

  private static @Nullable IntBuffer view(MappedFile file, long offset, long count) {
    if (!file.fitsWindow(offset, Integer.BYTES * count)) {
      return null;
    }
    return file.window(offset)
        .slice(file.indexInWindow(offset), (int) (Integer.BYTES * count))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asIntBuffer();
  }

  public RowIndex index() {
    return index;
  }

  /** Returns the table of the edges, or null if these are values. */
  public @Nullable EdgeTable edges() {
    return edges;
  }

  /**
   * Returns all far ends as one buffer, or null if they span several windows. Only the rows that
   * {@link #row} or {@link #rows} has found are verified.
   */
  public @Nullable IntBuffer whole() {
    return whole;
  }

  /** Returns the {@link RowIndex#bounds} of a key's row, and verifies its far ends. */
  public long row(int key) {
    long bounds = index.bounds(key);
    if (!region.isVerified()) {
      verify(bounds);
    }
    return bounds;
  }

  /**
   * Puts the {@link RowIndex#bounds} of the rows of {@code keys[from..from+count)} into {@code
   * into}, and verifies their far ends.
   */
  public void rows(int[] keys, int from, int count, long[] into) {
    index.bounds(keys, from, count, into);
    for (int i = 0, unverified = region.prepare(count) ? 0 : count; i < unverified; i++) {
      verify(into[i]);
    }
  }

  /** Does what {@link #rows} does, with the starts and the ends in arrays of their own. */
  public void locate(int[] keys, int count, int[] starts, int[] ends) {
    index.locate(keys, count, starts, ends);
    for (int i = 0, unverified = region.prepare(count) ? 0 : count; i < unverified; i++) {
      verify((long) starts[i] << Integer.SIZE | ends[i]);
    }
  }

  private void verify(long bounds) {
    region.verify(
        (long) Integer.BYTES * RowIndex.startOf(bounds),
        (long) Integer.BYTES * RowIndex.lengthOf(bounds));
  }

  /**
   * Appends the rows of {@code keys[from..to)} to a list. All rows are found before any is read, so
   * that the cache misses of either loop overlap.
   *
   * @param spans room for a number for each key
   */
  public void appendFarEnds(int[] keys, int from, int to, long[] spans, IntArrayList ends) {
    rows(keys, from, to - from, spans);
    long total = 0;
    for (int i = 0; i < to - from; i++) {
      total += RowIndex.lengthOf(spans[i]);
    }
    int size = extend(ends, total);
    int[] into = ends.elements();
    for (int i = 0; i < to - from; i++) {
      int length = RowIndex.lengthOf(spans[i]);
      copyFarEnds(RowIndex.startOf(spans[i]), length, into, size);
      size += length;
    }
  }

  /**
   * Lengthens a list, and returns its former size. By itself the list would grow by just what is
   * asked, and so be copied for every row.
   */
  public static int extend(IntArrayList list, long more) {
    int size = list.size();
    int wanted = Math.toIntExact(size + more);
    if (wanted > list.elements().length) {
      list.ensureCapacity((int) Math.max(wanted, Math.min(1 << 30, size * 3L / 2)));
    }
    list.size(wanted);
    return size;
  }

  /** The positions must lie in a row that {@link #row} or {@link #rows} has found. */
  @Override
  public void copyFarEnds(int position, int count, int[] into, int at) {
    IntBuffer all = whole;
    IntBuffer part =
        all != null ? null : view(file, farEnds + (long) Integer.BYTES * position, count);
    if (part != null) {
      part.get(0, into, at, count);
    } else if (all == null) {
      for (int k = 0; k < count; k++) {
        into[at + k] = farEnd(position + k);
      }
    } else if (count >= SHORTEST_BLOCK_COPY) {
      all.get(position, into, at, count);
    } else {
      for (int k = 0; k < count; k++) {
        into[at + k] = all.get(position + k);
      }
    }
  }

  @Override
  public int farEnd(int position) {
    return file.getInt(farEnds + (long) Integer.BYTES * position);
  }

  /** Tells whether {@link #replaceByTags} works, which it does not in a sorted copy. */
  public boolean hasOwnTags() {
    return reverse == null;
  }

  /** Replaces {@code positions[0..count)} by their tags. */
  public void replaceByTags(long[] positions, int count) {
    tags.replaceByValues(positions, count);
  }

  public long tag(int key, int position) {
    if (reverse == null) {
      return tags.get(position);
    }
    // Parallel edges stand in the same order here and in the far end's reverse row.
    int far = farEnd(position);
    int parallel = position - firstAtLeast(index.bounds(key), far);
    return tags.get((long) reverse.firstAtLeast(reverse.index.bounds(far), key) + parallel);
  }

  /** In a sorted row, returns the first position whose far end is at least this, or its end. */
  private int firstAtLeast(long bounds, int farEnd) {
    int low = RowIndex.startOf(bounds);
    for (int high = (int) bounds; low < high; ) {
      int middle = (low + high) >>> 1;
      if (farEnd(middle) < farEnd) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** In sorted rows, returns the {@link RowIndex#bounds} of a row's entries with one far end. */
  public long between(int key, int farEnd) {
    long bounds = index.bounds(key);
    int first = firstAtLeast(bounds, farEnd);
    int end = first;
    while (end < (int) bounds && farEnd(end) == farEnd) {
      end++;
    }
    return (long) first << Integer.SIZE | end;
  }

  @Override
  public int predicate(int position) {
    return predicate;
  }

  @Override
  public long edge(int key, int position) {
    return edges == null ? NO_EDGE : edges.id(tag(key, position) >>> 1);
  }

  @Override
  public int graph(int key, int position) {
    // In a sorted copy, finding the tag takes two searches.
    if (edges == null) {
      return (int) (tags.isConstant() ? tags.get(0) : tag(key, position));
    }
    return edges.graph(edges.hasOneGraph() ? 0 : tag(key, position) >>> 1);
  }

  @Override
  public boolean isUndirected(int key, int position) {
    return edges != null && (edges.flags(tag(key, position) >>> 1) & EdgeTable.UNDIRECTED) != 0;
  }

  @Override
  public boolean isSource(int key, int position) {
    if (edges == null) {
      return !reversed;
    }
    boolean mirrored = (tag(key, position) & 1) != 0;
    return mirrored == reversed || farEnd(position) == key;
  }
}
