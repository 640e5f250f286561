package dev.tendril.storage.internal.table;

/** The entries of rows, by position. A <em>key</em> is the node or literal whose row holds one. */
public interface Entries {
  /** What {@link #edge} gives for a value. */
  long NO_EDGE = -1;

  int predicate(int position);

  int farEnd(int position);

  void copyFarEnds(int position, int count, int[] into, int at);

  long edge(int key, int position);

  int graph(int key, int position);

  boolean isUndirected(int key, int position);

  /** Tells whether the key is the statement's source as written. */
  boolean isSource(int key, int position);
}
