package dev.tendril.algorithms.matrix;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The packing and the tile of a product of {@code double}s. */
final class DoubleProduct extends BlockedProduct<double[]> {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int WIDTH = (WIDE ? 4 : 2) * LANES;

  /**
   * A block, a tile and a strip, which are kept because training makes thousands of products a
   * second.
   */
  private static final ThreadLocal<double[][]> BUFFERS =
      ThreadLocal.withInitial(
          () ->
              new double[][] {
                {}, new double[TILE_ROWS * WIDTH], new double[TILE_ROWS * STRIP_STRIDE]
              });

  private final double alpha;
  private final DoubleMatrix left;
  private final DoubleMatrix right;
  private final DoubleMatrix result;

  DoubleProduct(double alpha, DoubleMatrix left, DoubleMatrix right, DoubleMatrix result) {
    super(left, right, WIDTH, Double.BYTES);
    this.alpha = alpha;
    this.left = left;
    this.right = right;
    this.result = result;
  }

  @Override
  double[] buffer(int length) {
    double[][] buffers = BUFFERS.get();
    if (buffers[0].length < length) {
      buffers[0] = new double[length];
    }
    return buffers[0];
  }

  @Override
  void pack(int column, int count, int top, int depth, double[] into, int at) {
    if (count == WIDTH && right.columnStride == 1) {
      packWhole(right.index(top, column), depth, into, at);
      return;
    }
    if (count < WIDTH) {
      Arrays.fill(into, at, at + WIDTH * depth, 0);
    }
    if (right.columnStride == 1) {
      for (int k = 0; k < depth; k++) {
        System.arraycopy(right.data, right.index(top + k, column), into, at + k * WIDTH, count);
      }
      return;
    }
    // Of a dense matrix's two strides, one is always 1.
    for (int j = 0; j < count; j++) {
      for (int k = 0, from = right.index(top, column + j); k < depth; k++) {
        into[at + j + k * WIDTH] = right.data[from + k];
      }
    }
  }

  /** Rows this short are copied in less time than a call of {@code arraycopy} takes. */
  private void packWhole(int first, int depth, double[] into, int at) {
    double[] data = right.data;
    int step = right.rowStride;
    for (int k = 0, from = first; k < depth; k++, from += step) {
      for (int lane = 0; lane < WIDTH; lane += LANES) {
        fromArray(SPECIES, data, from + lane).intoArray(into, at + k * WIDTH + lane);
      }
    }
  }

  @Override
  double[] strip(int row, int height, int top, int depth) {
    double[] strip = BUFFERS.get()[2];
    if (left.columnStride == 1) {
      for (int i = 0; i < height; i++) {
        System.arraycopy(left.data, left.index(row + i, top), strip, i * STRIP_STRIDE, depth);
      }
      return strip;
    }
    double[] data = left.data;
    for (int i = 0, step = left.columnStride; i < height; i++) {
      for (int k = 0, from = left.index(row + i, top); k < depth; k++, from += step) {
        strip[i * STRIP_STRIDE + k] = data[from];
      }
    }
    return strip;
  }

  @Override
  void tile(
      double[] strip,
      double[] packed,
      int at,
      int depth,
      int row,
      int height,
      int column,
      int width) {
    int to = result.index(row, column);
    if (height == TILE_ROWS && width == WIDTH) {
      addTile(strip, packed, at, depth, result.data, to, result.rowStride);
      return;
    }
    double[] whole = BUFFERS.get()[1];
    Arrays.fill(whole, 0);
    for (int i = 0; i < height; i++) {
      System.arraycopy(result.data, to + i * result.rowStride, whole, i * WIDTH, width);
    }
    addTile(strip, packed, at, depth, whole, 0, WIDTH);
    for (int i = 0; i < height; i++) {
      System.arraycopy(whole, i * WIDTH, result.data, to + i * result.rowStride, width);
    }
  }

  /** Vectors stay in registers only within one method, so this one is written out. */
  private void addTile(
      double[] a, double[] b, int bAt, int depth, double[] c, int cAt, int stride) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector c00 = zero;
    DoubleVector c01 = zero;
    DoubleVector c02 = zero;
    DoubleVector c03 = zero;
    DoubleVector c10 = zero;
    DoubleVector c11 = zero;
    DoubleVector c12 = zero;
    DoubleVector c13 = zero;
    DoubleVector c20 = zero;
    DoubleVector c21 = zero;
    DoubleVector c22 = zero;
    DoubleVector c23 = zero;
    DoubleVector c30 = zero;
    DoubleVector c31 = zero;
    DoubleVector c32 = zero;
    DoubleVector c33 = zero;
    DoubleVector c40 = zero;
    DoubleVector c41 = zero;
    DoubleVector c42 = zero;
    DoubleVector c43 = zero;
    DoubleVector c50 = zero;
    DoubleVector c51 = zero;
    DoubleVector c52 = zero;
    DoubleVector c53 = zero;
    for (int k = 0; k < depth; k++) {
      DoubleVector b0 = fromArray(SPECIES, b, bAt + k * WIDTH);
      DoubleVector b1 = fromArray(SPECIES, b, bAt + k * WIDTH + LANES);
      DoubleVector b2 = WIDE ? fromArray(SPECIES, b, bAt + k * WIDTH + 2 * LANES) : zero;
      DoubleVector b3 = WIDE ? fromArray(SPECIES, b, bAt + k * WIDTH + 3 * LANES) : zero;
      DoubleVector x = broadcast(SPECIES, a[k]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      c02 = WIDE ? x.fma(b2, c02) : zero;
      c03 = WIDE ? x.fma(b3, c03) : zero;
      x = broadcast(SPECIES, a[STRIP_STRIDE + k]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      c12 = WIDE ? x.fma(b2, c12) : zero;
      c13 = WIDE ? x.fma(b3, c13) : zero;
      fence(k, bAt);
      x = broadcast(SPECIES, a[2 * STRIP_STRIDE + k]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      c22 = WIDE ? x.fma(b2, c22) : zero;
      c23 = WIDE ? x.fma(b3, c23) : zero;
      x = broadcast(SPECIES, a[3 * STRIP_STRIDE + k]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      c32 = WIDE ? x.fma(b2, c32) : zero;
      c33 = WIDE ? x.fma(b3, c33) : zero;
      fence(k, cAt);
      x = broadcast(SPECIES, a[4 * STRIP_STRIDE + k]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      c42 = WIDE ? x.fma(b2, c42) : zero;
      c43 = WIDE ? x.fma(b3, c43) : zero;
      x = broadcast(SPECIES, a[5 * STRIP_STRIDE + k]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
      c52 = WIDE ? x.fma(b2, c52) : zero;
      c53 = WIDE ? x.fma(b3, c53) : zero;
    }
    DoubleVector scale = broadcast(SPECIES, alpha);
    int at = cAt;
    c00.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
    c01.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
    at += stride;
    c10.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
    c11.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
    at += stride;
    c20.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
    c21.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
    at += stride;
    c30.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
    c31.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
    at += stride;
    c40.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
    c41.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
    at += stride;
    c50.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
    c51.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
    if (WIDE) {
      at = cAt + 2 * LANES;
      c02.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
      c03.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
      at += stride;
      c12.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
      c13.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
      at += stride;
      c22.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
      c23.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
      at += stride;
      c32.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
      c33.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
      at += stride;
      c42.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
      c43.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
      at += stride;
      c52.fma(scale, fromArray(SPECIES, c, at)).intoArray(c, at);
      c53.fma(scale, fromArray(SPECIES, c, at + LANES)).intoArray(c, at + LANES);
    }
  }
}
