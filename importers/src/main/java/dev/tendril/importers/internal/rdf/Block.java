package dev.tendril.importers.internal.rdf;

import dev.tendril.storage.Term;
import dev.tendril.storage.internal.TermKeys;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Whole lines of N-Triples or N-Quads, and the statements found in them. Terms are numbered within
 * the block, so that each distinct one is checked, hashed and looked up in the store once. A block
 * passes between threads, and is used again.
 */
final class Block {
  static final int NONE = -1;

  /** A bad line, counted from the block's start. */
  record Fault(int line, String reason) {}

  byte[] text;
  int length;
  int lines;
  final List<Fault> faults = new ArrayList<>();

  /** The terms of each statement in turn: subject, predicate, object, and graph or none. */
  final IntArrayList statements = new IntArrayList();

  /** The IRIs that stand for something other than their spelling. */
  final BitSet rewritten = new BitSet();

  /** The terms' {@link TermKeys}, end to end, followed by the one being written. */
  byte[] keys = new byte[1 << 12];

  int termCount;
  private int keyEnd;
  private int[] starts = new int[1 << 8];
  private int[] hashes = new int[1 << 8];

  /** An open hash table of term numbers plus one. */
  private int[] slots = new int[1 << 9];

  Block(int bytes) {
    text = new byte[bytes];
  }

  void clear() {
    lines = 0;
    termCount = 0;
    faults.clear();
    statements.clear();
    rewritten.clear();
    Arrays.fill(slots, 0);
  }

  int start(int term) {
    return starts[term];
  }

  int end(int term) {
    return starts[term + 1];
  }

  int[] hashes() {
    return hashes;
  }

  int hash(int term) {
    return hashes[term];
  }

  void beginKey(byte kind) {
    keyEnd = starts[termCount];
    append(kind);
  }

  void append(byte b) {
    reserve(1);
    keys[keyEnd++] = b;
  }

  void append(byte[] bytes, int from, int to) {
    reserve(to - from);
    System.arraycopy(bytes, from, keys, keyEnd, to - from);
    keyEnd += to - from;
  }

  private void reserve(int bytes) {
    if (keyEnd + bytes > keys.length) {
      keys = Arrays.copyOf(keys, Math.max(2 * keys.length, keyEnd + bytes));
    }
  }

  /** Returns the number of the term just written, or {@link #NONE} if it is new. */
  int find() {
    int from = starts[termCount];
    int hash = TermKeys.hash(keys, from, keyEnd);
    hashes[termCount] = hash;
    int mask = slots.length - 1;
    for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      int term = slots[slot] - 1;
      if (hashes[term] == hash && Arrays.equals(keys, start(term), end(term), keys, from, keyEnd)) {
        return term;
      }
    }
    return NONE;
  }

  /** Keeps the term that {@link #find} did not know. */
  int add() {
    place(termCount++);
    starts[termCount] = keyEnd;
    if (termCount + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
      hashes = Arrays.copyOf(hashes, starts.length);
      slots = new int[2 * starts.length];
      for (int term = 0; term < termCount; term++) {
        place(term);
      }
    }
    return termCount - 1;
  }

  private void place(int term) {
    int mask = slots.length - 1;
    int slot = hashes[term] & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = term + 1;
  }

  int intern() {
    int term = find();
    return term == NONE ? add() : term;
  }

  int intern(Term term) {
    byte[] key = TermKeys.encode(term);
    beginKey(key[0]);
    append(key, 1, key.length);
    return intern();
  }

  void addStatement(int subject, int predicate, int object, int graph) {
    statements.add(subject);
    statements.add(predicate);
    statements.add(object);
    statements.add(graph);
  }
}
