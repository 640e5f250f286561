package dev.tendril.engine.internal.sail;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The terms that repeating a {@link Hop} leads to, each once, found only as they are asked for. */
final class Reach {
  /** From this many terms on, a bit for each node is cheaper than hashing. */
  private static final int MANY = 512;

  private final Hop hop;
  private final Stopper stopper;
  private final IntArrayList found = new IntArrayList();
  private final IntArrayList step = new IntArrayList();
  private final IntSet seen = new IntOpenHashSet();
  private @Nullable BitSet seenNodes;
  private int given;
  private int expanded;

  Reach(Hop hop, int start, boolean withStart, Stopper stopper) {
    this.hop = hop;
    this.stopper = stopper;
    if (withStart) {
      add(start);
    } else {
      expand(start);
    }
  }

  /** Returns the next term, or {@link Values#UNKNOWN} at the end. */
  int next() {
    while (given == found.size()) {
      if (!grow()) {
        return Values.UNKNOWN;
      }
    }
    return found.getInt(given++);
  }

  /** Takes one more step, and tells whether there was one to take. */
  boolean grow() {
    if (expanded == found.size()) {
      return false;
    }
    expand(found.getInt(expanded++));
    return true;
  }

  /** Tells whether a term has been found so far. */
  boolean has(int term) {
    return (seenNodes != null && term >= 0) ? seenNodes.get(term) : seen.contains(term);
  }

  private void expand(int term) {
    stopper.check();
    step.clear();
    hop.from(term, step);
    for (int i = 0; i < step.size(); i++) {
      if (!has(step.getInt(i))) {
        add(step.getInt(i));
      }
    }
  }

  private void add(int term) {
    found.add(term);
    if (seenNodes != null && term >= 0) {
      seenNodes.set(term);
    } else {
      seen.add(term);
    }
    if (found.size() == MANY) {
      seenNodes = new BitSet();
      found.intStream().filter(node -> node >= 0).forEach(seenNodes::set);
    }
  }
}
