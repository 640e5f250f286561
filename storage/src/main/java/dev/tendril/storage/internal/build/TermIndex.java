package dev.tendril.storage.internal.build;

import java.util.function.IntPredicate;

/** Finds the numbers of the terms that have a hash. It has a fixed capacity. */
interface TermIndex {
  /** Returns the first number with this hash that passes a test, or {@link Snapshot#ABSENT}. */
  int find(int hash, IntPredicate test);

  void add(int hash, int number);

  long capacity();

  /** Frees what the index holds. */
  void close();
}
