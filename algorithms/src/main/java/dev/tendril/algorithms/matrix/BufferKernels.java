package dev.tendril.algorithms.matrix;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Compares an array with as many little-endian floats in a buffer. The sums are added in any order,
 * so their last digits are not repeatable. An instance belongs to one thread.
 */
interface BufferKernels {
  float dot(float[] a, ByteBuffer b);

  float squaredDistance(float[] a, ByteBuffer b);

  float l1Distance(float[] a, ByteBuffer b);

  /** Copies the floats out first. */
  final class Copying implements BufferKernels {
    private float[] copy = {};

    private float[] copy(ByteBuffer b, int length) {
      copy = copy.length == length ? copy : new float[length];
      b.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(copy);
      return copy;
    }

    @Override
    public float dot(float[] a, ByteBuffer b) {
      return Floats.dot(a, copy(b, a.length));
    }

    @Override
    public float squaredDistance(float[] a, ByteBuffer b) {
      return Floats.squaredL2Distance(a, copy(b, a.length));
    }

    @Override
    public float l1Distance(float[] a, ByteBuffer b) {
      return Floats.l1Distance(a, copy(b, a.length));
    }
  }
}
