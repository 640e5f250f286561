package dev.tendril.engine.internal.procedure.learn;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits nodes into the chains that a predicate links them in. Links to other nodes do not count.
 */
final class Chains {
  private Chains() {}

  /** Returns each chain as places among the nodes, which ascend. */
  static List<int[]> of(Call call, Node predicate, int[] nodes) {
    Snapshot snapshot = call.snapshot();
    int id = snapshot.predicateId(predicate);
    String name = call.print(predicate);
    if (id == ABSENT || snapshot.edgeCount(id) == 0) {
      call.warn(
          "No edge has the predicate '%s', so each node is a sequence of one.".formatted(name));
    }
    Rows edges = snapshot.edges(Selection.of(id), Direction.OUT);
    int[] next = new int[nodes.length];
    Arrays.fill(next, -1);
    BitSet follows = new BitSet();
    for (int place = 0; place < nodes.length; place++) {
      for (int i = 0, degree = edges.moveTo(nodes[place]); i < degree; i++) {
        int other = Arrays.binarySearch(nodes, edges.get(i));
        if (other < 0 || other == next[place] || !edges.isSource(i)) {
          continue;
        }
        if (next[place] >= 0) {
          throw fault(call, name, "fork", nodes[place]);
        }
        if (follows.get(other)) {
          throw fault(call, name, "merge", nodes[other]);
        }
        next[place] = other;
        follows.set(other);
      }
    }
    List<int[]> chains = new ArrayList<>();
    BitSet reached = new BitSet();
    for (int first = 0; first < nodes.length; first++) {
      if (!follows.get(first)) {
        int[] chain = IntStream.iterate(first, place -> place >= 0, place -> next[place]).toArray();
        Arrays.stream(chain).forEach(reached::set);
        chains.add(chain);
      }
    }
    if (reached.cardinality() < nodes.length) {
      throw fault(call, name, "form a cycle", nodes[reached.nextClearBit(0)]);
    }
    return chains;
  }

  private static QueryException fault(Call call, String predicate, String what, int node) {
    return call.error(
        "The edges of '%s' must make chains, but %s at the node %s."
            .formatted(predicate, what, call.printNode(node)));
  }

  /** Returns a copy of the rows at a chain's places. */
  static FloatMatrix rows(FloatMatrix all, int[] chain) {
    float[] entries = new float[chain.length * all.columns()];
    for (int step = 0; step < chain.length; step++) {
      all.copyRow(chain[step], entries, step * all.columns());
    }
    return FloatMatrix.wrap(chain.length, all.columns(), entries);
  }
}
