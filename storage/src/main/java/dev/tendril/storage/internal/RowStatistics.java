package dev.tendril.storage.internal;

/**
 * The shape of one predicate's rows in one direction, for estimates. It is exact for a compacted
 * predicate, and approximate otherwise. An undirected edge counts in the rows of both its ends.
 *
 * @param entries the sum of the rows' lengths
 * @param rows how many rows are not empty, which is the count of distinct near ends
 * @param longest the largest length
 * @param squares the sum of the squared lengths: the size of the rows' join with themselves
 */
public record RowStatistics(long entries, long rows, long longest, double squares) {
  public static final RowStatistics EMPTY = new RowStatistics(0, 0, 0, 0);

  /** Returns the mean length of the rows that are not empty. */
  public double meanLength() {
    return rows == 0 ? 0 : (double) entries / (double) rows;
  }

  /** Returns the mean length of the row that a random entry lies in, which skew raises. */
  public double weightedLength() {
    return entries == 0 ? 0 : squares / (double) entries;
  }
}
