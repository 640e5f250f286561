package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;

/**
 * Breadth-first searches from up to 64 sources at once, each a bit of a word (Then and others, VLDB
 * 2014). Searches that reach a node at the same depth read its row only once. One thread reuses it,
 * and each run after the first costs only what it touches.
 */
public final class WideSearch {
  public static final int SOURCES = Long.SIZE;
  public static final int BYTES_PER_NODE = 36;

  /** Hears of the nodes that one source first reaches at one depth, from 1. */
  public interface Level {
    void reached(int source, int depth, int count);
  }

  private final NeighborBuffer row;
  private final Pulse pulse;
  private final long[] seen;
  private final long[] arrived;
  private final long[] arriving;
  private final int[] touched;
  private int[] frontier;
  private int[] next;
  private final int[] counts = new int[SOURCES];

  public WideSearch(Adjacency graph, Execution execution) {
    row = new NeighborBuffer(graph.outgoing());
    pulse = new Pulse(execution, "Measuring distances");
    seen = new long[graph.nodeLimit()];
    arrived = new long[seen.length];
    arriving = new long[seen.length];
    touched = new int[seen.length];
    frontier = new int[seen.length + 1];
    next = new int[seen.length + 1];
  }

  /** Searches from the distinct nodes {@code sources[from..to)}, and reports levels in order. */
  public void run(int[] sources, int from, int to, Level listener) {
    int size = to - from;
    int touchedCount = size;
    for (int i = 0; i < size; i++) {
      int source = sources[from + i];
      frontier[i] = source;
      touched[i] = source;
      seen[source] = 1L << i;
      arrived[source] = 1L << i;
    }
    for (int depth = 1; size > 0; depth++) {
      size = push(size);
      for (int i = 0; i < size; i++) {
        int node = next[i];
        long bits = arriving[node];
        if (seen[node] == 0) {
          touched[touchedCount++] = node;
        }
        seen[node] |= bits;
        arrived[node] = bits;
        arriving[node] = 0;
        for (; bits != 0; bits &= bits - 1) {
          counts[Long.numberOfTrailingZeros(bits)]++;
        }
      }
      for (int i = 0; i < to - from; i++) {
        if (counts[i] > 0) {
          listener.reached(sources[from + i], depth, counts[i]);
          counts[i] = 0;
        }
      }
      int[] spare = frontier;
      frontier = next;
      next = spare;
    }
    for (int i = 0; i < touchedCount; i++) {
      seen[touched[i]] = 0;
    }
  }

  /** Lists the nodes that some search newly reaches, and returns how many they are. */
  private int push(int size) {
    int count = 0;
    for (int at = 0; at < size; at++) {
      long bits = arrived[frontier[at]];
      int degree = row.moveTo(frontier[at]);
      int[] ends = row.ends();
      for (int i = 0; i < degree; i++) {
        int far = ends[i];
        long fresh = bits & ~seen[far];
        if (fresh != 0) {
          if (arriving[far] == 0) {
            next[count++] = far;
          }
          arriving[far] |= fresh;
        }
      }
      pulse.add(degree + 1L);
    }
    return count;
  }
}
