package dev.tendril.algorithms.matrix;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** Reads a buffer's floats where they lie, so that computing overlaps with waiting for memory. */
final class InPlaceKernels implements BufferKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  /** Java 19 dropped this method, so it is found by its name. */
  private static final @Nullable MethodHandle LOAD = findLoad();

  private InPlaceKernels() {}

  /** Returns these kernels where the JDK can load a vector from a buffer, and else the others. */
  static BufferKernels orCopying() {
    return LOAD == null ? new Copying() : new InPlaceKernels();
  }

  private static @Nullable MethodHandle findLoad() {
    try {
      return MethodHandles.lookup()
          .findStatic(
              FloatVector.class,
              "fromByteBuffer",
              MethodType.methodType(
                  FloatVector.class,
                  VectorSpecies.class,
                  ByteBuffer.class,
                  int.class,
                  ByteOrder.class));
    } catch (ReflectiveOperationException dropped) {
      return null;
    }
  }

  private static FloatVector load(ByteBuffer buffer, int offset) {
    try {
      return (FloatVector)
          requireNonNull(LOAD).invokeExact(FLOATS, buffer, offset, ByteOrder.LITTLE_ENDIAN);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      throw new IllegalStateException(checked);
    }
  }

  private static float floatAt(ByteBuffer buffer, int offset) {
    int bits = buffer.getInt(offset);
    return Float.intBitsToFloat(
        buffer.order() == ByteOrder.LITTLE_ENDIAN ? bits : Integer.reverseBytes(bits));
  }

  @Override
  public float dot(float[] a, ByteBuffer b) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int start = b.position();
    int i = 0;
    for (; i < FLOATS.loopBound(a.length); i += FLOATS.length()) {
      sums = FloatVector.fromArray(FLOATS, a, i).fma(load(b, start + Float.BYTES * i), sums);
    }
    float sum = sums.reduceLanes(VectorOperators.ADD);
    for (; i < a.length; i++) {
      sum += a[i] * floatAt(b, start + Float.BYTES * i);
    }
    return sum;
  }

  @Override
  public float squaredDistance(float[] a, ByteBuffer b) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int start = b.position();
    int i = 0;
    for (; i < FLOATS.loopBound(a.length); i += FLOATS.length()) {
      FloatVector gaps = FloatVector.fromArray(FLOATS, a, i).sub(load(b, start + Float.BYTES * i));
      sums = gaps.fma(gaps, sums);
    }
    float sum = sums.reduceLanes(VectorOperators.ADD);
    for (; i < a.length; i++) {
      float gap = a[i] - floatAt(b, start + Float.BYTES * i);
      sum += gap * gap;
    }
    return sum;
  }

  @Override
  public float l1Distance(float[] a, ByteBuffer b) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int start = b.position();
    int i = 0;
    for (; i < FLOATS.loopBound(a.length); i += FLOATS.length()) {
      sums =
          sums.add(FloatVector.fromArray(FLOATS, a, i).sub(load(b, start + Float.BYTES * i)).abs());
    }
    float sum = sums.reduceLanes(VectorOperators.ADD);
    for (; i < a.length; i++) {
      sum += Math.abs(a[i] - floatAt(b, start + Float.BYTES * i));
    }
    return sum;
  }
}
