package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Gaussian elimination on one boundary map, whose columns are simplices and whose rows are faces.
 *
 * <p>A column with one unsettled row is that row's pivot, which causes no fill. Where there is no
 * such column a row is declared free, and each settled row is kept as the sum of free rows that it
 * is homologous to. What remains is a small matrix over the free rows, which is reduced column by
 * column. This is the coreduction of Mrozek and Batko (2009); on a mesh it takes linear time.
 */
final class Reduction {
  private static final int STEPS_BETWEEN_CHECKS = 1 << 10;

  /** A column of the remaining matrix, after the earlier pivots of these rows were added to it. */
  private static final class Pivot {
    final int column;
    final int[] vector;
    final int[] added;
    final int age;

    Pivot(int column, int[] vector, int[] added, int age) {
      this.column = column;
      this.vector = vector;
      this.added = added;
      this.age = age;
    }
  }

  /** Columns that are a basis of the map's image. */
  final BitSet pivotColumns = new BitSet();

  /** As many rows, on which those columns are independent. */
  final BitSet pivotRows = new BitSet();

  private final Layer columns;
  private final Layer.Cofaces cofaces;
  private final Execution execution;
  private final int[][] sums;
  private final int[] unsettled;
  private final IntArrayList withOneLeft = new IntArrayList();
  private final IntArrayList withTwoLeft = new IntArrayList();

  /** The first phase's pivot columns in order, and for each row its place there plus one. */
  private final IntArrayList early = new IntArrayList();

  private final int[] placeOfRow;
  private final Int2ObjectOpenHashMap<Pivot> lateByRow = new Int2ObjectOpenHashMap<>();
  private final List<Pivot> late = new ArrayList<>();
  private int steps;
  private double held;

  /**
   * Reduces the map from a dimension of at least 1.
   *
   * @param skipped the pivot columns of the map below, which no cycle needs to be told apart
   */
  Reduction(SimplicialComplex complex, int dimension, BitSet skipped, Execution execution) {
    int rows = complex.count(dimension - 1);
    this.columns = complex.layer(dimension);
    Memory.require(execution, "Homology", 24.0 * rows + 12.0 * columns.faces.length);
    this.cofaces = complex.cofaces(dimension - 1);
    this.execution = execution;
    sums = new int[rows][];
    placeOfRow = new int[rows];
    unsettled = new int[columns.size()];
    Arrays.fill(unsettled, columns.width);
    skipped.stream().forEach(row -> settle(row, Z2.ZERO));
    settleAll();
    for (int column = pivotColumns.nextClearBit(0);
        column < columns.size();
        column = pivotColumns.nextClearBit(column + 1)) {
      IntArrayList added = new IntArrayList(0);
      int[] rest = reduce(column, added);
      if (rest.length > 0) {
        Pivot pivot = new Pivot(column, rest, added.toIntArray(), late.size());
        late.add(pivot);
        lateByRow.put(Z2.last(rest), pivot);
        pivotColumns.set(column);
        pivotRows.set(Z2.last(rest));
        held += 4.0 * (rest.length + added.size());
      }
    }
  }

  private void settleAll() {
    for (int one = 0, two = 0, next = 0; next < sums.length; ) {
      if (one < withOneLeft.size()) {
        int column = withOneLeft.getInt(one++);
        if (unsettled[column] == 1) {
          int row = unsettledRow(column);
          early.add(column);
          placeOfRow[row] = early.size();
          pivotColumns.set(column);
          pivotRows.set(row);
          settle(row, sumOfRows(column));
        }
      } else if (two < withTwoLeft.size()) {
        int column = withTwoLeft.getInt(two++);
        if (unsettled[column] == 2) {
          free(unsettledRow(column));
        }
      } else if (sums[next] == null) {
        free(next);
      } else {
        next++;
      }
    }
  }

  private void free(int row) {
    settle(row, new int[] {row});
  }

  private void settle(int row, int[] sum) {
    step();
    sums[row] = sum;
    held += 4.0 * sum.length;
    for (int at = cofaces.starts[row]; at < cofaces.starts[row + 1]; at++) {
      int column = cofaces.simplices[at];
      if (--unsettled[column] == 1) {
        withOneLeft.add(column);
      } else if (unsettled[column] == 2) {
        withTwoLeft.add(column);
      }
    }
  }

  private int unsettledRow(int column) {
    int at = column * columns.width;
    while (sums[columns.faces[at]] != null) {
      at++;
    }
    return columns.faces[at];
  }

  private int[] sumOfRows(int column) {
    int[] total = Z2.ZERO;
    for (int at = column * columns.width, end = at + columns.width; at < end; at++) {
      int[] sum = sums[columns.faces[at]];
      total = sum == null ? total : Z2.add(total, sum);
    }
    return total;
  }

  /** Returns what the late pivots leave of a column, and lists the ages of those it took. */
  private int[] reduce(int column, IntArrayList added) {
    step();
    int[] rest = sumOfRows(column);
    for (Pivot pivot; rest.length > 0 && (pivot = lateByRow.get(Z2.last(rest))) != null; step()) {
      rest = Z2.add(rest, pivot.vector);
      added.add(pivot.age);
    }
    return rest;
  }

  /** Fill cannot be foreseen, so the run is stopped once it could not double again. */
  private void step() {
    if (++steps % STEPS_BETWEEN_CHECKS == 0) {
      execution.monitor().checkCancelled();
      Memory.require(execution, "Homology", held);
    }
  }

  /** Returns a row's homology class, as a sum of the rows that are neither skipped nor pivots. */
  int[] classOf(int row) {
    return Z2.remainder(
        sums[row], index -> lateByRow.containsKey(index) ? lateByRow.get(index).vector : null);
  }

  /** Returns the one cycle that consists of a column that is no pivot, and of pivots. */
  int[] cycleThrough(int column) {
    IntArrayList cycle = new IntArrayList();
    TreeSet<Integer> places = new TreeSet<>();
    include(column, cycle, places);
    IntArrayList added = new IntArrayList();
    reduce(column, added);
    TreeSet<Integer> ages = new TreeSet<>(added);
    while (!ages.isEmpty()) {
      Pivot pivot = late.get(ages.last());
      ages.remove(pivot.age);
      Arrays.stream(pivot.added).forEach(age -> Z2.toggle(ages, age));
      include(pivot.column, cycle, places);
    }
    // An early pivot cancels its own row, and touches only rows that were settled before it.
    while (!places.isEmpty()) {
      include(early.getInt(places.last() - 1), cycle, places);
    }
    return cycle.intStream().sorted().toArray();
  }

  private void include(int column, IntArrayList cycle, Set<Integer> places) {
    cycle.add(column);
    for (int at = column * columns.width, end = at + columns.width; at < end; at++) {
      if (placeOfRow[columns.faces[at]] > 0) {
        Z2.toggle(places, placeOfRow[columns.faces[at]]);
      }
    }
  }
}
