package dev.tendril.algorithms.topology;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A complex's simplices of one dimension, ascending. A vertex is given as its rank among all, and a
 * face as its index in the layer below.
 */
final class Layer {
  /** For each simplex of the layer below, a range of the simplices here that have it as a face. */
  static final class Cofaces {
    final int[] starts;
    final int[] simplices;

    private Cofaces(int[] starts, int[] simplices) {
      this.starts = starts;
      this.simplices = simplices;
    }
  }

  /** How many vertices a simplex has, and above dimension 0 how many faces. */
  final int width;

  final int[] vertices;

  /** Each simplex's faces, ascending. Empty in dimension 0. */
  final int[] faces;

  private volatile @Nullable Cofaces cofaces;

  Layer(int width, int[] vertices, int[] faces) {
    this.width = width;
    this.vertices = vertices;
    this.faces = faces;
  }

  int size() {
    return vertices.length / width;
  }

  /** Returns the index of the simplex with these rising ranks, or -1. */
  int indexOf(int[] ranks) {
    for (int low = 0, high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      int order = Arrays.compare(vertices, middle * width, (middle + 1) * width, ranks, 0, width);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return -1;
  }

  Cofaces cofaces(int sizeBelow) {
    Cofaces known = cofaces;
    if (known == null) {
      int[] starts = new int[sizeBelow + 1];
      for (int face : faces) {
        starts[face]++;
      }
      for (int face = 0; face < sizeBelow; face++) {
        starts[face + 1] += starts[face];
      }
      int[] simplices = new int[faces.length];
      for (int at = faces.length - 1; at >= 0; at--) {
        simplices[--starts[faces[at]]] = at / width;
      }
      known = new Cofaces(starts, simplices);
      cofaces = known;
    }
    return known;
  }
}
