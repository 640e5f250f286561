package dev.tendril.algorithms.matrix;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.tendril.algorithms.Execution;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Kernels on {@code jdk.incubator.vector}. Only {@link Kernels} loads this class, by its name. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

  /** As many bytes as there are floats, where vectors so short exist. */
  private static final VectorSpecies<Byte> BYTES =
      FLOATS.length() == 16 ? ByteVector.SPECIES_128 : ByteVector.SPECIES_64;

  VectorKernels() {
    // Without fused multiply-add or the optimising compiler, these would be far slower than plain.
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    boolean fused = vm != null && vm.getVMOption("UseFMA").getValue().equals("true");
    boolean narrow =
        FLOATS.vectorBitSize() < (System.getProperty("os.arch").matches("amd64|x86.*") ? 256 : 128);
    boolean unoptimised =
        System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")
            || (vm != null && !vm.getVMOption("TieredStopAtLevel").getValue().equals("4"));
    if (!fused || narrow || unoptimised) {
      throw new UnsupportedOperationException("This JVM does not compile vector operations well");
    }
  }

  @Override
  public String name() {
    return "vector, " + FLOATS.vectorBitSize() + " bits";
  }

  @Override
  public void addProduct(
      double alpha, DoubleMatrix a, DoubleMatrix b, DoubleMatrix into, Execution execution) {
    new DoubleProduct(alpha, a, b, into).run(execution);
  }

  @Override
  public double dot(double[] a, int aStart, double[] b, int bStart, int length) {
    DoubleVector sums = DoubleVector.zero(DOUBLES);
    int i = 0;
    for (; i < DOUBLES.loopBound(length); i += DOUBLES.length()) {
      sums =
          DoubleVector.fromArray(DOUBLES, a, aStart + i)
              .fma(DoubleVector.fromArray(DOUBLES, b, bStart + i), sums);
    }
    double sum = total(sums.toArray());
    for (; i < length; i++) {
      sum += a[aStart + i] * b[bStart + i];
    }
    return sum;
  }

  /** {@code reduceLanes} may add in any order, and so round otherwise once it is compiled. */
  private static double total(double[] lanes) {
    double sum = 0;
    for (double lane : lanes) {
      sum += lane;
    }
    return sum;
  }

  @Override
  public void addProduct(
      float alpha, FloatMatrix a, FloatMatrix b, FloatMatrix into, Execution execution) {
    new FloatProduct(alpha, a, b, into).run(execution);
  }

  @Override
  public float dot(float[] a, int aStart, float[] b, int bStart, int length) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int i = 0;
    for (; i < FLOATS.loopBound(length); i += FLOATS.length()) {
      sums =
          FloatVector.fromArray(FLOATS, a, aStart + i)
              .fma(FloatVector.fromArray(FLOATS, b, bStart + i), sums);
    }
    float sum = total(sums.toArray());
    for (; i < length; i++) {
      sum += a[aStart + i] * b[bStart + i];
    }
    return sum;
  }

  private static float total(float[] lanes) {
    float sum = 0;
    for (float lane : lanes) {
      sum += lane;
    }
    return sum;
  }

  @Override
  public void axpy(double alpha, double[] x, int xStart, double[] y, int yStart, int length) {
    int i = 0;
    for (; i < DOUBLES.loopBound(length); i += DOUBLES.length()) {
      DoubleVector.fromArray(DOUBLES, x, xStart + i)
          .mul(alpha)
          .add(DoubleVector.fromArray(DOUBLES, y, yStart + i))
          .intoArray(y, yStart + i);
    }
    for (; i < length; i++) {
      y[yStart + i] += alpha * x[xStart + i];
    }
  }

  @Override
  public float sum(float[] a) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int i = 0;
    for (; i < FLOATS.loopBound(a.length); i += FLOATS.length()) {
      sums = sums.add(FloatVector.fromArray(FLOATS, a, i));
    }
    float sum = total(sums.toArray());
    for (; i < a.length; i++) {
      sum += a[i];
    }
    return sum;
  }

  @Override
  public float l1Distance(float[] a, float[] b) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int i = 0;
    for (; i < FLOATS.loopBound(a.length); i += FLOATS.length()) {
      sums =
          sums.add(
              FloatVector.fromArray(FLOATS, a, i).sub(FloatVector.fromArray(FLOATS, b, i)).abs());
    }
    float sum = total(sums.toArray());
    for (; i < a.length; i++) {
      sum += Math.abs(a[i] - b[i]);
    }
    return sum;
  }

  @Override
  public void widen(byte[] steps, float step, float[] into) {
    int i = 0;
    for (;
        BYTES.length() == FLOATS.length() && i < FLOATS.loopBound(into.length);
        i += FLOATS.length()) {
      ((FloatVector)
              ByteVector.fromArray(BYTES, steps, i).convertShape(VectorOperators.B2F, FLOATS, 0))
          .mul(step)
          .intoArray(into, i);
    }
    for (; i < into.length; i++) {
      into[i] = steps[i] * step;
    }
  }

  @Override
  public float squaredDistance(float[] a, float[] b) {
    // Two sums, so that each step need not wait for the one before.
    FloatVector sums = FloatVector.zero(FLOATS);
    FloatVector others = FloatVector.zero(FLOATS);
    int i = 0;
    for (int lanes = FLOATS.length(); i <= a.length - 2 * lanes; i += 2 * lanes) {
      FloatVector first =
          FloatVector.fromArray(FLOATS, a, i).sub(FloatVector.fromArray(FLOATS, b, i));
      FloatVector second =
          FloatVector.fromArray(FLOATS, a, i + lanes)
              .sub(FloatVector.fromArray(FLOATS, b, i + lanes));
      sums = first.fma(first, sums);
      others = second.fma(second, others);
    }
    sums = sums.add(others);
    for (; i < FLOATS.loopBound(a.length); i += FLOATS.length()) {
      FloatVector difference =
          FloatVector.fromArray(FLOATS, a, i).sub(FloatVector.fromArray(FLOATS, b, i));
      sums = difference.fma(difference, sums);
    }
    float sum = total(sums.toArray());
    for (; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  @Override
  public BufferKernels onBuffers() {
    return InPlaceKernels.orCopying();
  }
}
