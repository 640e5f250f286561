package dev.tendril.storage.internal.stack;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Sets of ids as ascending arrays. */
public final class SortedIds {
  public static final int[] EMPTY = {};

  private SortedIds() {}

  /** Returns the ids in either array, which may be one of the two itself. */
  public static int[] union(int[] a, int[] b) {
    if (a.length == 0 || b.length == 0) {
      return a.length == 0 ? b : a;
    }
    int[] both = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, k = 0; i < a.length || k < b.length; ) {
      int next = k == b.length ? a[i] : i == a.length ? b[k] : Math.min(a[i], b[k]);
      i += i < a.length && a[i] == next ? 1 : 0;
      k += k < b.length && b[k] == next ? 1 : 0;
      both[count++] = next;
    }
    return Arrays.copyOf(both, count);
  }

  /** Returns a list's ids ascending and each once. It reorders the list. */
  public static int[] of(IntArrayList ids) {
    int[] all = ids.elements();
    Arrays.sort(all, 0, ids.size());
    int count = 0;
    for (int i = 0; i < ids.size(); i++) {
      if (count == 0 || all[count - 1] != all[i]) {
        all[count++] = all[i];
      }
    }
    return Arrays.copyOf(all, count);
  }
}
