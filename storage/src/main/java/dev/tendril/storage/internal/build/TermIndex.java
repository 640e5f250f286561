package dev.tendril.storage.internal.build;

/** Finds the numbers of the terms that have a hash. It has a fixed capacity. */
interface TermIndex {
  /**
   * Returns the number of the term with this hash whose key a list holds. If there is none, it
   * returns {@link Snapshot#ABSENT}, and enters the next number unless that is absent too.
   */
  int findOrAdd(int hash, KeyList keys, byte[] key, int from, int to, int next);

  void add(int hash, int number);

  long capacity();

  /** Frees what the index holds. */
  void close();
}
