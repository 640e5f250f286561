package dev.tendril.algorithms.paths;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NearestFirst;
import dev.tendril.algorithms.internal.NodeHeap;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Streams;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the paths from one node to another that repeat no node, shortest first, and finds each only
 * when it is read. A path is its nodes: of parallel edges it takes the lightest. Weights must not
 * be negative.
 *
 * <p>Yen's algorithm (1971). One search back from the target gives every detour a lower bound, so
 * most are never searched for, and the rest end as soon as they meet a free shortest way (Al Zoobi,
 * Coudert and Nisse, 2023). O((n + m) log n) time for that search, and as much for each node of
 * each path at worst; O(n) memory beside the paths.
 */
public final class KShortestPaths implements Algorithm<Stream<Route>> {
  private static final int BYTES_PER_DETOUR = 96;

  private final Adjacency graph;
  private final int source;
  private final int target;

  private KShortestPaths(Adjacency graph, int source, int target) {
    this.graph = graph;
    this.source = source;
    this.target = target;
  }

  /** Sets up the search. Limit the stream to get the k shortest. */
  public static KShortestPaths of(Adjacency graph, int source, int target) {
    return new KShortestPaths(
        graph, NodeIds.require(graph, source), NodeIds.require(graph, target));
  }

  @Override
  public Stream<Route> run(Execution execution) {
    Memory.require(execution, "Finding shortest paths", graph, NearestFirst.BYTES_PER_NODE + 40, 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    if (source == target) {
      return Stream.of(new Route(new int[] {source}, new double[] {0}));
    }
    return Streams.untilNull(new Search(execution)::next);
  }

  /**
   * The paths that follow a route up to an index, and then go to none of some nodes.
   *
   * @param length that of the shortest of them once it is known, and until then a lower bound
   * @param age breaks ties
   */
  private record Detour(
      Route along, int index, IntList banned, double length, @Nullable Route shortest, long age) {}

  private final class Search {
    private final Execution execution;
    private final Pulse pulse;
    private final NearestFirst back;
    private final Neighbors row = graph.outgoing();
    private final NodeHeap open = new NodeHeap(graph.nodeLimit());
    private final double[] distances = new double[graph.nodeLimit()];
    private final int[] parents = new int[distances.length];
    private final PriorityQueue<Detour> detours =
        new PriorityQueue<>(
            Comparator.comparingDouble(Detour::length)
                .thenComparing(detour -> detour.shortest() == null)
                .thenComparingLong(Detour::age));

    // Each of these is set for a node if it equals the number of the present search.
    private final int[] reached = new int[distances.length];
    private final int[] barred = new int[distances.length];
    private final int[] obstructed = new int[distances.length];
    private int search;
    private long made;
    private double heldBytes;
    private double checkedBytes = 1 << 20;
    private @Nullable Detour last;

    Search(Execution execution) {
      this.execution = execution;
      pulse = new Pulse(execution, "Finding paths");
      back = new NearestFirst(graph.reversed(), execution);
      back.search(target);
      offer(new Route(new int[] {source}, new double[] {0}), 0, IntList.of());
    }

    @Nullable Route next() {
      if (last != null) {
        branch(last, requireNonNull(last.shortest()));
      }
      while ((last = detours.poll()) != null && last.shortest() == null) {
        Route found = shortest(last);
        if (found != null) {
          detours.add(
              new Detour(last.along(), last.index(), last.banned(), found.weight(), found, made++));
          hold(12.0 * found.size());
        }
      }
      return last == null ? null : last.shortest();
    }

    /** Splits the rest of a detour's paths by where they leave its shortest. */
    private void branch(Detour detour, Route route) {
      search++;
      route.nodes().limit(detour.index()).forEach(node -> barred[node] = search);
      for (int index = detour.index(); index < route.size() - 1; index++) {
        IntList banned = new IntArrayList(index == detour.index() ? detour.banned() : IntList.of());
        banned.add(route.node(index + 1));
        barred[route.node(index)] = search;
        offer(route, index, banned);
      }
    }

    private void offer(Route along, int index, IntList banned) {
      IntSet skipped = new IntOpenHashSet(banned);
      double least = Double.POSITIVE_INFINITY;
      int degree = row.moveTo(along.node(index));
      for (int i = 0; i < degree; i++) {
        int far = row.get(i);
        double length = row.weight(i) + back.distance(far);
        if (length < least && (search == 0 || barred[far] != search) && !skipped.contains(far)) {
          least = length;
        }
      }
      pulse.add(degree + 1L);
      if (least < Double.POSITIVE_INFINITY) {
        detours.add(new Detour(along, index, banned, along.distance(index) + least, null, made++));
        hold(BYTES_PER_DETOUR + 4.0 * banned.size());
      }
    }

    /** Asks for room to double whenever the paths in waiting have done so. */
    private void hold(double bytes) {
      heldBytes += bytes;
      if (heldBytes > checkedBytes) {
        checkedBytes = 2 * heldBytes;
        Memory.require(execution, "Finding more shortest paths", heldBytes);
      }
    }

    /**
     * A* with the distances of the whole graph, which are exact until a barred node is in the way.
     */
    private @Nullable Route shortest(Detour detour) {
      search++;
      detour.along().nodes().limit(detour.index() + 1L).forEach(node -> barred[node] = search);
      int start = detour.along().node(detour.index());
      distances[start] = detour.along().distance(detour.index());
      relax(start, new IntOpenHashSet(detour.banned()));
      Route found = null;
      while (!open.isEmpty()) {
        int node = open.pop();
        if (found == null && isFree(node)) {
          found = complete(detour, start, node);
        } else if (found == null) {
          relax(node, IntSet.of());
        }
      }
      return found;
    }

    private void relax(int node, IntSet skipped) {
      int degree = row.moveTo(node);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int far = row.get(i);
        double distance = distances[node] + row.weight(i);
        // A node that has left the heap is final, whatever rounding may say.
        boolean better =
            reached[far] != search || (distance < distances[far] && open.contains(far));
        if (better && barred[far] != search && back.rank(far) >= 0 && !skipped.contains(far)) {
          reached[far] = search;
          distances[far] = distance;
          parents[far] = node;
          open.put(far, distance + back.distance(far));
        }
      }
    }

    /** Tells whether a node's own shortest way to the target keeps off the barred nodes. */
    private boolean isFree(int node) {
      int at = node;
      while (at != target && barred[at] != search && obstructed[at] != search) {
        at = back.parent(at);
      }
      for (int before = node; at != target && before != at; before = back.parent(before)) {
        obstructed[before] = search;
      }
      return at == target;
    }

    private Route complete(Detour detour, int start, int free) {
      IntArrayList nodes = new IntArrayList();
      for (int node = free; node != start; node = parents[node]) {
        nodes.add(node);
      }
      for (int index = detour.index(); index >= 0; index--) {
        nodes.add(detour.along().node(index));
      }
      IntArrays.reverse(nodes.elements(), 0, nodes.size());
      for (int node = free; node != target; node = back.parent(node)) {
        distances[back.parent(node)] = distances[node] + lightest(node, back.parent(node));
        nodes.add(back.parent(node));
      }
      double[] lengths = new double[nodes.size()];
      Arrays.setAll(
          lengths,
          i -> i <= detour.index() ? detour.along().distance(i) : distances[nodes.getInt(i)]);
      return new Route(nodes.toIntArray(), lengths);
    }

    private double lightest(int from, int to) {
      if (!graph.isWeighted()) {
        return 1;
      }
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0, degree = row.moveTo(from); i < degree; i++) {
        least = row.get(i) == to ? Math.min(least, row.weight(i)) : least;
      }
      return least;
    }
  }
}
