package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Workers;

/** Products with a sparse operand. */
final class SparseProducts {
  private SparseProducts() {}

  /** Adds a product to a destination that overlaps neither operand. */
  static void add(double alpha, Matrix a, Matrix b, DenseMatrix into, Execution execution) {
    if (!(a instanceof SparseMatrix sparse)) {
      add(alpha, b.transpose(), a.transpose(), into.transpose(), execution);
    } else if (!(b instanceof DenseMatrix dense)) {
      multiply(a.toCsr(), b.toCsr(), execution)
          .forEachNonZero((i, j, value) -> into.set(i, j, into.get(i, j) + alpha * value));
    } else {
      DoubleMatrix x = whole(dense);
      DoubleMatrix y = whole(into);
      if (x.columns == 1) {
        sparse.addProduct(alpha, x.data, y.data, execution);
      } else {
        addToRows(alpha, sparse, x, y, execution);
      }
      if (!y.sharesArrayWith(into)) {
        into.set(y);
      }
    }
  }

  /** Returns a matrix, or a copy of it, that fills its array row by row. */
  private static DoubleMatrix whole(DenseMatrix matrix) {
    return matrix instanceof DoubleMatrix doubles
            && doubles.data.length == (long) matrix.rows * matrix.columns
            && doubles.isContiguous()
        ? doubles
        : matrix.toDense();
  }

  private static void addToRows(
      double alpha, SparseMatrix a, DoubleMatrix x, DoubleMatrix y, Execution execution) {
    int width = x.columns;
    // Only rows can be shared out, and a view of columns would be read once for each share.
    SparseMatrix byRows = a instanceof GraphMatrix ? a : a.toCsr();
    Workers.forEach(
        execution,
        a.rows,
        byRows instanceof CsrMatrix csr ? csr.rowsPerTask(width) : 1 << 10,
        (from, to) ->
            byRows.forEachIn(
                from,
                to,
                0,
                a.columns,
                (row, column, value) ->
                    Kernels.BEST.axpy(
                        alpha * value, x.data, column * width, y.data, row * width, width)));
  }

  /**
   * Gustavson's algorithm. A first pass counts, so that a result too large is refused before it is
   * made.
   */
  static CsrMatrix multiply(CsrMatrix a, CsrMatrix b, Execution execution) {
    String task = "The sparse product";
    Memory.require(execution, task, 4.0 * a.rows + 12.0 * b.columns * execution.threads());
    int[] starts = new int[a.rows + 1];
    int grain = a.rowsPerTask(1 + b.indexes.length / (b.rows + 1));
    Workers.forEachWith(execution, a.rows, grain, () -> counter(a, b, starts));
    long total = 0;
    for (int row = 1; row <= a.rows; row++) {
      total += starts[row];
      starts[row] = (int) total;
    }
    Memory.require(execution, task, 12.0 * (double) total);
    int length = Memory.arrayLength(task, total);
    CsrMatrix product =
        new CsrMatrix(a.rows, b.columns, starts, new int[length], new double[length]);
    Workers.forEachWith(execution, a.rows, grain, () -> filler(a, b, product));
    return product;
  }

  private static Workers.Task counter(CsrMatrix a, CsrMatrix b, int[] counts) {
    int[] lastRowPlusOne = new int[b.columns];
    Prefetch ahead = new Prefetch(a, b);
    return (from, to) -> {
      for (int row = from; row < to; row++) {
        int count = 0;
        ahead.indexes(row);
        for (int i = a.starts[row]; i < a.starts[row + 1]; i++) {
          for (int at = b.starts[a.indexes[i]], end = b.starts[a.indexes[i] + 1]; at < end; at++) {
            count += lastRowPlusOne[b.indexes[at]] != row + 1 ? 1 : 0;
            lastRowPlusOne[b.indexes[at]] = row + 1;
          }
        }
        counts[row + 1] = count;
      }
    };
  }

  private static Workers.Task filler(CsrMatrix a, CsrMatrix b, CsrMatrix product) {
    double[] sums = new double[b.columns];
    Prefetch ahead = new Prefetch(a, b);
    MarkedColumns marked = new MarkedColumns(b.columns);
    return (from, to) -> {
      for (int row = from; row < to; row++) {
        ahead.indexesAndValues(row);
        for (int i = a.starts[row]; i < a.starts[row + 1]; i++) {
          double factor = a.values[i];
          for (int at = b.starts[a.indexes[i]], end = b.starts[a.indexes[i] + 1]; at < end; at++) {
            sums[b.indexes[at]] += factor * b.values[at];
            marked.add(b.indexes[at]);
          }
        }
        for (int at = product.starts[row], end = marked.drain(product.indexes, at);
            at < end;
            at++) {
          product.values[at] = sums[product.indexes[at]];
          sums[product.indexes[at]] = 0;
        }
      }
    };
  }

  /**
   * Reads both ends of the rows of B that a row of A picks. Those cache misses overlap in a loop
   * that does nothing else, where the product's own loops would wait for them one by one.
   */
  private static final class Prefetch {
    private final CsrMatrix a;
    private final CsrMatrix b;

    /** Keeps the JIT from dropping the reads. */
    private long sum;

    Prefetch(CsrMatrix a, CsrMatrix b) {
      this.a = a;
      this.b = b;
    }

    void indexes(int row) {
      read(row, false);
    }

    void indexesAndValues(int row) {
      read(row, true);
    }

    private void read(int row, boolean values) {
      long seen = sum;
      for (int i = a.starts[row], end = a.starts[row + 1]; i < end; i++) {
        int first = b.starts[a.indexes[i]];
        int last = b.starts[a.indexes[i] + 1] - 1;
        if (first <= last) {
          seen += b.indexes[first] ^ b.indexes[last];
          seen += values ? Double.doubleToRawLongBits(b.values[first] + b.values[last]) : 0;
        }
      }
      sum = seen;
    }
  }

  /** A bitmap with a summary of its words, which gives its members in order without a sort. */
  private static final class MarkedColumns {
    private final long[] bits;
    private final long[] words;
    private final long[] groups;

    MarkedColumns(int columns) {
      bits = new long[(columns >>> 6) + 1];
      words = new long[(columns >>> 12) + 1];
      groups = new long[(columns >>> 18) + 1];
    }

    void add(int column) {
      bits[column >>> 6] |= 1L << column;
      words[column >>> 12] |= 1L << (column >>> 6);
      groups[column >>> 18] |= 1L << (column >>> 12);
    }

    /** Moves the members into an array, and returns where they end. */
    int drain(int[] into, int start) {
      int end = start;
      for (int g = 0; g < groups.length; g++) {
        for (long group = take(groups, g); group != 0; group &= group - 1) {
          int w = g << 6 | Long.numberOfTrailingZeros(group);
          for (long word = take(words, w); word != 0; word &= word - 1) {
            int b = w << 6 | Long.numberOfTrailingZeros(word);
            long members = take(bits, b);
            do {
              into[end++] = b << 6 | Long.numberOfTrailingZeros(members);
              members &= members - 1;
            } while (members != 0);
          }
        }
      }
      return end;
    }

    private static long take(long[] level, int index) {
      long word = level[index];
      level[index] = 0;
      return word;
    }
  }
}
