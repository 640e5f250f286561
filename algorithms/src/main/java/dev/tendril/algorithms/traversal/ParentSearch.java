package dev.tendril.algorithms.traversal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Bits;
import dev.tendril.algorithms.internal.RowBatch;
import dev.tendril.algorithms.internal.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * Pulls a level of a breadth-first search: each open node takes its first parent in the frontier.
 * Whether a node has one is a coin toss, so the loops over all nodes add bits and do not branch.
 */
final class ParentSearch {
  private static final int WORDS_PER_TASK = 256;

  private final Adjacency graph;
  private final long[] reached;

  /** The ids that no edge leads to, as far as is known, and the last word's spare bits. */
  private final long[] orphans;

  private final int spareBits;

  /** Adds what it finds to this bitmap. */
  ParentSearch(Adjacency graph, long[] reached) {
    this.graph = graph;
    this.reached = reached;
    orphans = new long[reached.length];
    spareBits = -graph.nodeLimit() & 63;
    orphans[orphans.length - 1] = ~(-1L >>> spareBits);
  }

  int orphanCount() {
    return Arrays.stream(orphans).mapToInt(Long::bitCount).sum() - spareBits;
  }

  /** Returns the next level, ascending. */
  List<Found> run(long[] frontier, Execution execution) {
    return Workers.map(
        execution, reached.length, WORDS_PER_TASK, (a, b) -> new Task(frontier).search(a, b));
  }

  /** Looks at the nodes of some words, which no other task touches. */
  private final class Task {
    private final long[] frontier;
    private final RowBatch in = new RowBatch(graph.incoming());
    private final int[] nodes = new int[RowBatch.CAPACITY];
    private final int[] parents = new int[RowBatch.CAPACITY];
    private final int[] undecided = new int[RowBatch.CAPACITY];

    Task(long[] frontier) {
      this.frontier = frontier;
    }

    Found search(int fromWord, int toWord) {
      int most = 0;
      for (int word = fromWord; word < toWord; word++) {
        most += Long.bitCount(open(word));
      }
      Found found = new Found(most);
      for (int word = fromWord; word < toWord; ) {
        int count = 0;
        for (; word < toWord && count <= nodes.length - Long.SIZE; word++) {
          for (long bits = open(word); bits != 0; bits &= bits - 1) {
            nodes[count++] = word << 6 | Long.numberOfTrailingZeros(bits);
          }
        }
        in.moveTo(nodes, count);
        in.copyFirstEnds(parents);
        for (int i = 0, left = tryFirstEdges(count); i < left; i++) {
          parents[undecided[i]] = in.firstIn(undecided[i], 1, frontier);
        }
        int kept = keepReached(count);
        found.nodes().addElements(found.nodes().size(), nodes, 0, kept);
        found.parents().addElements(found.parents().size(), parents, 0, kept);
      }
      return found;
    }

    private long open(int word) {
      return ~(reached[word] | orphans[word]);
    }

    /** Notes the orphans, and lists the other nodes whose first edge is not from the frontier. */
    private int tryFirstEdges(int count) {
      int left = 0;
      for (int i = 0; i < count; i++) {
        int orphan = parents[i] >>> 31;
        orphans[nodes[i] >>> 6] |= (long) orphan << nodes[i];
        undecided[left] = i;
        left += 1 - (orphan | Bits.get(frontier, parents[i] + orphan));
      }
      return left;
    }

    private int keepReached(int count) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int node = nodes[i];
        int parent = parents[i];
        int found = ~parent >>> 31;
        reached[node >>> 6] |= (long) found << node;
        nodes[kept] = node;
        parents[kept] = parent;
        kept += found;
      }
      return kept;
    }
  }
}
