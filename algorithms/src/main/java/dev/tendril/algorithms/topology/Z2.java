package dev.tendril.algorithms.topology;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Sparse vectors over Z2: the rising indexes of their ones, in arrays that never change. */
final class Z2 {
  static final int[] ZERO = {};

  private Z2() {}

  static int[] add(int[] a, int[] b) {
    if (a.length == 0 || b.length == 0) {
      return a.length == 0 ? b : a;
    }
    if (Arrays.equals(a, b)) {
      return ZERO;
    }
    int[] sum = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      if (j == b.length || (i < a.length && a[i] < b[j])) {
        sum[count++] = a[i++];
      } else if (i == a.length || b[j] < a[i]) {
        sum[count++] = b[j++];
      } else {
        i++;
        j++;
      }
    }
    return Arrays.copyOf(sum, count);
  }

  /** Returns the highest index of a vector that is not zero. */
  static int last(int[] vector) {
    return vector[vector.length - 1];
  }

  /** Adds pivots, each found under its last index, until none of those indexes is left. */
  static int[] remainder(int[] vector, IntFunction<int @Nullable []> pivots) {
    int[] rest = vector;
    // Adding a pivot changes nothing above its last index, so counting from the end stays right.
    for (int passed = 0; passed < rest.length; ) {
      int[] pivot = pivots.apply(rest[rest.length - 1 - passed]);
      if (pivot == null) {
        passed++;
      } else {
        rest = add(rest, pivot);
      }
    }
    return rest;
  }

  static void toggle(Set<Integer> ones, int index) {
    if (!ones.add(index)) {
      ones.remove(index);
    }
  }
}
