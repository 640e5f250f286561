package dev.tendril.algorithms.learn;

import java.util.stream.IntStream;

/** Small operations on arrays that the models share. */
final class ArrayMath {
  private ArrayMath() {}

  static float[] toFloats(double[] values) {
    float[] floats = new float[values.length];
    narrow(values, floats, 0);
    return floats;
  }

  static double[] toDoubles(float[] values) {
    double[] doubles = new double[values.length];
    widen(values, 0, doubles);
    return doubles;
  }

  /** Fills an array of doubles from a place in one of floats. */
  static void widen(float[] from, int at, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = from[at + i];
    }
  }

  static void narrow(double[] from, float[] into, int at) {
    for (int i = 0; i < from.length; i++) {
      into[at + i] = (float) from[i];
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static void addScaled(double factor, double[] values, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] += factor * values[i];
    }
  }

  static int[] upTo(int count) {
    return IntStream.range(0, count).toArray();
  }
}
