package dev.tendril.storage.internal.build;

/** The rows that leave a {@link StatementList}, and so the new numbers of the others. */
final class RemovedRows {
  /** A bit for each row. */
  private final IntArray marks;

  /** For each word of marks, how many lie before it. */
  private final IntArray before;

  RemovedRows(Scratch scratch) {
    marks = new IntArray(scratch);
    before = new IntArray(scratch);
  }

  boolean isEmpty() {
    return marks.isUntouched();
  }

  void add(int row) {
    marks.set(row / Integer.SIZE, marks.get(row / Integer.SIZE) | 1 << row);
  }

  /** Ends the adding. */
  void finish(int rowLimit) {
    int count = 0;
    for (int word = 0; word <= rowLimit / Integer.SIZE; word++) {
      before.set(word, count);
      count += Integer.bitCount(marks.get(word));
    }
  }

  /** Returns a row's new number, or -1 if it leaves. */
  int rowNow(int row) {
    int word = marks.get(row / Integer.SIZE);
    int bit = 1 << row;
    return (word & bit) != 0
        ? -1
        : row - before.get(row / Integer.SIZE) - Integer.bitCount(word & (bit - 1));
  }
}
