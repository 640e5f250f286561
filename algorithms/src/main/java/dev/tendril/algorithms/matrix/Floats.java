package dev.tendril.algorithms.matrix;

/** Kernels on {@code float} arrays of one length. A destination may be one of the operands. */
public final class Floats {
  private Floats() {}

  public static void add(float[] a, float[] b, float[] into) {
    requireLength(a, b, into);
    for (int i = 0; i < into.length; i++) {
      into[i] = a[i] + b[i];
    }
  }

  public static void subtract(float[] a, float[] b, float[] into) {
    requireLength(a, b, into);
    for (int i = 0; i < into.length; i++) {
      into[i] = a[i] - b[i];
    }
  }

  public static void multiply(float[] a, float[] b, float[] into) {
    requireLength(a, b, into);
    for (int i = 0; i < into.length; i++) {
      into[i] = a[i] * b[i];
    }
  }

  public static void scale(float[] a, float factor, float[] into) {
    requireLength(a, into);
    for (int i = 0; i < into.length; i++) {
      into[i] = a[i] * factor;
    }
  }

  /** Rounds to whole numbers, halves away from zero. */
  public static void round(float[] a, float[] into) {
    requireLength(a, into);
    for (int i = 0; i < into.length; i++) {
      into[i] = Math.copySign((float) Math.floor(Math.abs(a[i]) + 0.5), a[i]);
    }
  }

  /** Returns a matrix times a vector. */
  public static float[] multiply(FloatMatrix matrix, float[] vector) {
    return ((FloatMatrix) Matrices.multiply(matrix, FloatMatrix.vector(vector))).data;
  }

  public static float dot(float[] a, float[] b) {
    requireLength(a, b);
    return Kernels.BEST.dot(a, 0, b, 0, a.length);
  }

  /** Returns the Euclidean norm. */
  public static float norm(float[] a) {
    return (float) Math.sqrt(dot(a, a));
  }

  public static float sum(float[] a) {
    return Kernels.BEST.sum(a);
  }

  public static float l1Distance(float[] a, float[] b) {
    requireLength(a, b);
    return Kernels.BEST.l1Distance(a, b);
  }

  public static float l2Distance(float[] a, float[] b) {
    return (float) Math.sqrt(squaredL2Distance(a, b));
  }

  public static float squaredL2Distance(float[] a, float[] b) {
    requireLength(a, b);
    return Kernels.BEST.squaredDistance(a, b);
  }

  /**
   * Fills {@code into} with each of {@code steps} times {@code step}, as for a quantised vector.
   */
  public static void widen(byte[] steps, float step, float[] into) {
    if (steps.length != into.length) {
      throw new ShapeException(
          "Cannot widen %d entries into %d.".formatted(steps.length, into.length));
    }
    Kernels.BEST.widen(steps, step, into);
  }

  /** Returns where the least number first stands, or -1 if there is none. NaN is no number. */
  public static int indexOfMin(float[] a) {
    return indexOfLargest(a, -1);
  }

  public static int indexOfMax(float[] a) {
    return indexOfLargest(a, 1);
  }

  private static int indexOfLargest(float[] a, float sign) {
    int best = -1;
    for (int i = 0; i < a.length; i++) {
      if (best < 0 ? !Float.isNaN(a[i]) : sign * a[i] > sign * a[best]) {
        best = i;
      }
    }
    return best;
  }

  private static void requireLength(float[] a, float[] b, float[] c) {
    requireLength(a, b);
    requireLength(a, c);
  }

  private static void requireLength(float[] a, float[] b) {
    if (a.length != b.length) {
      throw new ShapeException(
          "Cannot combine vectors of %d and %d entries.".formatted(a.length, b.length));
    }
  }
}
