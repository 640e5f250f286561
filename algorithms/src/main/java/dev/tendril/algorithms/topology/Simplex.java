package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set of one or more vertices. Simplices order by dimension, and then by their vertices. */
public final class Simplex implements Comparable<Simplex> {
  private final int[] vertices;

  /** Takes over a rising array. */
  Simplex(int[] vertices) {
    this.vertices = vertices;
  }

  /** Returns the simplex of these vertices, in any order. A repeated one counts once. */
  public static Simplex of(int... vertices) {
    Checks.atLeast(1, vertices.length, "The number of a simplex's vertices");
    int[] sorted = vertices.clone();
    return new Simplex(Arrays.copyOf(sorted, SimpleRows.sortDistinct(sorted, sorted.length)));
  }

  /** Returns one less than the number of vertices. */
  public int dimension() {
    return vertices.length - 1;
  }

  /** Returns the vertices, ascending. */
  public int[] vertices() {
    return vertices.clone();
  }

  /** Returns the simplices that lack one vertex, ascending. A vertex has none. */
  public List<Simplex> faces() {
    List<Simplex> faces = new ArrayList<>();
    for (int left = dimension(); left >= 0 && dimension() > 0; left--) {
      int[] face = Arrays.copyOf(vertices, dimension());
      System.arraycopy(vertices, left + 1, face, left, dimension() - left);
      faces.add(new Simplex(face));
    }
    return List.copyOf(faces);
  }

  @Override
  public int compareTo(Simplex other) {
    return dimension() != other.dimension()
        ? Integer.compare(dimension(), other.dimension())
        : Arrays.compare(vertices, other.vertices);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Simplex simplex && Arrays.equals(vertices, simplex.vertices);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(vertices);
  }

  @Override
  public String toString() {
    return Arrays.toString(vertices);
  }
}
