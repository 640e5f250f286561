package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleCsr;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Enlarges a matching along alternating paths, shrinking the odd cycles that it meets. */
final class Blossoms {
  private static final int NONE = Adjacency.NONE;

  private final SimpleCsr rows;
  private final int[] mates;
  private final Pulse pulse;

  /** The unmatched node whose tree a node is in. */
  private final int[] roots;

  /** Whether an alternating path of even length leads from a node to its root. */
  private final boolean[] even;

  /** Where the way to the root goes on after a matched edge has led to a node. */
  private final int[] links;

  /** A forest of the shrunken cycles, in which each one's top is its base. */
  private final int[] bases;

  private final long[] visits;
  private final int[] queue;
  private final IntArrayList grown = new IntArrayList();
  private int queued;
  private long visit;

  Blossoms(SimpleCsr rows, int[] mates, Pulse pulse) {
    this.rows = rows;
    this.mates = mates;
    this.pulse = pulse;
    roots = new int[mates.length];
    even = new boolean[mates.length];
    links = new int[mates.length];
    bases = new int[mates.length];
    visits = new long[mates.length];
    queue = new int[mates.length];
    Arrays.fill(roots, NONE);
  }

  void maximize() {
    IntArrayList free =
        IntArrayList.toList(IntStream.range(0, mates.length).filter(node -> rows.degree(node) > 0));
    do {
      free.removeIf((int node) -> mates[node] != NONE);
    } while (free.size() > 1 && round(free));
  }

  /** Tells whether the matching grew. A tree whose root has been matched rests until the next. */
  private boolean round(IntArrayList free) {
    queued = 0;
    free.forEach((int root) -> join(root, root, true));
    boolean grew = false;
    for (int at = 0; at < queued; at++) {
      int node = queue[at];
      int root = roots[node];
      pulse.add(rows.degree(node) + 1L);
      for (int arc = rows.starts[node]; arc < rows.starts[node + 1] && mates[root] == NONE; arc++) {
        int far = rows.ends[arc];
        if (roots[far] == NONE) {
          links[far] = node;
          join(far, root, false);
          join(mates[far], root, true);
        } else if (even[far] && roots[far] == root) {
          shrink(node, far);
        } else if (even[far] && mates[roots[far]] == NONE) {
          flip(node, far);
          flip(far, node);
          grew = true;
        }
      }
    }
    while (!grown.isEmpty()) {
      roots[grown.popInt()] = NONE;
    }
    return grew;
  }

  private void join(int node, int root, boolean isEven) {
    roots[node] = root;
    bases[node] = node;
    even[node] = isEven;
    grown.add(node);
    if (isEven) {
      queue[queued++] = node;
    }
  }

  /** Gives an even node a new mate, and swaps the edges on its way to the root. */
  private void flip(int node, int mate) {
    int odd = mates[node];
    mates[node] = mate;
    while (odd != NONE) {
      int above = links[odd];
      int next = mates[above];
      mates[odd] = above;
      mates[above] = odd;
      odd = next;
    }
  }

  private void shrink(int one, int other) {
    if (base(one) != base(other)) {
      int base = commonBase(one, other);
      relink(one, other, base);
      relink(other, one, base);
    }
  }

  /** Climbs from both by turns, so that it costs no more than the cycle's length. */
  private int commonBase(int one, int other) {
    visit++;
    int climber = one;
    int resting = other;
    while (true) {
      if (climber != NONE) {
        climber = base(climber);
        if (visits[climber] == visit) {
          return climber;
        }
        visits[climber] = visit;
        climber = mates[climber] == NONE ? NONE : links[mates[climber]];
      }
      int spare = climber;
      climber = resting;
      resting = spare;
    }
  }

  /** Lets the nodes on one side of a cycle reach the root the other way round. */
  private void relink(int start, int across, int base) {
    int before = across;
    for (int node = start; base(node) != base; node = links[before]) {
      pulse.add(1);
      links[node] = before;
      before = mates[node];
      if (!even[before]) {
        even[before] = true;
        queue[queued++] = before;
      }
      if (bases[node] == node) {
        bases[node] = base;
      }
      if (bases[before] == before) {
        bases[before] = base;
      }
    }
  }

  private int base(int node) {
    int at = node;
    while (bases[at] != at) {
      bases[at] = bases[bases[at]];
      at = bases[at];
    }
    return at;
  }
}
