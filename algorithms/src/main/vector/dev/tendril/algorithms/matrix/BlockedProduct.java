package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Workers;

/**
 * The loops of a dense product, after Goto and van de Geijn (2008). A block of each operand is
 * packed so that a tile of the result, which stays in registers, reads both in order.
 *
 * @param <A> the array of the product's precision
 */
abstract class BlockedProduct<A> {
  /** A tile has this many rows, and two vectors of columns: twelve of AVX2's sixteen registers. */
  static final int TILE_ROWS = 6;

  static final int DEPTH = 256;
  private static final int BLOCK_ROWS = 16 * TILE_ROWS;
  private static final int BLOCK_COLUMNS = 512;

  /** Below this many multiplications, another thread costs more than it gains. */
  private static final long WORK_PER_THREAD = 1 << 21;

  private final int rows;
  private final int inner;
  private final int columns;
  private final int tileColumns;

  BlockedProduct(DenseMatrix a, DenseMatrix b, int tileColumns) {
    rows = a.rows;
    inner = a.columns;
    columns = b.columns;
    this.tileColumns = tileColumns;
  }

  /** Returns one of this thread's two buffers, at least this long. */
  abstract A buffer(int which, int length);

  /** Packs a tile's rows of the first operand, column by column, with zeros past the last row. */
  abstract void packRows(int row, int count, int top, int depth, A into, int at);

  /** Packs a tile's columns of the second operand, row by row, with zeros past the last column. */
  abstract void packColumns(int column, int count, int top, int depth, A into, int at);

  /** Adds to a tile of the result, which is smaller than a whole one at the edges. */
  abstract void tile(
      A a, int aAt, A b, int bAt, int depth, int row, int height, int column, int width);

  /** Threads share out the longer side. Each entry sums in the same order whoever computes it. */
  final void run(Execution execution) {
    long threads =
        Math.max(
            1,
            Math.min(execution.threads(), (long) rows * columns / (1 + WORK_PER_THREAD / inner)));
    if (rows >= columns) {
      Workers.forEach(
          execution,
          rows,
          share(rows, threads, TILE_ROWS),
          (from, to) -> part(from, to, 0, columns, execution));
    } else {
      Workers.forEach(
          execution,
          columns,
          share(columns, threads, tileColumns),
          (from, to) -> part(0, rows, from, to, execution));
    }
  }

  private static int share(int length, long threads, int unit) {
    return (int) Math.min(length, (length / threads / unit + 1) * unit);
  }

  private void part(int fromRow, int toRow, int fromColumn, int toColumn, Execution execution) {
    int mostDepth = Math.min(DEPTH, inner);
    A a = buffer(0, BLOCK_ROWS * mostDepth);
    A b = buffer(1, (Math.min(BLOCK_COLUMNS, toColumn - fromColumn) + tileColumns) * mostDepth);
    for (int left = fromColumn; left < toColumn; left += BLOCK_COLUMNS) {
      int right = Math.min(toColumn, left + BLOCK_COLUMNS);
      for (int top = 0; top < inner; top += DEPTH) {
        int depth = Math.min(DEPTH, inner - top);
        for (int j = left; j < right; j += tileColumns) {
          packColumns(j, Math.min(tileColumns, right - j), top, depth, b, (j - left) * depth);
        }
        for (int first = fromRow; first < toRow; first += BLOCK_ROWS) {
          execution.monitor().checkCancelled();
          int last = Math.min(toRow, first + BLOCK_ROWS);
          for (int i = first; i < last; i += TILE_ROWS) {
            packRows(i, Math.min(TILE_ROWS, last - i), top, depth, a, (i - first) * depth);
          }
          for (int j = left; j < right; j += tileColumns) {
            for (int i = first; i < last; i += TILE_ROWS) {
              tile(
                  a,
                  (i - first) * depth,
                  b,
                  (j - left) * depth,
                  depth,
                  i,
                  Math.min(TILE_ROWS, last - i),
                  j,
                  Math.min(tileColumns, right - j));
            }
          }
        }
      }
    }
  }
}
