package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.flow.Flow;
import dev.tendril.algorithms.flow.MaxFlow;
import dev.tendril.algorithms.internal.IndexedEdges;
import dev.tendril.algorithms.internal.Pulse;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds trails over all the edges that are left in a table, trying nodes of lower rank first. */
final class Trails {
  private final IndexedEdges edges;
  private final int[] ranks;
  private final Execution execution;
  private final Pulse pulse;
  private final boolean mixed;
  private final BitSet taken = new BitSet();

  Trails(IndexedEdges edges, int[] ranks, Execution execution) {
    this.edges = edges;
    this.ranks = ranks;
    this.execution = execution;
    pulse = new Pulse(execution, "Finding an Euler trail");
    mixed =
        left()
                .filter(edge -> edges.tail(2 * edge) != edges.head(2 * edge))
                .mapToObj(edges::isUndirected)
                .distinct()
                .count()
            > 1;
  }

  /** Returns the first two nodes of odd degree, or else the first that has an edge. */
  int[] possibleStarts(int[] nodes) {
    int[] degrees = degrees();
    int[] odd = Arrays.stream(nodes).filter(node -> degrees[node] % 2 != 0).limit(2).toArray();
    return odd.length > 0
        ? odd
        : Arrays.stream(nodes).filter(node -> degrees[node] > 0).limit(1).toArray();
  }

  int @Nullable [] anyFrom(int start) {
    int[] degrees = degrees();
    // With a last edge back to the start, every degree would be even.
    degrees[start]++;
    int[] ends = IntStream.range(0, degrees.length).filter(n -> degrees[n] % 2 != 0).toArray();
    if (ends.length != 1) {
      return null;
    }
    if (!mixed && left().anyMatch(edges::isUndirected)) {
      return follow(start, this::isOpen);
    }
    BitSet turned = balance(start, ends[0]);
    return turned == null ? null : follow(start, arc -> turned.get(arc / 2) == (arc % 2 == 1));
  }

  int @Nullable [] smallestFrom(int start) {
    int[] any = anyFrom(start);
    if (any == null || !mixed) {
      return any;
    }
    // Directions chosen in advance could rule the smallest trail out, so each step is tried.
    IndexedEdges.Incidence open = sorted(this::isOpen);
    int[] trail = new int[any.length];
    trail[0] = start;
    for (int step = 1; step < trail.length; step++) {
      int at = open.starts()[trail[step - 1]];
      while (!take(open.arcs()[at])) {
        at++;
      }
      trail[step] = edges.head(open.arcs()[at]);
    }
    return trail;
  }

  /** Takes an arc if a trail over the other edges goes on from it. */
  private boolean take(int arc) {
    if (taken.get(arc / 2)) {
      return false;
    }
    taken.set(arc / 2);
    taken.set(arc / 2, anyFrom(edges.head(arc)) != null);
    return taken.get(arc / 2);
  }

  private boolean isOpen(int arc) {
    return arc % 2 == 0 || edges.isUndirected(arc / 2);
  }

  private IntStream left() {
    return IntStream.range(0, edges.size()).filter(edge -> !taken.get(edge));
  }

  private int[] degrees() {
    int[] degrees = new int[edges.nodeLimit()];
    left()
        .forEach(
            edge -> {
              degrees[edges.tail(2 * edge)]++;
              degrees[edges.head(2 * edge)]++;
            });
    pulse.add(degrees.length + (long) edges.size());
    return degrees;
  }

  /** Returns which undirected edges to turn so that a trail leaves each node as it enters it. */
  private @Nullable BitSet balance(int start, int end) {
    int[] surplus = new int[edges.nodeLimit()];
    surplus[start]--;
    surplus[end]++;
    left()
        .forEach(
            edge -> {
              surplus[edges.tail(2 * edge)]++;
              surplus[edges.head(2 * edge)]--;
            });
    int wanted = Arrays.stream(surplus).filter(arcs -> arcs > 0).sum() / 2;
    BitSet turned = new BitSet();
    if (wanted == 0 || !mixed) {
      return wanted == 0 ? turned : null;
    }
    int source = surplus.length;
    int sink = source + 1;
    AdjacencyBuilder network = Adjacency.builder(sink + 1);
    int[] free = left().filter(edges::isUndirected).toArray();
    for (int edge : free) {
      network.edge(edges.tail(2 * edge), edges.head(2 * edge));
    }
    for (int node = 0; node < surplus.length; node++) {
      if (surplus[node] > 0) {
        network.edge(source, node, surplus[node] / 2.0);
      } else if (surplus[node] < 0) {
        network.edge(node, sink, -surplus[node] / 2.0);
      }
    }
    Flow flow = MaxFlow.of(network.build(), source, sink).run(execution);
    flow.edges().stream()
        .filter(edge -> edge.id() < free.length)
        .forEach(edge -> turned.set(free[(int) edge.id()]));
    return flow.value() == wanted ? turned : null;
  }

  /** Among arcs to one node a directed one comes first, as taking it leaves more ways open. */
  private IndexedEdges.Incidence sorted(IntPredicate arcs) {
    IndexedEdges.Incidence rows = edges.incidence(arc -> !taken.get(arc / 2) && arcs.test(arc));
    IntUnaryOperator freedom = arc -> edges.isUndirected(arc / 2) ? 1 : 0;
    IntComparator order =
        (a, b) ->
            ranks[edges.head(a)] != ranks[edges.head(b)]
                ? ranks[edges.head(a)] - ranks[edges.head(b)]
                : freedom.applyAsInt(a) - freedom.applyAsInt(b);
    for (int node = 0; node < edges.nodeLimit(); node++) {
      IntArrays.stableSort(rows.arcs(), rows.starts()[node], rows.starts()[node + 1], order);
    }
    return rows;
  }

  /** Returns null if some edge lies out of reach. */
  private int @Nullable [] follow(int start, IntPredicate arcs) {
    IndexedEdges.Incidence rows = sorted(arcs);
    int[] next = rows.starts().clone();
    boolean[] used = new boolean[edges.size()];
    int[] trail = new int[edges.size() - taken.cardinality() + 1];
    int unfilled = trail.length;
    IntArrayList stack = IntArrayList.of(start);
    while (!stack.isEmpty()) {
      pulse.add(1);
      int node = stack.topInt();
      if (next[node] == rows.starts()[node + 1]) {
        trail[--unfilled] = stack.popInt();
        continue;
      }
      int arc = rows.arcs()[next[node]++];
      if (!used[arc / 2]) {
        used[arc / 2] = true;
        stack.push(edges.head(arc));
      }
    }
    return unfilled == 0 ? trail : null;
  }
}
