package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Execution;

/** The loops that vector instructions speed up. Ranges are given by a start and a length. */
interface Kernels {
  Kernels BEST = best();

  private static Kernels best() {
    try {
      if (!VectorModule.load()) {
        return new PlainKernels();
      }
      return Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unusable) {
      System.getLogger("dev.tendril")
          .log(System.Logger.Level.INFO, "Matrices use the plain kernels", unusable);
      return new PlainKernels();
    }
  }

  String name();

  /** Adds a product to a destination whose column stride is 1. Nothing is empty or overlaps. */
  void addProduct(float alpha, FloatMatrix a, FloatMatrix b, FloatMatrix into, Execution execution);

  void addProduct(
      double alpha, DoubleMatrix a, DoubleMatrix b, DoubleMatrix into, Execution execution);

  float dot(float[] a, int aStart, float[] b, int bStart, int length);

  double dot(double[] a, int aStart, double[] b, int bStart, int length);

  /** Adds a multiple of one range to another. */
  void axpy(double alpha, double[] x, int xStart, double[] y, int yStart, int length);

  float sum(float[] a);

  float l1Distance(float[] a, float[] b);

  float squaredDistance(float[] a, float[] b);

  void widen(byte[] steps, float step, float[] into);

  /** Returns kernels on buffers, for one thread. */
  default BufferKernels onBuffers() {
    return new BufferKernels.Copying();
  }
}
