package dev.tendril.importers.internal.table;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import java.util.Arrays;

/** The nodes of the ids that a column has had lately, by their {@link TableRow#code}. */
final class CodedNodes {
  private static final int WINDOW = 1 << 20;

  /** Node ids plus one, for the codes from {@link #first} on. */
  private int[] nodes = {};

  private long first;

  int get(long code) {
    long at = code - first;
    return at >= 0 && at < nodes.length && nodes[(int) at] > 0 ? nodes[(int) at] - 1 : ABSENT;
  }

  /** Codes mostly rise, so one beyond the window starts a new window. */
  void put(long code, int node) {
    if (code - first >= WINDOW) {
      first = code;
      nodes = new int[0];
    }
    if (code >= first) {
      int at = (int) (code - first);
      if (at >= nodes.length) {
        nodes = Arrays.copyOf(nodes, Math.min(WINDOW, 2 * at + 1));
      }
      nodes[at] = node + 1;
    }
  }
}
