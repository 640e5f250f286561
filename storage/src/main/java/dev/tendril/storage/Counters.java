package dev.tendril.storage;

/**
 * What one handle has done to its store since it was opened. Each call returns the current count,
 * takes no lock, and also works after the store has closed.
 */
public interface Counters {
  /** Returns how many commits have become durable. A transaction that changes nothing is none. */
  long commits();

  /** Returns how often the commits in the log were turned into a segment in the background. */
  long flushes();

  /** Returns how often segments were merged, in the background or by {@code compact}. */
  long merges();

  /** Returns how often a transaction outgrew its share of the heap and wrote a segment. */
  long spills();
}
