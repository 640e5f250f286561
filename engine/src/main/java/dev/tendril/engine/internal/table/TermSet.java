package dev.tendril.engine.internal.table;

import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A growing set of {@link TermIds}. It starts as a small hash table, and becomes a bitmap once
 * clearing one costs no more than filling the table did.
 */
public final class TermSet {
  private static final int IDS_PER_MEMBER = 1024;
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private final int limit;
  private final int literalLimit;

  /** An id plus one, or zero. */
  private int[] slots = new int[8];

  private long @Nullable [] bits;
  private @Nullable TermSet literals;
  private int nodeCount;

  public TermSet(Snapshot snapshot) {
    this(snapshot.nodeLimit(), snapshot.literalLimit());
  }

  TermSet(int nodeLimit, int literalLimit) {
    this.limit = nodeLimit;
    this.literalLimit = literalLimit;
  }

  /** Returns the set of these terms. */
  public static TermSet of(Snapshot snapshot, IntArrayList terms) {
    TermSet set = new TermSet(snapshot);
    for (int i = 0; i < terms.size(); i++) {
      set.add(terms.getInt(i));
    }
    return set;
  }

  /** Returns how many members are nodes. */
  public int nodeCount() {
    return nodeCount;
  }

  /** Adds a term, and tells whether it was new. */
  public boolean add(int term) {
    long[] words = bits;
    if (words == null || term < 0) {
      return addSlowly(term);
    }
    long word = words[term >>> 6];
    if ((word & (1L << term)) != 0) {
      return false;
    }
    words[term >>> 6] = word | (1L << term);
    nodeCount++;
    return true;
  }

  /** Adds terms, and appends those that were new to a list. */
  public void addAll(IntArrayList terms, IntArrayList added) {
    for (int i = 0; i < terms.size(); i++) {
      if (add(terms.getInt(i))) {
        added.add(terms.getInt(i));
      }
    }
  }

  /**
   * Adds the first so many nodes of an array, and appends those that are new to a list. The array
   * is used up.
   */
  public void addNodes(int[] nodes, int count, IntArrayList added) {
    long[] words = bits != null ? bits : toBitmap();
    int fresh = 0;
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      long word = words[node >>> 6];
      words[node >>> 6] = word | 1L << node;
      nodes[fresh] = node;
      fresh += (int) (~word >>> node) & 1;
    }
    nodeCount += fresh;
    added.addElements(added.size(), nodes, 0, fresh);
  }

  /** Adds the nodes in a bitmap, which it clears, and appends those that were new, ascending. */
  public void takeAll(long[] marks, IntArrayList added) {
    long[] words = bits != null ? bits : toBitmap();
    for (int index = 0; index < marks.length; index++) {
      if (marks[index] != 0) {
        long fresh = marks[index] & ~words[index];
        marks[index] = 0;
        words[index] |= fresh;
        nodeCount += Long.bitCount(fresh);
        for (; fresh != 0; fresh &= fresh - 1) {
          added.add(index * Long.SIZE + Long.numberOfTrailingZeros(fresh));
        }
      }
    }
  }

  public boolean contains(int term) {
    if (term < 0) {
      return literals != null && literals.contains(~term);
    }
    return bits != null ? (bits[term >>> 6] & (1L << term)) != 0 : slots[slotOf(term)] != 0;
  }

  private boolean addSlowly(int term) {
    if (term < 0) {
      if (literals == null) {
        literals = new TermSet(literalLimit, 0);
      }
      return literals.add(~term);
    }
    int slot = slotOf(term);
    if (slots[slot] != 0) {
      return false;
    }
    slots[slot] = term + 1;
    if (++nodeCount > slots.length / 2) {
      grow();
    }
    return true;
  }

  private int slotOf(int id) {
    int mask = slots.length - 1;
    int slot = (id * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
    while (slots[slot] != 0 && slots[slot] != id + 1) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    if (nodeCount >= limit / IDS_PER_MEMBER) {
      toBitmap();
      return;
    }
    int[] old = slots;
    slots = new int[old.length * 8];
    for (int entry : old) {
      if (entry != 0) {
        slots[slotOf(entry - 1)] = entry;
      }
    }
  }

  private long[] toBitmap() {
    long[] words = new long[(limit >>> 6) + 1];
    for (int entry : slots) {
      if (entry != 0) {
        words[(entry - 1) >>> 6] |= 1L << (entry - 1);
      }
    }
    bits = words;
    return words;
  }
}
