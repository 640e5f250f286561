package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.Execution;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Z2 homology of a complex, by sparse reduction of its boundary maps. On a mesh that takes
 * linear time; at worst it is cubic. Maps are reduced when first needed, so this belongs to one
 * thread.
 */
public final class Homology {
  /** A vector space of chains of one dimension. */
  public enum Space {
    /** The chains without a boundary. */
    CYCLES,
    /** The boundaries of the chains one dimension up. */
    BOUNDARIES,
    /** The cycles, where two count as one if they differ by a boundary. */
    HOMOLOGY
  }

  private final SimplicialComplex complex;
  private final Execution execution;
  private final List<Reduction> reductions = new ArrayList<>();

  private Homology(SimplicialComplex complex, Execution execution) {
    this.complex = complex;
    this.execution = execution;
  }

  public static Homology of(SimplicialComplex complex) {
    return of(complex, Execution.defaults());
  }

  public static Homology of(SimplicialComplex complex, Execution execution) {
    return new Homology(complex, execution);
  }

  /** Counts the components, loops, cavities and so on, for each dimension up to the complex's. */
  public int[] betti() {
    return IntStream.rangeClosed(0, complex.dimension())
        .map(dimension -> generators(dimension, Space.HOMOLOGY).cardinality())
        .toArray();
  }

  /** Returns the Betti numbers with one component less, so that a point has only zeros. */
  public int[] reducedBetti() {
    int[] betti = betti();
    if (betti.length > 0) {
      betti[0]--;
    }
    return betti;
  }

  /** Returns a basis, as a view that works each chain out when it is asked for. */
  public List<Chain> basis(int dimension, Space space) {
    int[] generators = generators(dimension, space).stream().toArray();
    return new AbstractList<>() {
      @Override
      public Chain get(int index) {
        return chain(dimension, vector(dimension, space, generators[index]));
      }

      @Override
      public int size() {
        return generators.length;
      }
    };
  }

  /**
   * Returns a basis with the fewest simplices in all. Above dimension 1 that problem is NP-hard:
   * unless {@link #isMinimalBasisExact}, chains are only shortened while one addition does so.
   */
  public List<Chain> minimalBasis(int dimension, Space space) {
    if (isBasisMinimal(dimension, space)) {
      return basis(dimension, space);
    }
    List<int[]> shortest;
    if (dimension == 1) {
      Homology classes = space == Space.CYCLES ? of(complex.skeleton(1), execution) : this;
      shortest = ShortestLoops.of(complex, classes.reduction(2), execution);
    } else {
      List<int[]> free = space == Space.CYCLES ? List.of() : vectors(dimension, Space.BOUNDARIES);
      shortest = ShortChains.of(vectors(dimension, space), free, execution);
    }
    return shortest.stream().map(vector -> chain(dimension, vector)).toList();
  }

  /** Tells whether {@link #minimalBasis} is sure to find the least. */
  public boolean isMinimalBasisExact(int dimension, Space space) {
    return dimension == 1
        || isBasisMinimal(dimension, space)
        || generators(dimension, Space.CYCLES).cardinality() <= ShortChains.MOST_TRIED;
  }

  /** No cycle is smaller than one vertex, or than the boundary of one simplex. */
  private boolean isBasisMinimal(int dimension, Space space) {
    return dimension == 0 || space == Space.BOUNDARIES || generators(dimension, space).isEmpty();
  }

  /** Returns the simplices that each give one chain of a basis. */
  private BitSet generators(int dimension, Space space) {
    BitSet generators = new BitSet();
    if (complex.count(dimension) == 0) {
      return generators;
    }
    if (space == Space.BOUNDARIES) {
      return reduction(dimension + 1).pivotColumns;
    }
    generators.set(0, complex.count(dimension));
    if (dimension > 0) {
      generators.andNot(reduction(dimension).pivotColumns);
    }
    if (space == Space.HOMOLOGY && dimension < complex.dimension()) {
      generators.andNot(reduction(dimension + 1).pivotRows);
    }
    return generators;
  }

  private List<int[]> vectors(int dimension, Space space) {
    return generators(dimension, space).stream()
        .mapToObj(generator -> vector(dimension, space, generator))
        .toList();
  }

  private int[] vector(int dimension, Space space, int generator) {
    if (space == Space.BOUNDARIES) {
      Layer above = complex.layer(dimension + 1);
      return Arrays.copyOfRange(
          above.faces, generator * above.width, (generator + 1) * above.width);
    }
    return dimension == 0 ? new int[] {generator} : reduction(dimension).cycleThrough(generator);
  }

  private Chain chain(int dimension, int[] vector) {
    return new Chain(Arrays.stream(vector).mapToObj(i -> complex.simplex(dimension, i)).toList());
  }

  private Reduction reduction(int dimension) {
    for (int done = reductions.size(); done < dimension; done++) {
      execution.monitor().progress("Reducing boundary maps", done, complex.dimension());
      BitSet skipped = done == 0 ? new BitSet() : reductions.get(done - 1).pivotColumns;
      reductions.add(new Reduction(complex, done + 1, skipped, execution));
    }
    return reductions.get(dimension - 1);
  }
}
