package dev.tendril.algorithms.flow;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Condensed;
import dev.tendril.algorithms.internal.DisjointSets;
import dev.tendril.algorithms.internal.NodeHeap;
import dev.tendril.algorithms.internal.Pulse;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A graph whose nodes are being merged, and the lightest cut that has been seen on the way. */
final class Contraction {
  private final Execution execution;
  private final Pulse pulse;

  /** What each node of the graph it began with has become. */
  private final int[] merged;

  private final boolean[] side;
  private Condensed graph;
  private double lightest;

  /** Takes note only of cuts that are lighter than a bound. */
  Contraction(Condensed graph, double bound, Execution execution) {
    this.graph = graph;
    this.execution = execution;
    pulse = new Pulse(execution, "Finding a minimum cut");
    merged = IntStream.range(0, graph.size()).toArray();
    side = new boolean[merged.length];
    lightest = bound;
    offerSingleNodes();
  }

  Condensed graph() {
    return graph;
  }

  double lightest() {
    return lightest;
  }

  boolean isOnSide(int originalNode) {
    return side[originalNode];
  }

  /** Tells whether a lighter cut may be left. */
  boolean isOpen() {
    return lightest > 0 && graph.size() > 2;
  }

  /** Returns a contraction that begins where this one stands. */
  Contraction branch() {
    return new Contraction(graph, lightest, execution);
  }

  /** Takes over a branch's cut if it is lighter. Nothing may have been merged here since. */
  void adopt(Contraction branch) {
    offer(branch.lightest, branch::isOnSide);
  }

  /** Finds the cut of weight 0, if there is one. */
  void separateComponents() {
    DisjointSets sets = new DisjointSets(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      for (int arc = graph.start(node); arc < graph.start(node + 1); arc++) {
        if (graph.weight(arc) > 0) {
          sets.join(node, graph.end(arc));
        }
      }
    }
    if (sets.count() > 1) {
      offer(0, node -> sets.find(node) == 0);
    }
  }

  void merge(DisjointSets sets) {
    int[] groups = sets.labels();
    pulse.add(merged.length + (long) graph.start(graph.size()));
    graph = graph.merge(groups, sets.count());
    Arrays.setAll(merged, node -> groups[merged[node]]);
    offerSingleNodes();
  }

  /**
   * Returns pairs that some lighter cut, if there is any, keeps together (Padberg and Rinaldi,
   * 1990): the ends of an edge as heavy as the lightest cut, or as all of a node's other edges.
   */
  DisjointSets heavyEdges() {
    DisjointSets sets = new DisjointSets(graph.size());
    // The second rule moves a node across a cut, so it holds only for pairs that share no node.
    boolean[] paired = new boolean[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      double degree = graph.degree(node);
      for (int arc = graph.start(node); arc < graph.start(node + 1); arc++) {
        int far = graph.end(arc);
        if (graph.weight(arc) >= lightest) {
          sets.join(node, far);
        } else if (2 * graph.weight(arc) >= degree && !paired[node] && !paired[far]) {
          paired[node] = true;
          paired[far] = true;
          sets.join(node, far);
        }
      }
    }
    return sets;
  }

  void finishExactly() {
    while (isOpen()) {
      DisjointSets sets = heavyEdges();
      joinByAdjacencyOrder(sets);
      merge(sets);
    }
  }

  /** Always taking the node most tied to those before, that tie bounds any cut between the two. */
  private void joinByAdjacencyOrder(DisjointSets sets) {
    double[] ties = new double[graph.size()];
    NodeHeap open = new NodeHeap(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      open.put(node, 0);
    }
    while (!open.isEmpty()) {
      int node = open.pop();
      pulse.add(graph.start(node + 1) - graph.start(node) + 1L);
      for (int arc = graph.start(node); arc < graph.start(node + 1); arc++) {
        int far = graph.end(arc);
        if (open.contains(far)) {
          ties[far] += graph.weight(arc);
          open.put(far, -ties[far]);
          if (ties[far] >= lightest) {
            sets.join(node, far);
          }
        }
      }
      if (open.size() == 1) {
        // Rounding may keep the last node's tie just under its degree, and a round must merge.
        sets.join(node, open.pop());
      }
    }
  }

  private void offerSingleNodes() {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int node = 0; node < graph.size() && graph.size() > 1; node++) {
      double degree = graph.degree(node);
      if (degree < least) {
        least = degree;
        best = node;
      }
    }
    int alone = best;
    offer(least, node -> node == alone);
  }

  private void offer(double weight, IntPredicate nodes) {
    if (weight < lightest) {
      lightest = weight;
      for (int node = 0; node < merged.length; node++) {
        side[node] = nodes.test(merged[node]);
      }
    }
  }
}
