package dev.tendril.algorithms.matrix;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The packing and the tile of a product of {@code double}s. */
final class DoubleProduct extends BlockedProduct<double[]> {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int WIDTH = 2 * LANES;

  /**
   * Training makes thousands of small products a second, so buffers are kept. The last is a tile.
   */
  private static final ThreadLocal<double[][]> BUFFERS =
      ThreadLocal.withInitial(() -> new double[][] {{}, {}, new double[TILE_ROWS * WIDTH]});

  private final double alpha;
  private final DoubleMatrix left;
  private final DoubleMatrix right;
  private final DoubleMatrix result;

  DoubleProduct(double alpha, DoubleMatrix left, DoubleMatrix right, DoubleMatrix result) {
    super(left, right, WIDTH);
    this.alpha = alpha;
    this.left = left;
    this.right = right;
    this.result = result;
  }

  @Override
  double[] buffer(int which, int length) {
    double[][] buffers = BUFFERS.get();
    if (buffers[which].length < length) {
      buffers[which] = new double[length];
    }
    return buffers[which];
  }

  @Override
  void packRows(int row, int count, int top, int depth, double[] into, int at) {
    if (count == TILE_ROWS) {
      packTile(left.data, left.index(row, top), left.rowStride, left.columnStride, depth, into, at);
      return;
    }
    pack(
        left.data,
        left.index(row, top),
        left.rowStride,
        left.columnStride,
        count,
        TILE_ROWS,
        depth,
        into,
        at);
  }

  @Override
  void packColumns(int column, int count, int top, int depth, double[] into, int at) {
    int from = right.index(top, column);
    if (count < WIDTH || right.columnStride != 1) {
      pack(right.data, from, right.columnStride, right.rowStride, count, WIDTH, depth, into, at);
      return;
    }
    for (int k = 0; k < depth; k++, from += right.rowStride) {
      DoubleVector.fromArray(SPECIES, right.data, from).intoArray(into, at + k * WIDTH);
      DoubleVector.fromArray(SPECIES, right.data, from + LANES)
          .intoArray(into, at + k * WIDTH + LANES);
    }
  }

  /** Constant steps let the JIT drop most range checks, which cost more than the copying. */
  private static void packTile(
      double[] data, int from, int across, int along, int depth, double[] into, int at) {
    if (along == 1) {
      for (int k = 0; k < depth; k++) {
        into[at + k * TILE_ROWS] = data[from + k];
        into[at + k * TILE_ROWS + 1] = data[from + across + k];
        into[at + k * TILE_ROWS + 2] = data[from + 2 * across + k];
        into[at + k * TILE_ROWS + 3] = data[from + 3 * across + k];
        into[at + k * TILE_ROWS + 4] = data[from + 4 * across + k];
        into[at + k * TILE_ROWS + 5] = data[from + 5 * across + k];
      }
      return;
    }
    // Of a dense matrix's two strides, one is always 1.
    for (int k = 0, source = from; k < depth; k++, source += along) {
      into[at + k * TILE_ROWS] = data[source];
      into[at + k * TILE_ROWS + 1] = data[source + 1];
      into[at + k * TILE_ROWS + 2] = data[source + 2];
      into[at + k * TILE_ROWS + 3] = data[source + 3];
      into[at + k * TILE_ROWS + 4] = data[source + 4];
      into[at + k * TILE_ROWS + 5] = data[source + 5];
    }
  }

  private static void pack(
      double[] data,
      int from,
      int across,
      int along,
      int count,
      int width,
      int depth,
      double[] into,
      int at) {
    if (count < width) {
      Arrays.fill(into, at, at + width * depth, 0);
    }
    int i = 0;
    // Three lines at a time keep the loop busy, and divide a tile's rows.
    for (; i + 3 <= count; i += 3) {
      for (int k = 0, source = from + i * across, to = at + i;
          k < depth;
          k++, source += along, to += width) {
        into[to] = data[source];
        into[to + 1] = data[source + across];
        into[to + 2] = data[source + 2 * across];
      }
    }
    for (; i < count; i++) {
      for (int k = 0; k < depth; k++) {
        into[at + k * width + i] = data[from + i * across + k * along];
      }
    }
  }

