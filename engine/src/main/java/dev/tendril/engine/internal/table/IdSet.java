package dev.tendril.engine.internal.table;

import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A growing set of {@link TermIds}. It starts as a small hash table, and becomes a bitmap once
 * clearing one costs no more than filling the table did.
 */
public final class IdSet {
  /** A set with one member for this many ids is worth a bitmap. */
  public static final int IDS_PER_MEMBER = 1024;

  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private final int limit;
  private final int literalLimit;

  /** An id plus one, or zero. */
  private int[] slots = new int[8];

  private long @Nullable [] bits;
  private @Nullable IdSet literals;
  private int nodeCount;

  public IdSet(Snapshot snapshot) {
    this(snapshot.nodeLimit(), snapshot.literalLimit());
  }

  IdSet(int nodeLimit, int literalLimit) {
    this.limit = nodeLimit;
    this.literalLimit = literalLimit;
  }

  /** Returns the set of these terms. */
  public static IdSet of(Snapshot snapshot, IntArrayList ids) {
    IdSet set = new IdSet(snapshot);
    for (int i = 0; i < ids.size(); i++) {
      set.add(ids.getInt(i));
    }
    return set;
  }

  /** Returns the set of the nodes in a bitmap, which it takes over. */
  public static IdSet ofBitmap(Snapshot snapshot, long[] nodes) {
    IdSet set = new IdSet(snapshot);
    set.adopt(nodes);
    return set;
  }

  /** Returns a bitmap with room for every node. */
  public static long[] newBitmap(Snapshot snapshot) {
    return new long[(snapshot.nodeLimit() >>> 6) + 1];
  }

  public long size() {
    return nodeCount + (literals == null ? 0 : literals.size());
  }

  /** Returns how many members are nodes. */
  public int nodeCount() {
    return nodeCount;
  }

  /** Adds a term, and tells whether it was new. */
  public boolean add(int termId) {
    long[] words = bits;
    if (words == null || termId < 0) {
      return addSlowly(termId);
    }
    if (termId >>> 6 >= words.length) {
      // A transaction's pending terms are numbered beyond the snapshot's.
      words = Arrays.copyOf(words, 2 * (termId >>> 6) + 1);
      bits = words;
    }
    long word = words[termId >>> 6];
    if ((word & (1L << termId)) != 0) {
      return false;
    }
    words[termId >>> 6] = word | (1L << termId);
    nodeCount++;
    return true;
  }

  /** Adds terms, and appends those that were new to a list. */
  public void addAll(IntArrayList ids, IntArrayList added) {
    for (int i = 0; i < ids.size(); i++) {
      if (add(ids.getInt(i))) {
        added.add(ids.getInt(i));
      }
    }
  }

  /**
   * Adds a list's nodes, and leaves in it those that were new.
   *
   * @param wanted a bit for each node that may stay in the list, or null if all may
   */
  public void addNodes(IntArrayList list, long @Nullable [] wanted) {
    long[] words = bits != null ? bits : toBitmap();
    int[] nodes = list.elements();
    int fresh = 0;
    int kept = 0;
    for (int i = 0, count = list.size(); i < count; i++) {
      int node = nodes[i];
      long word = words[node >>> 6];
      words[node >>> 6] = word | 1L << node;
      nodes[kept] = node;
      long isNew = (~word >>> node) & 1;
      fresh += (int) isNew;
      kept += (int) (wanted == null ? isNew : isNew & (wanted[node >>> 6] >>> node));
    }
    nodeCount += fresh;
    list.size(kept);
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

  public boolean contains(int termId) {
    if (termId < 0) {
      return literals != null && literals.contains(~termId);
    }
    return bits != null
        ? termId >>> 6 < bits.length && (bits[termId >>> 6] & (1L << termId)) != 0
        : slots[slotOf(termId)] != 0;
  }

  /** Returns the nodes and then the literals, each by ascending id. */
  public int[] toArray() {
    int[] ids = new int[Math.toIntExact(size())];
    int count = 0;
    if (bits == null) {
      for (int entry : slots) {
        if (entry != 0) {
          ids[count++] = entry - 1;
        }
      }
      Arrays.sort(ids, 0, count);
    }
    for (int index = 0; bits != null && index < bits.length; index++) {
      for (long word = bits[index]; word != 0; word &= word - 1) {
        ids[count++] = index * Long.SIZE + Long.numberOfTrailingZeros(word);
      }
    }
    for (int literal : literals == null ? new int[0] : literals.toArray()) {
      ids[count++] = ~literal;
    }
    return ids;
  }

  /** Returns a new set of the members that are inside another, or of those outside it. */
  public IdSet filter(IdSet other, boolean inside) {
    IdSet kept = new IdSet(limit, literalLimit);
    if (bits == null || other.bits == null || literals != null) {
      for (int termId : toArray()) {
        if (other.contains(termId) == inside) {
          kept.add(termId);
        }
      }
      return kept;
    }
    long[] words = new long[bits.length];
    long flip = inside ? 0 : -1;
    for (int index = 0; index < words.length; index++) {
      words[index] = bits[index] & (other.bits[index] ^ flip);
    }
    kept.adopt(words);
    return kept;
  }

  private void adopt(long[] words) {
    int count = 0;
    for (long word : words) {
      count += Long.bitCount(word);
    }
    bits = words;
    nodeCount = count;
  }

  private boolean addSlowly(int termId) {
    if (termId < 0) {
      if (literals == null) {
        literals = new IdSet(literalLimit, 0);
      }
      return literals.add(~termId);
    }
    int slot = slotOf(termId);
    if (slots[slot] != 0) {
      return false;
    }
    slots[slot] = termId + 1;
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
    long[] words = new long[(Math.max(limit, Arrays.stream(slots).max().orElse(0)) >>> 6) + 1];
    for (int entry : slots) {
      if (entry != 0) {
        words[(entry - 1) >>> 6] |= 1L << (entry - 1);
      }
    }
    bits = words;
    return words;
  }
}
