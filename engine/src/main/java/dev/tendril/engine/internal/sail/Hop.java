package dev.tendril.engine.internal.sail;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** One step along a property path. It belongs to one thread. */
interface Hop {
  /** Appends the terms that one step leads to, perhaps more than once. */
  void from(int term, IntArrayList into);
}
