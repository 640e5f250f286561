package dev.tendril.algorithms.internal;

/** Adds up amounts by id. Clearing it costs what it holds. */
public final class Tally {
  private final double[] sums;
  private final boolean[] listed;
  private final int[] ids;
  private int size;

  public Tally(int limit) {
    sums = new double[limit];
    listed = new boolean[limit];
    ids = new int[limit];
  }

  public void add(int id, double amount) {
    if (!listed[id]) {
      listed[id] = true;
      ids[size++] = id;
    }
    sums[id] += amount;
  }

  /** Returns how many ids have been added to. */
  public int size() {
    return size;
  }

  /** Returns those ids in the order of their first amounts. */
  public int id(int index) {
    return ids[index];
  }

  public double sum(int id) {
    return sums[id];
  }

  public void clear() {
    for (; size > 0; size--) {
      sums[ids[size - 1]] = 0;
      listed[ids[size - 1]] = false;
    }
  }
}
