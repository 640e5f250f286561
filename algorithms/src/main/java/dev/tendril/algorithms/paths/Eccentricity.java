package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.ArrayDijkstra;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NearestFirst;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.WideSearch;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.structure.Components;
import dev.tendril.algorithms.structure.StrongComponents;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Gives each node its distance to the furthest node that it reaches. Weights are distances, and
 * must not be negative.
 *
 * <p>A search from one node bounds the eccentricities of all in its strong component, and nodes
 * whose bounds meet need no search of their own (Takes and Kosters, 2013). Where bounds stop
 * paying, as in a random graph, the nodes left are searched in parallel. Mostly few searches, and
 * O(n (n + m)) time at worst; O(n) memory a thread.
 */
public final class Eccentricity implements Algorithm<NodeScores> {
  private static final double TIE = 1 - 1e-13;
  private static final int SMALLEST_BOUNDED = 8;
  private static final int SEARCHES_PER_REVIEW = 16;
  private static final int SWEEPS = 8;

  /** From this many weighted searches on, copying the edges is quicker. */
  private static final int COPY_PAYS = 32;

  private final Adjacency graph;

  private Eccentricity(Adjacency graph) {
    this.graph = graph;
  }

  public static Eccentricity of(Adjacency graph) {
    return new Eccentricity(graph);
  }

  @Override
  public NodeScores run(Execution execution) {
    return NodeScores.wrap(graph.nodes(), start(false, execution).solve());
  }

  /** Returns the greatest eccentricity, which takes far fewer searches than all of them do. */
  public double diameter(Execution execution) {
    return Arrays.stream(start(true, execution).solve()).max().orElse(0);
  }

