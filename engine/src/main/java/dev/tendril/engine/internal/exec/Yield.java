package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;

/** What a step makes of the matches of an input row. */
public enum Yield {
  /** A row for each. */
  EACH,
  /** The same, or the row as it is if there is none. */
  EACH_OR_ROW,
  /** The row, standing for as many as there are. */
  COUNT,
  /** The same, but for at least one. */
  COUNT_OR_ROW,
  /** The row, if there is any. */
  ANY,
  /** The row, if there is none. */
  NONE;

  public boolean lists() {
    return this == EACH || this == EACH_OR_ROW;
  }

  /**
   * Returns what comes of {@code batch} when {@code matches} counts the matches of each row, which
   * are not listed.
   */
  Batch weigh(Batch batch, int[] matches) {
    int size = batch.size();
    int[] rows = new int[size];
    int count = 0;
    int others = 0;
    for (int row = 0; row < size; row++) {
      rows[count] = row;
      int kept = this == COUNT_OR_ROW || (matches[row] == 0) == (this == NONE) ? 1 : 0;
      count += kept;
      others |= matches[row] >> 1;
    }
    if (this == ANY || this == NONE || others == 0) {
      return batch.keep(rows, count);
    }
    long[] weights = new long[count];
    for (int i = 0; i < count; i++) {
      weights[i] = Batch.times(batch.weight(rows[i]), Math.max(1, matches[rows[i]]));
    }
    return batch.select(count == size ? null : rows, count, weights);
  }
}
