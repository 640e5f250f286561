package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.CsrMatrix;
import dev.tendril.algorithms.matrix.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A set of simplices that holds the faces of each. {@link Homology} counts its holes. */
public final class SimplicialComplex {
  private final int[] vertices;
  private final List<Layer> layers;

  SimplicialComplex(int[] vertices, List<Layer> layers) {
    this.vertices = vertices;
    this.layers = layers;
  }

  public static ComplexBuilder builder() {
    return new ComplexBuilder();
  }

  /**
   * Returns the complex with a simplex for each clique of a graph, up to a dimension. Vertices are
   * node ids. Direction, loops and parallel edges make no difference.
   */
  public static SimplicialComplex ofCliques(
      Adjacency graph, int maxDimension, Execution execution) {
    return CliqueComplex.of(graph, maxDimension, execution);
  }

  /** Returns a builder that holds this complex, to which more can be added. */
  public ComplexBuilder toBuilder() {
    return select(vertex -> true);
  }

  /** Returns the largest dimension of a simplex, or -1 if there is none. */
  public int dimension() {
    return layers.size() - 1;
  }

  /** Returns the vertices, ascending. */
  public int[] vertices() {
    return vertices.clone();
  }

  public int count(int dimension) {
    return layer(dimension).size();
  }

  /** Returns a view of one dimension's simplices, ascending. */
  public List<Simplex> simplices(int dimension) {
    return new AbstractList<>() {
      @Override
      public Simplex get(int index) {
        return simplex(dimension, Objects.checkIndex(index, size()));
      }

      @Override
      public int size() {
        return count(dimension);
      }
    };
  }

  public boolean contains(Simplex simplex) {
    return indexOf(simplex) >= 0;
  }

  /** Returns the simplices that have this one as a face, and one vertex more. */
  public List<Simplex> cofaces(Simplex simplex) {
    int index = indexOf(simplex);
    if (index < 0) {
      return List.of();
    }
    Layer.Cofaces cofaces = cofaces(simplex.dimension());
    return Arrays.stream(cofaces.simplices, cofaces.starts[index], cofaces.starts[index + 1])
        .mapToObj(coface -> simplex(simplex.dimension() + 1, coface))
        .toList();
  }

  /** Returns one dimension's simplices that are the face of no other. */
  public Stream<Simplex> principalSimplices(int dimension) {
    int[] starts = cofaces(dimension).starts;
    return IntStream.range(0, count(dimension))
        .filter(index -> starts[index] == starts[index + 1])
        .mapToObj(index -> simplex(dimension, index));
  }

  /**
   * Returns the boundary map: a column for each simplex of a dimension, with a 1 in the row of each
   * of its faces. Both are in the order of {@link #simplices}.
   */
  public SparseMatrix boundaryMap(int dimension) {
    Layer layer = layer(dimension);
    int[] starts = new int[layer.size() + 1];
    Arrays.setAll(starts, simplex -> dimension == 0 ? 0 : simplex * layer.width);
    double[] ones = new double[layer.faces.length];
    Arrays.fill(ones, 1);
    int below = dimension == 0 ? 0 : count(dimension - 1);
    return CsrMatrix.of(layer.size(), below, starts, layer.faces, ones).transpose();
  }

  /** Returns the simplices up to a dimension. */
  public SimplicialComplex skeleton(int maxDimension) {
    Checks.atLeast(0, maxDimension, "The dimension");
    return maxDimension >= dimension()
        ? this
        : new SimplicialComplex(vertices, layers.subList(0, maxDimension + 1));
  }

  /** Returns the simplices all of whose vertices pass a test. */
  public SimplicialComplex induced(IntPredicate vertices) {
    return select(vertices).build();
  }

  /** Returns the simplices on whose vertices a function has this value. */
  public SimplicialComplex levelSet(IntToDoubleFunction height, double level) {
    return induced(vertex -> height.applyAsDouble(vertex) == level);
  }

  /** Returns the simplices on whose vertices a function has at least this value. */
  public SimplicialComplex upperExcursionSet(IntToDoubleFunction height, double level) {
    return induced(vertex -> height.applyAsDouble(vertex) >= level);
  }

  /** Returns the simplices on whose vertices a function has at most this value. */
  public SimplicialComplex lowerExcursionSet(IntToDoubleFunction height, double level) {
    return induced(vertex -> height.applyAsDouble(vertex) <= level);
  }

  /** Returns the number of vertices, less that of edges, plus that of triangles, and so on. */
  public long eulerCharacteristic() {
    return IntStream.rangeClosed(0, dimension())
        .mapToLong(dimension -> dimension % 2 == 0 ? count(dimension) : -count(dimension))
        .sum();
  }

  /**
   * Integrates a function against the Euler characteristic, where a simplex takes its least vertex
   * height. If the function counts the targets that each sensor sees, this counts the targets
   * (Baryshnikov and Ghrist, 2009).
   */
  public double eulerIntegral(IntToDoubleFunction height) {
    double[] heights = Arrays.stream(vertices).mapToDouble(height).toArray();
    // The signs are added first, so that nothing is lost where large sums would cancel.
    long[] shares = new long[vertices.length];
    for (Layer layer : layers) {
      for (int start = 0; start < layer.vertices.length; start += layer.width) {
        int lowest = layer.vertices[start];
        for (int at = start + 1; at < start + layer.width; at++) {
          lowest = heights[layer.vertices[at]] < heights[lowest] ? layer.vertices[at] : lowest;
        }
        shares[lowest] += layer.width % 2 == 1 ? 1 : -1;
      }
    }
    return IntStream.range(0, shares.length)
        .mapToDouble(v -> (double) shares[v] * heights[v])
        .sum();
  }

  private ComplexBuilder select(IntPredicate test) {
    BitSet kept = new BitSet();
    IntStream.range(0, vertices.length).filter(v -> test.test(vertices[v])).forEach(kept::set);
    ComplexBuilder selected = new ComplexBuilder();
    for (int dimension = 0; dimension < layers.size(); dimension++) {
      Layer layer = layer(dimension);
      IntArrayList into = selected.layer(dimension);
      for (int start = 0; start < layer.vertices.length; start += layer.width) {
        if (Arrays.stream(layer.vertices, start, start + layer.width).allMatch(kept::get)) {
          for (int at = start; at < start + layer.width; at++) {
            into.add(vertices[layer.vertices[at]]);
          }
        }
      }
    }
    return selected;
  }

  Layer layer(int dimension) {
    Checks.atLeast(0, dimension, "The dimension");
    return dimension < layers.size() ? layers.get(dimension) : new Layer(1, new int[0], new int[0]);
  }

  Layer.Cofaces cofaces(int dimension) {
    return layer(Math.min(dimension, dimension()) + 1).cofaces(count(dimension));
  }

  Simplex simplex(int dimension, int index) {
    Layer layer = layers.get(dimension);
    int[] members = new int[layer.width];
    Arrays.setAll(members, i -> vertices[layer.vertices[index * layer.width + i]]);
    return new Simplex(members);
  }

  private int indexOf(Simplex simplex) {
    int[] ranks = simplex.vertices();
    Arrays.setAll(ranks, i -> Arrays.binarySearch(vertices, ranks[i]));
    return layer(simplex.dimension()).indexOf(ranks);
  }

  @Override
  public String toString() {
    return "A complex with simplices by dimension " + layers.stream().map(Layer::size).toList();
  }
}