  private Bounds start(boolean greatestOnly, Execution execution) {
    int perNode = 64 + (2 + execution.threads()) * NearestFirst.BYTES_PER_NODE;
    Memory.require(execution, "Eccentricity", graph, perNode, 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    return new Bounds(greatestOnly, execution);
  }

  private final class Bounds {
    private final boolean greatestOnly;
    private final Execution execution;
    private final boolean undirected = Edges.areUndirected(graph);
    private final Neighbors row = graph.outgoing();
    private final double[] lower = new double[graph.nodeLimit()];
    private final double[] upper = new double[lower.length];
    private final int[] degrees = new int[lower.length];
    private final NearestFirst forward;
    private final NearestFirst backward;
    private double greatest;

    Bounds(boolean greatestOnly, Execution execution) {
      this.greatestOnly = greatestOnly;
      this.execution = execution;
      forward = new NearestFirst(graph, execution);
      backward = undirected ? forward : new NearestFirst(graph.reversed(), execution);
      Arrays.setAll(degrees, row::moveTo);
      Arrays.setAll(upper, node -> degrees[node] == 0 ? 0 : Double.POSITIVE_INFINITY);
    }

    /** Returns the lower bounds, once they are exact or can no longer be the greatest. */
    double[] solve() {
      Partition parts =
          undirected
              ? Components.of(graph).run(execution)
              : StrongComponents.of(graph).run(execution);
      int[] sizes = parts.sizes();
      Map<Integer, IntArrayList> large = new TreeMap<>();
      IntArrayList open = new IntArrayList();
      IntArrayList leaves = new IntArrayList();
      for (int node : parts.nodes().toArray()) {
        if (sizes[parts.groupOf(node)] < SMALLEST_BOUNDED) {
          open.add(node);
        } else if (undirected && degrees[node] == 1 && !graph.isWeighted() && !greatestOnly) {
          leaves.add(node);
        } else {
          large.computeIfAbsent(parts.groupOf(node), group -> new IntArrayList()).add(node);
        }
      }
      for (IntArrayList members : large.values()) {
        narrow(members);
        open.addAll(members);
      }
      for (int sweep = 0; greatestOnly && sweep < SWEEPS; sweep++) {
        open.forEach((int node) -> boundByNeighbors(node));
        open.removeIf((int node) -> isSettled(node));
      }
      searchEach(open.intStream().filter(node -> !isSettled(node)).toArray());
      for (int leaf : leaves.toIntArray()) {
        row.moveTo(leaf);
        lower[leaf] = lower[row.get(0)] + 1;
      }
      return lower;
    }

    private boolean isSettled(int node) {
      return (greatestOnly ? greatest : lower[node]) >= upper[node] * TIE;
    }

    /** Settles nodes of one strong component, and leaves the others in the list. */
    private void narrow(IntArrayList open) {
      // So many nodes can be searched in bulk for the price of one round here.
      int price = (graph.isWeighted() ? 2 : 8) * (undirected ? 1 : 2);
      int atLastReview = Integer.MAX_VALUE;
      for (int round = 0; !open.isEmpty(); round++) {
        if (round % SEARCHES_PER_REVIEW == 0) {
          if (round > SEARCHES_PER_REVIEW
              && atLastReview - open.size() < price * SEARCHES_PER_REVIEW) {
            return;
          }
          atLastReview = open.size();
        }
        boundFrom(choose(open, round % 2 == 0), open);
        open.removeIf((int node) -> isSettled(node));
      }
    }

    /** A central node lowers upper bounds, and one at the rim raises lower ones. */
    private int choose(IntArrayList open, boolean central) {
      int best = open.getInt(0);
      for (int i = 1; i < open.size(); i++) {
        int node = open.getInt(i);
        int order =
            central
                ? Double.compare(lower[best], lower[node])
                : Double.compare(upper[node], upper[best]);
        if (order > 0 || (order == 0 && degrees[node] > degrees[best])) {
          best = node;
        }
      }
      return best;
    }

    private void boundFrom(int pivot, IntArrayList open) {
      double furthest = forward.distance(forward.node(forward.search(pivot) - 1));
      if (!undirected) {
        backward.search(pivot);
      }
      for (int i = 0; i < open.size(); i++) {
        int node = open.getInt(i);
        double toPivot = backward.distance(node);
        lower[node] = Math.max(lower[node], Math.max(toPivot, furthest - forward.distance(node)));
        upper[node] = Math.min(upper[node], toPivot + furthest);
        greatest = Math.max(greatest, lower[node]);
      }
    }

    /** No node is further from all than its furthest neighbour is, plus the way there. */
    private void boundByNeighbors(int node) {
      double bound = 0;
      for (int i = 0, degree = row.moveTo(node); i < degree; i++) {
        bound = Math.max(bound, row.weight(i) + upper[row.get(i)]);
      }
      upper[node] = Math.min(upper[node], bound);
    }

    private void searchEach(int[] nodes) {
      if (graph.isWeighted()
          && nodes.length >= COPY_PAYS
          && Memory.spare(execution)
              > ArrayDijkstra.BYTES_PER_ARC * (double) graph.estimatedArcs()) {
        Supplier<ArrayDijkstra> searches = ArrayDijkstra.on(graph, execution);
        Workers.forEachWith(
            execution,
            nodes.length,
            SEARCHES_PER_REVIEW,
            () -> {
              ArrayDijkstra search = searches.get();
              return (from, to) ->
                  Arrays.stream(nodes, from, to)
                      .forEach(node -> search.search(node, distance -> lower[node] = distance));
            });
        return;
      }
      Workers.forEachWith(
          execution,
          nodes.length,
          WideSearch.SOURCES,
          () -> {
            if (graph.isWeighted()) {
              NearestFirst search = new NearestFirst(graph, execution);
              return (from, to) -> {
                for (int i = from; i < to; i++) {
                  lower[nodes[i]] = search.distance(search.node(search.search(nodes[i]) - 1));
                }
              };
            }
            WideSearch search = new WideSearch(graph, execution);
            return (from, to) ->
                search.run(nodes, from, to, (node, depth, count) -> lower[node] = depth);
          });
    }
  }
}
