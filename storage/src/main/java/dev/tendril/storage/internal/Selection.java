package dev.tendril.storage.internal;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Which statements a {@link Rows} cursor follows. Immutable. */
public final class Selection {
  private static final int[] NONE = {};

  /** Every predicate. */
  public static final Selection ALL = allBut();

  private final int[] listed;
  private final boolean negated;
  private final int blankFree;
  private final boolean perGraph;
  private final boolean weighted;
  private final int weightKey;
  private final boolean sorted;

  private Selection(
      int[] listed,
      boolean negated,
      int blankFree,
      boolean perGraph,
      boolean weighted,
      int key,
      boolean sorted) {
    this.sorted = sorted;
    this.listed = listed;
    this.negated = negated;
    this.blankFree = blankFree;
    this.perGraph = perGraph;
    this.weighted = weighted;
    this.weightKey = key;
  }

  /** Selects these predicates, each once. {@link Snapshot#ABSENT} selects nothing. */
  public static Selection of(int... predicates) {
    return new Selection(distinct(predicates), false, ABSENT, false, false, ABSENT, false);
  }

  /** Selects all other predicates. */
  public static Selection allBut(int... predicates) {
    return new Selection(distinct(predicates), true, ABSENT, false, false, ABSENT, false);
  }

  /** Leaves out one predicate's edges to and from blank nodes, as {@code is_a} does. */
  public Selection withoutBlanksOn(int predicate) {
    return new Selection(listed, negated, predicate, perGraph, weighted, weightKey, sorted);
  }

  /** Gives a statement once for each graph it stands in, where the default is once in all. */
  public Selection perGraph() {
    return new Selection(listed, negated, blankFree, true, weighted, weightKey, sorted);
  }

  /** Makes {@link Rows#weight} read this edge property, which may be {@link Snapshot#ABSENT}. */
  public Selection weightedBy(int key) {
    return new Selection(listed, negated, blankFree, perGraph, true, key, sorted);
  }

  /** Makes each whole row ascend by far end, so that {@link Rows#seek} works in it. */
  public Selection sorted() {
    return new Selection(listed, negated, blankFree, perGraph, weighted, weightKey, true);
  }

  /** Tells whether a predicate is selected. */
  public boolean includes(int predicate) {
    return (Arrays.binarySearch(listed, predicate) >= 0) != negated;
  }

  /** Returns the selected predicates below a limit, ascending. */
  public int[] predicates(int limit) {
    return negated ? IntStream.range(0, limit).filter(this::includes).toArray() : listed.clone();
  }

  /** Tells whether {@link #allBut} made this selection. */
  public boolean isOpenEnded() {
    return negated;
  }

  /** Returns the predicate given to {@link #withoutBlanksOn}, or {@link Snapshot#ABSENT}. */
  public int blankFreePredicate() {
    return blankFree;
  }

  public boolean isPerGraph() {
    return perGraph;
  }

  public boolean isSorted() {
    return sorted;
  }

  public boolean isWeighted() {
    return weighted;
  }

  public int weightKey() {
    return weightKey;
  }

  private static int[] distinct(int[] predicates) {
    int[] sorted = predicates.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int predicate : sorted) {
      if (predicate >= 0 && (count == 0 || sorted[count - 1] != predicate)) {
        sorted[count++] = predicate;
      }
    }
    return count == 0 ? NONE : Arrays.copyOf(sorted, count);
  }
}
