package dev.tendril.algorithms.internal;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import org.jspecify.annotations.Nullable;

/** A set of ids that costs what it holds: hashed while it is small, then a bitmap. */
public final class NodeSet {
  private static final int IDS_PER_HASHED_NODE = 2048;

  private final int limit;
  private final IntOpenHashSet few = new IntOpenHashSet();
  private long @Nullable [] words;

  public NodeSet(int limit) {
    this.limit = limit;
  }

  /** Adds an id, and tells whether it is new. */
  public boolean add(int id) {
    long[] bits = words;
    if (bits == null) {
      if (few.size() < limit / IDS_PER_HASHED_NODE) {
        return few.add(id);
      }
      bits = words();
    }
    long before = bits[id >>> 6];
    bits[id >>> 6] = before | 1L << id;
    return (before & 1L << id) == 0;
  }

  public boolean contains(int id) {
    long[] bits = words;
    return bits == null ? few.contains(id) : Bits.has(bits, id);
  }

  /** Makes the set a bitmap, and returns the very words that hold it. */
  public long[] words() {
    if (words == null) {
      long[] bits = Bits.below(limit);
      few.forEach((int id) -> Bits.add(bits, id));
      words = bits;
    }
    return words;
  }
}
