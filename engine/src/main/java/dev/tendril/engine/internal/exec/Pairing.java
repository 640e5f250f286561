package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;

/**
 * Joins pairs of rows that are compatible.
 *
 * @param right the slots that the right rows bring
 * @param shared those of them that the left rows may bind too
 * @param mustOverlap whether a pair counts only if both rows bind one of the shared slots
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares or changes them.
public record Pairing(int[] right, int[] shared, boolean mustOverlap) {
  /** Joins {@code leftRows[i]} with {@code rightRows[i]} for each i below a count. */
  Batch combine(
      Batch leftBatch, int[] leftRows, Batch rightBatch, int[] rightRows, int count, Terms terms) {
    Batch others = rightBatch.select(rightRows, count);
    Batch joined = leftBatch.select(leftRows, count);
    if (others.weights() != null) {
      long[] weights = new long[count];
      for (int i = 0; i < count; i++) {
        weights[i] = Batch.times(joined.weight(i), others.weight(i));
      }
      joined = leftBatch.select(leftRows, count, weights);
    }
    Column[] lefts = terms.canonical(joined, shared);
    Column[] rights = terms.canonical(others, shared);
    for (int slot : right) {
      joined.set(slot, others.column(slot));
    }
    boolean[] differs = new boolean[count];
    boolean[] overlaps = new boolean[count];
    for (int i = 0; i < shared.length; i++) {
      joined.set(shared[i], merge(lefts[i], rights[i], differs, overlaps));
    }
    int[] kept = new int[count];
    int size = 0;
    for (int row = 0; row < count; row++) {
      kept[size] = row;
      size += !differs[row] && (overlaps[row] || !mustOverlap) ? 1 : 0;
    }
    return joined.keep(kept, size);
  }

  private static Column merge(Column left, Column right, boolean[] differs, boolean[] overlaps) {
    long[] cells = new long[differs.length];
    Object[] values = left.values == null && right.values == null ? null : new Object[cells.length];
    for (int row = 0; row < cells.length; row++) {
      boolean both = left.cells[row] != Cells.UNBOUND && right.cells[row] != Cells.UNBOUND;
      overlaps[row] |= both;
      differs[row] |= both && !left.same(row, right, row);
      Column from = left.cells[row] != Cells.UNBOUND ? left : right;
      cells[row] = from.cells[row];
      if (values != null) {
        values[row] = from.computed(row);
      }
    }
    return new Column(cells, values);
  }
}
