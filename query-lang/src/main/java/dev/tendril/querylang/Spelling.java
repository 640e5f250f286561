package dev.tendril.querylang;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;

/** Finds what a misspelt name may have meant. */
public final class Spelling {
  private static final int MOST_SUGGESTED = 3;

  private Spelling() {}

  /** Returns a sentence, after a space, that offers the nearest candidates, or else nothing. */
  public static String suggest(String wrong, Iterable<String> candidates) {
    String target = wrong.toLowerCase(Locale.ROOT);
    int nearest = Math.min(3, 1 + target.length() / 4);
    SortedSet<String> found = new TreeSet<>();
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - target.length()) > nearest || candidate.equals(wrong)) {
        continue;
      }
      int distance = distance(target, candidate.toLowerCase(Locale.ROOT), nearest);
      if (distance < nearest) {
        nearest = distance;
        found.clear();
      }
      if (distance == nearest) {
        found.add(candidate);
      }
    }
    return found.isEmpty()
        ? ""
        : " Did you mean " + either(found.stream().limit(MOST_SUGGESTED).toList()) + "?";
  }

  /** Joins alternatives as prose does: {@code a, b or c}. */
  public static String either(List<String> options) {
    int last = options.size() - 1;
    return last == 0
        ? options.get(0)
        : String.join(", ", options.subList(0, last)) + " or " + options.get(last);
  }

  /** Counts insertions, deletions, replacements and swaps, and gives up beyond a limit. */
  private static int distance(String a, String b, int limit) {
    int[] older = new int[b.length() + 1];
    int[] old = new int[older.length];
    int[] row = new int[older.length];
    Arrays.setAll(old, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      row[0] = i;
      int least = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = old[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(old[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
        least = Math.min(least, row[j]);
      }
      if (least > limit) {
        return least;
      }
      int[] spare = older;
      older = old;
      old = row;
      row = spare;
    }
    return old[b.length()];
  }
}
