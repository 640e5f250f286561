package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.Execution;
import java.util.ArrayList;
import java.util.List;

/** Shortens a basis of any dimension, by adding to its chains each other and some free ones. */
final class ShortChains {
  /** Up to this many chains in all, every sum of them is tried. */
  static final int MOST_TRIED = 16;

  private ShortChains() {}

  static List<int[]> of(List<int[]> basis, List<int[]> free, Execution execution) {
    List<int[]> all = new ArrayList<>(basis);
    all.addAll(free);
    return all.size() <= MOST_TRIED
        ? shortest(all, basis.size(), execution)
        : shortened(all, basis.size(), execution);
  }

  /** A Gray code reaches each sum from the one before by one addition. */
  private static List<int[]> shortest(List<int[]> all, int count, Execution execution) {
    LightestBasis<int[]> lightest = new LightestBasis<>();
    int[] sum = Z2.ZERO;
    int[] coordinates = Z2.ZERO;
    for (int code = 1; code < 1 << all.size(); code++) {
      execution.monitor().checkCancelled();
      int changed = Integer.numberOfTrailingZeros(code);
      sum = Z2.add(sum, all.get(changed));
      coordinates = changed < count ? Z2.add(coordinates, new int[] {changed}) : coordinates;
      lightest.offer(coordinates, ((long) sum.length << MOST_TRIED) + code, sum);
    }
    return lightest.items();
  }

  private static List<int[]> shortened(List<int[]> all, int count, Execution execution) {
    for (boolean shorter = true; shorter; ) {
      shorter = false;
      for (int i = 0; i < count; i++) {
        execution.monitor().checkCancelled();
        for (int j = 0; j < all.size(); j++) {
          if (i != j && all.get(j).length < 2 * all.get(i).length) {
            int[] sum = Z2.add(all.get(i), all.get(j));
            if (sum.length < all.get(i).length) {
              all.set(i, sum);
              shorter = true;
            }
          }
        }
      }
    }
    return all.subList(0, count);
  }
}
