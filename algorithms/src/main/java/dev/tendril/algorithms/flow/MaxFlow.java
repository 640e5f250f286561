package dev.tendril.algorithms.flow;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.internal.IndexedEdges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.check.BadArgumentException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the greatest flow from one node to another. Weights are capacities and must not be
 * negative; an undirected edge carries its capacity either way.
 *
 * <p>Dinic's algorithm (1970). O(n² m) time at worst, O(m√m) with unit capacities, and O(n + m)
 * memory.
 */
public final class MaxFlow implements Algorithm<Flow> {
  private final Adjacency graph;
  private final int source;
  private final int sink;

  private MaxFlow(Adjacency graph, int source, int sink) {
    this.graph = graph;
    this.source = source;
    this.sink = sink;
  }

  public static MaxFlow of(Adjacency graph, int source, int sink) {
    if (NodeIds.require(graph, source) == NodeIds.require(graph, sink)) {
      throw new BadArgumentException(
          "A flow needs two different nodes, but both are " + graph.name(source) + ".");
    }
    return new MaxFlow(graph, source, sink);
  }

  @Override
  public Flow run(Execution execution) {
    Memory.require(execution, "Finding a maximum flow", graph, 24, IndexedEdges.BYTES_PER_EDGE + 8);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    Network network = new Network(new IndexedEdges(graph, execution), execution);
    while (network.layer()) {
      network.saturate();
    }
    return network.flow();
  }

  private final class Network {
    private final IndexedEdges edges;
    private final Pulse pulse;
    private final int[] starts;
    private final int[] arcs;
    private final double[] flows;
    private final int[] levels = new int[graph.nodeLimit()];
    private double value;

    Network(IndexedEdges edges, Execution execution) {
      this.edges = edges;
      pulse = new Pulse(execution, "Finding a maximum flow");
      IndexedEdges.Incidence incidence = edges.incidence(arc -> true);
      starts = incidence.starts();
      arcs = incidence.arcs();
      flows = new double[edges.size()];
    }

    /** Returns the flow on an arc's edge when the arc is full: negative if it runs against it. */
    private double limit(int arc) {
      double capacity = edges.weight(arc / 2);
      if (arc % 2 == 0) {
        return capacity;
      }
      return edges.isUndirected(arc / 2) ? -capacity : 0;
    }

    private double room(int arc) {
      return arc % 2 == 0 ? limit(arc) - flows[arc / 2] : flows[arc / 2] - limit(arc);
    }

    /** Numbers nodes by their distance over arcs with room, and tells if the sink is among them. */
    boolean layer() {
      Arrays.fill(levels, -1);
      levels[source] = 0;
      IntArrayList queue = IntArrayList.of(source);
      for (int at = 0; at < queue.size() && levels[sink] < 0; at++) {
        int node = queue.getInt(at);
        pulse.add(starts[node + 1] - starts[node] + 1L);
        for (int i = starts[node]; i < starts[node + 1]; i++) {
          int next = edges.head(arcs[i]);
          if (levels[next] < 0 && room(arcs[i]) > 0) {
            levels[next] = levels[node] + 1;
            queue.add(next);
          }
        }
      }
      return levels[sink] >= 0;
    }

    /** Fills every path that goes down one level at a time. */
    void saturate() {
      int[] untried = starts.clone();
      IntArrayList path = new IntArrayList();
      while (untried[source] < starts[source + 1]) {
        pulse.add(1);
        int node = path.isEmpty() ? source : edges.head(path.topInt());
        if (node == sink) {
          augment(path);
        } else if (untried[node] == starts[node + 1]) {
          untried[edges.tail(path.popInt())]++;
        } else {
          int arc = arcs[untried[node]];
          if (levels[edges.head(arc)] == levels[node] + 1 && room(arc) > 0) {
            path.push(arc);
          } else {
            untried[node]++;
          }
        }
      }
    }

    /** Sends all it can along a path, and cuts the path back to before its first full arc. */
    private void augment(IntArrayList path) {
      pulse.add(path.size());
      double amount = Double.POSITIVE_INFINITY;
      for (int i = 0; i < path.size(); i++) {
        amount = Math.min(amount, room(path.getInt(i)));
      }
      int open = path.size();
      for (int i = open - 1; i >= 0; i--) {
        int arc = path.getInt(i);
        if (room(arc) == amount) {
          flows[arc / 2] = limit(arc);
          open = i;
        } else {
          flows[arc / 2] += arc % 2 == 0 ? amount : -amount;
        }
      }
      value += amount;
      path.size(open);
    }

    Flow flow() {
      List<WeightedEdge> used = new ArrayList<>();
      for (int edge = 0; edge < flows.length; edge++) {
        int arc = flows[edge] > 0 ? 2 * edge : 2 * edge + 1;
        double amount = Math.abs(flows[edge]);
        // Flow that was sent and taken back can leave a rounding error behind.
        if (amount > 8 * Math.ulp(Math.min(value, edges.weight(edge)))) {
          used.add(new WeightedEdge(edges.tail(arc), edges.head(arc), edges.id(edge), amount));
        }
      }
      return new Flow(value, used);
    }
  }
}
