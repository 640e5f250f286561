package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers simplices, and builds the complex of them and all their faces. */
public final class ComplexBuilder {
  /** By dimension, each simplex's rising vertices. */
  private final List<IntArrayList> given = new ArrayList<>();

  ComplexBuilder() {}

  /** Adds the simplex of these vertices, in any order. */
  public ComplexBuilder add(int... vertices) {
    return add(Simplex.of(vertices));
  }

  public ComplexBuilder add(Simplex simplex) {
    IntArrayList layer = layer(simplex.dimension());
    layer.addElements(layer.size(), simplex.vertices());
    return this;
  }

  IntArrayList layer(int dimension) {
    while (given.size() <= dimension) {
      given.add(new IntArrayList());
    }
    return given.get(dimension);
  }

  public SimplicialComplex build() {
    return build(Execution.defaults());
  }

  /** Works from the top dimension down, in time linear in the size of the boundary maps. */
  public SimplicialComplex build(Execution execution) {
    int top = given.size();
    while (top > 0 && given.get(top - 1).isEmpty()) {
      top--;
    }
    Memory.require(
        execution,
        "A complex with a simplex of " + top + " vertices",
        Math.scalb(4.0 * top, Math.min(top, 60)));
    int[] vertices = distinctVertices();
    Int2IntOpenHashMap ranks = new Int2IntOpenHashMap(vertices.length);
    for (int rank = 0; rank < vertices.length; rank++) {
      ranks.put(vertices[rank], rank);
    }
    Layer[] layers = new Layer[top];
    Layer above = new Layer(top + 1, new int[0], new int[0]);
    for (int width = top; width > 0; width--) {
      execution.monitor().checkCancelled();
      above = layerBelow(above, ranks, execution);
      layers[width - 1] = above;
    }
    return new SimplicialComplex(vertices, List.of(layers));
  }

  private int[] distinctVertices() {
    IntOpenHashSet all = new IntOpenHashSet();
    given.forEach(layer -> layer.forEach((int vertex) -> all.add(vertex)));
    int[] vertices = all.toIntArray();
    Arrays.sort(vertices);
    return vertices;
  }

  /** Sorts a layer's faces together with the simplices given, and tells it where they went. */
  private Layer layerBelow(Layer above, Int2IntOpenHashMap ranks, Execution execution) {
    int width = above.width - 1;
    IntArrayList own = given.get(width - 1);
    long length = (long) above.faces.length * width + own.size();
    Memory.require(execution, "The complex", (double) length * (12 + 8.0 / width));
    int[] all = new int[Memory.arrayLength("The complex", length)];
    int end = 0;
    for (int start = 0; start < above.vertices.length; start += above.width) {
      for (int left = width; left >= 0; left--) {
        for (int i = 0; i <= width; i++) {
          if (i != left) {
            all[end++] = above.vertices[start + i];
          }
        }
      }
    }
    for (int i = 0; i < own.size(); i++) {
      all[end++] = ranks.get(own.getInt(i));
    }
    IntArrayList distinct = new IntArrayList();
    int count = 0;
    int last = 0;
    for (int next : ascending(all, width, ranks.size(), execution)) {
      int start = next * width;
      if (count == 0 || !Arrays.equals(all, start, start + width, all, last, last + width)) {
        distinct.addElements(distinct.size(), all, start, width);
        last = start;
        count++;
      }
      if (next < above.faces.length) {
        above.faces[next] = count - 1;
      }
    }
    return new Layer(width, distinct.toIntArray(), new int[width == 1 ? 0 : distinct.size()]);
  }

  /** Orders rows of an array by a stable counting sort on each column, the last one first. */
  private static int[] ascending(int[] rows, int width, int limit, Execution execution) {
    int[] order = new int[rows.length / width];
    Arrays.setAll(order, row -> row);
    int[] next = new int[order.length];
    for (int column = width - 1; column >= 0; column--) {
      execution.monitor().checkCancelled();
      int[] starts = new int[limit + 1];
      for (int at = column; at < rows.length; at += width) {
        starts[rows[at] + 1]++;
      }
      for (int value = 0; value < limit; value++) {
        starts[value + 1] += starts[value];
      }
      for (int row : order) {
        next[starts[rows[row * width + column]]++] = row;
      }
      int[] spare = order;
      order = next;
      next = spare;
    }
    return order;
  }
}
