package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigInteger;
import java.util.Comparator;

/** Orders nodes by their names. */
public final class Names {
  private static final int DIGITS_IN_LONG = 18;

  private Names() {}

  /** Sorts nodes by their names, asking for each name once. Equal names keep their order. */
  public static void sort(int[] nodes, Adjacency graph, Comparator<String> order) {
    String[] names = new String[graph.nodeLimit()];
    for (int node : nodes) {
      names[node] = graph.name(node);
    }
    IntArrays.stableSort(nodes, (a, b) -> order.compare(names[a], names[b]));
  }

  /** Compares names that spell integers by value, and equal values by code point. */
  public static int compareIntegers(String a, String b) {
    int order =
        Math.max(a.length(), b.length()) <= DIGITS_IN_LONG
            ? Long.compare(Long.parseLong(a), Long.parseLong(b))
            : new BigInteger(a).compareTo(new BigInteger(b));
    return order != 0 ? order : compare(a, b);
  }

  /** Compares by code point, which {@link String#compareTo} does not beyond U+FFFF. */
  public static int compare(String a, String b) {
    for (int i = 0, length = Math.min(a.length(), b.length()); i < length; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
