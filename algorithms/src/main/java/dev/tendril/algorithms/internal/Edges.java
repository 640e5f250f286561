package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a graph edge by edge, where its rows show an undirected edge twice. */
public final class Edges {
  /** Hears of an edge. An undirected one has its lower end as source; no loop is undirected. */
  public interface Visitor {
    void visit(int source, int target, long id, double weight, boolean undirected);
  }

  private final Neighbors out;
  private final @Nullable Neighbors in;
  private long[] incomingIds = {};
  private int inDegree;

  private Edges(Adjacency graph) {
    out = graph.outgoing();
    in = graph.isUndirected() ? null : graph.incoming();
  }

  /** Visits each edge once, by ascending source. */
  public static void forEach(Adjacency graph, Execution execution, Visitor visitor) {
    Edges edges = new Edges(graph);
    Neighbors row = edges.out;
    Pulse pulse = new Pulse(execution, "Reading edges");
    for (int node = 0; node < graph.nodeLimit(); node++) {
      int degree = edges.moveTo(node);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int far = row.get(i);
        boolean undirected = far != node && edges.leadsBack(i);
        if (!undirected || far > node) {
          visitor.visit(node, far, row.edge(i), row.weight(i), undirected);
        }
      }
    }
  }

  /** Tells whether no edge but a loop is directed, which a view may not know of itself. */
  public static boolean areUndirected(Adjacency graph) {
    if (graph.isUndirected()) {
      return true;
    }
    Edges edges = new Edges(graph);
    for (int node = 0; node < graph.nodeLimit(); node++) {
      for (int i = 0, degree = edges.moveTo(node); i < degree; i++) {
        if (!edges.leadsBack(i)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the edges that one of their ends has chosen by id; the others choose -1. */
  public static List<WeightedEdge> chosen(Adjacency graph, Execution execution, long[] choices) {
    List<WeightedEdge> chosen = new ArrayList<>();
    forEach(
        graph,
        execution,
        (source, target, id, weight, undirected) -> {
          if (choices[source] == id || choices[target] == id) {
            Weights.FINITE.check(graph, source, target, id, weight);
            chosen.add(new WeightedEdge(source, target, id, weight));
          }
        });
    return chosen;
  }

  private int moveTo(int node) {
    int degree = out.moveTo(node);
    if (in != null && degree > 0) {
      inDegree = in.moveTo(node);
      incomingIds = LongArrays.grow(incomingIds, inDegree, 0);
      for (int i = 0; i < inDegree; i++) {
        incomingIds[i] = in.edge(i);
      }
      Arrays.sort(incomingIds, 0, inDegree);
    }
    return degree;
  }

  private boolean leadsBack(int index) {
    return in == null || Arrays.binarySearch(incomingIds, 0, inDegree, out.edge(index)) >= 0;
  }
}
