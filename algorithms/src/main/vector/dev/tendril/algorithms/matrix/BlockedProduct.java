package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Workers;
import jdk.incubator.vector.FloatVector;

/**
 * The loops of a dense product, after Goto and van de Geijn (2008). A tile of the result stays in
 * registers. It reads the second operand from a packed block that fits a core's cache, and the
 * first from a strip of rows, whose fixed layout lets the compiler drop the bounds checks.
 *
 * @param <A> the array of the product's precision
 */
abstract class BlockedProduct<A> {
  static final int TILE_ROWS = 6;

  /** Whether a tile is four vectors wide, in 24 of AVX-512's 32 registers, or two, in 12 of 16. */
  static final boolean WIDE = FloatVector.SPECIES_PREFERRED.vectorBitSize() >= 512;

  private static final int MOST_DEPTH = 256;

  /** From row to row of a strip. The extra entries keep its rows in different sets of the cache. */
  static final int STRIP_STRIDE = MOST_DEPTH + 16;

  private static final int BLOCK_ROW_BYTES = 1024;
  private static final int ROWS_BETWEEN_CHECKS = 256 * TILE_ROWS;

  /** Below this many multiplications, another thread costs more than it gains. */
  private static final long WORK_PER_THREAD = 1 << 21;

  /**
   * A vector that straddles two cache lines loads at half the speed. Java cannot ask where an array
   * lies, but G1 starts a large one 16 bytes into a line; elsewhere one guess is as good as
   * another.
   */
  private static final int BYTES_TO_NEXT_LINE = 48;

  private final int rows;
  private final int inner;
  private final int columns;
  private final int tileColumns;
  private final int blockColumns;
  private final int blockDepth;
  private final int padding;

  BlockedProduct(DenseMatrix a, DenseMatrix b, int tileColumns, int bytesPerEntry) {
    rows = a.rows;
    inner = a.columns;
    columns = b.columns;
    this.tileColumns = tileColumns;
    blockColumns = BLOCK_ROW_BYTES / bytesPerEntry;
    blockDepth = divideUp(inner, divideUp(inner, MOST_DEPTH));
    padding = BYTES_TO_NEXT_LINE / bytesPerEntry;
  }

  /** Returns this thread's buffer, at least this long. */
  abstract A buffer(int length);

  /** Packs a tile's columns of the second operand, row by row, with zeros past the last column. */
  abstract void pack(int column, int count, int top, int depth, A into, int at);

  /** Returns a tile's rows of the first operand. Those past the height hold anything. */
  abstract A strip(int row, int height, int top, int depth);

  /** Adds to a tile of the result, which is smaller than a whole one at the edges. */
  abstract void tile(
      A strip, A packed, int at, int depth, int row, int height, int column, int width);

  /**
   * Keeps the compiler from loading all of a step's factors before it multiplies any. That takes
   * more registers than AVX2 has, and halves the speed. The branch is never taken.
   */
  static void fence(int step, int offset) {
    if (step == ~offset) {
      throw new AssertionError();
    }
  }

  /** Threads share out the longer side. Each entry sums in the same order whoever computes it. */
  final void run(Execution execution) {
    long worthwhile = (long) rows * columns / (1 + WORK_PER_THREAD / inner);
    int threads = (int) Math.max(1, Math.min(execution.threads(), worthwhile));
    if (rows > columns || columns < threads * tileColumns) {
      Workers.forEach(
          execution,
          rows,
          share(rows, threads, TILE_ROWS),
          (from, to) -> part(from, to, 0, columns, execution));
    } else {
      Workers.forEach(
          execution,
          columns,
          Math.min(blockColumns, share(columns, threads, tileColumns)),
          (from, to) -> part(0, rows, from, to, execution));
    }
  }

  private static int share(int length, int threads, int unit) {
    return (int) Math.min(length, (long) divideUp(divideUp(length, threads), unit) * unit);
  }

  private static int divideUp(int dividend, int divisor) {
    return (dividend - 1) / divisor + 1;
  }

  private void part(int fromRow, int toRow, int fromColumn, int toColumn, Execution execution) {
    A packed =
        buffer(
            padding + (Math.min(blockColumns, toColumn - fromColumn) + tileColumns) * blockDepth);
    for (int left = fromColumn; left < toColumn; left += blockColumns) {
      int right = Math.min(toColumn, left + blockColumns);
      for (int top = 0; top < inner; top += blockDepth) {
        int depth = Math.min(blockDepth, inner - top);
        for (int j = left; j < right; j += tileColumns) {
          pack(
              j,
              Math.min(tileColumns, right - j),
              top,
              depth,
              packed,
              padding + (j - left) * depth);
        }
        for (int first = fromRow; first < toRow; ) {
          execution.monitor().checkCancelled();
          int last = first + Math.min(ROWS_BETWEEN_CHECKS, toRow - first);
          tiles(packed, top, depth, first, last, left, right);
          first = last;
        }
      }
    }
  }

  private void tiles(A packed, int top, int depth, int first, int last, int left, int right) {
    for (int i = first; i < last; i += TILE_ROWS) {
      int height = Math.min(TILE_ROWS, last - i);
      A strip = strip(i, height, top, depth);
      for (int j = left; j < right; j += tileColumns) {
        int width = Math.min(tileColumns, right - j);
        tile(strip, packed, padding + (j - left) * depth, depth, i, height, j, width);
      }
    }
  }
}