  @Override
  void tile(
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      int depth,
      int row,
      int height,
      int column,
      int width) {
    int at = result.index(row, column);
    if (height == TILE_ROWS && width == WIDTH) {
      addTile(alpha, a, aAt, b, bAt, depth, result.data, at, result.rowStride);
      return;
    }
    double[] whole = BUFFERS.get()[2];
    for (int i = 0; i < height; i++) {
      System.arraycopy(result.data, at + i * result.rowStride, whole, i * WIDTH, width);
    }
    addTile(alpha, a, aAt, b, bAt, depth, whole, 0, WIDTH);
    for (int i = 0; i < height; i++) {
      System.arraycopy(whole, i * WIDTH, result.data, at + i * result.rowStride, width);
    }
  }

  /** Vectors stay in registers only within one method, so this one is written out. */
  private static void addTile(
      double alpha,
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      int depth,
      double[] c,
      int at,
      int stride) {
    DoubleVector c00 = DoubleVector.zero(SPECIES);
    DoubleVector c01 = DoubleVector.zero(SPECIES);
    DoubleVector c10 = DoubleVector.zero(SPECIES);
    DoubleVector c11 = DoubleVector.zero(SPECIES);
    DoubleVector c20 = DoubleVector.zero(SPECIES);
    DoubleVector c21 = DoubleVector.zero(SPECIES);
    DoubleVector c30 = DoubleVector.zero(SPECIES);
    DoubleVector c31 = DoubleVector.zero(SPECIES);
    DoubleVector c40 = DoubleVector.zero(SPECIES);
    DoubleVector c41 = DoubleVector.zero(SPECIES);
    DoubleVector c50 = DoubleVector.zero(SPECIES);
    DoubleVector c51 = DoubleVector.zero(SPECIES);
    for (int k = 0; k < depth; k++) {
      int i = aAt + k * TILE_ROWS;
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bAt + k * WIDTH);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bAt + k * WIDTH + LANES);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[i]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = DoubleVector.broadcast(SPECIES, a[i + 1]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = DoubleVector.broadcast(SPECIES, a[i + 2]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = DoubleVector.broadcast(SPECIES, a[i + 3]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = DoubleVector.broadcast(SPECIES, a[i + 4]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = DoubleVector.broadcast(SPECIES, a[i + 5]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
    }
    c00.mul(alpha).add(DoubleVector.fromArray(SPECIES, c, at)).intoArray(c, at);
    c01.mul(alpha).add(DoubleVector.fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
    c10.mul(alpha).add(DoubleVector.fromArray(SPECIES, c, at + stride)).intoArray(c, at + stride);
    c11.mul(alpha)
        .add(DoubleVector.fromArray(SPECIES, c, at + stride + LANES))
        .intoArray(c, at + stride + LANES);
    c20.mul(alpha)
        .add(DoubleVector.fromArray(SPECIES, c, at + 2 * stride))
        .intoArray(c, at + 2 * stride);
    c21.mul(alpha)
        .add(DoubleVector.fromArray(SPECIES, c, at + 2 * stride + LANES))
        .intoArray(c, at + 2 * stride + LANES);
    c30.mul(alpha)
        .add(DoubleVector.fromArray(SPECIES, c, at + 3 * stride))
        .intoArray(c, at + 3 * stride);
    c31.mul(alpha)
        .add(DoubleVector.fromArray(SPECIES, c, at + 3 * stride + LANES))
        .intoArray(c, at + 3 * stride + LANES);
    c40.mul(alpha)
        .add(DoubleVector.fromArray(SPECIES, c, at + 4 * stride))
        .intoArray(c, at + 4 * stride);
    c41.mul(alpha)
        .add(DoubleVector.fromArray(SPECIES, c, at + 4 * stride + LANES))
        .intoArray(c, at + 4 * stride + LANES);
    c50.mul(alpha)
        .add(DoubleVector.fromArray(SPECIES, c, at + 5 * stride))
        .intoArray(c, at + 5 * stride);
    c51.mul(alpha)
        .add(DoubleVector.fromArray(SPECIES, c, at + 5 * stride + LANES))
        .intoArray(c, at + 5 * stride + LANES);
  }
}
