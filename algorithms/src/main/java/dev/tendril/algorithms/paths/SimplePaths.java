package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Streams;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.traversal.BreadthFirst;
import dev.tendril.algorithms.traversal.Reached;
import dev.tendril.storage.Neighbors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the paths from one node to another that repeat no node, and finds each only when it is
 * read. A path is its nodes: of parallel edges it takes the lightest.
 *
 * <p>A depth-first search, which keeps off the nodes that are too many edges from the target and
 * tries the nearest first. The number of paths may be exponential, but the time from one to the
 * next is O(m) for each edge of the two at worst: a search that has long found nothing checks that
 * each step still leaves a way. O(n + m) memory.
 */
public final class SimplePaths implements Algorithm<Stream<Route>> {
  private final Adjacency graph;
  private final int source;
  private final int target;
  private int maxDepth = Integer.MAX_VALUE;

  private SimplePaths(Adjacency graph, int source, int target) {
    this.graph = graph;
    this.source = source;
    this.target = target;
  }

  public static SimplePaths of(Adjacency graph, int source, int target) {
    return new SimplePaths(graph, NodeIds.require(graph, source), NodeIds.require(graph, target));
  }

  /** Lists only the paths of at most {@code maxDepth} edges. */
  public SimplePaths maxDepth(int maxDepth) {
    Checks.atLeast(0, maxDepth, "The depth");
    this.maxDepth = maxDepth;
    return this;
  }

  @Override
  public Stream<Route> run(Execution execution) {
    Memory.require(execution, "Listing paths", graph, 96, 12);
    Weights.FINITE.checkAll(graph, execution);
    if (source == target) {
      return Stream.of(new Route(new int[] {source}, new double[] {0}));
    }
    return maxDepth == 0
        ? Stream.empty()
        : Streams.untilNull(new Search(maxDepth, execution)::next);
  }

  /** A node's distinct neighbours that reach the target, nearest first, with the way to each. */
  private static final class Choices {
    final int[] nodes;
    final double[] weights;

    Choices(int count) {
      nodes = new int[count];
      weights = new double[count];
    }
  }

  private final class Search {
    private final int most;
    private final Pulse pulse;
    private final Neighbors row = graph.outgoing();

    /** One more than the fewest edges to the target, or 0 for a node that is too far. */
    private final int[] remaining = new int[graph.nodeLimit()];

    private final @Nullable Choices[] choices = new Choices[remaining.length];
    private final boolean[] onPath = new boolean[remaining.length];
    private final int[] places = new int[remaining.length];
    private final int[] path;
    private final int[] tried;
    private final double[] distances;
    private final Execution execution;
    private final long patience = graph.estimatedArcs();
    private int depth;

    /** The nodes that reach the target in time and off the present path, if that is known. */
    private @Nullable BitSet viable;

    Search(int most, Execution execution) {
      this.most = most;
      this.execution = execution;
      pulse = new Pulse(execution, "Listing paths");
      Reached near = BreadthFirst.of(graph.reversed(), target).maxDepth(most - 1).run(execution);
      for (int i = 0; i < near.size(); i++) {
        remaining[near.node(i)] = near.depth(i) + 1;
      }
      path = new int[Math.min(most, near.size()) + 1];
      tried = new int[path.length];
      distances = new double[path.length];
      path[0] = source;
      onPath[source] = true;
    }

    @Nullable Route next() {
      for (long steps = 0; depth >= 0; steps++) {
        pulse.add(1);
        Choices ways = choicesAt(path[depth]);
        int choice = tried[depth]++;
        if (choice >= ways.nodes.length || remaining[ways.nodes[choice]] > most - depth) {
          onPath[path[depth--]] = false;
          viable = null;
        } else if (steps > patience ? isViable(ways.nodes[choice]) : !onPath[ways.nodes[choice]]) {
          path[depth + 1] = ways.nodes[choice];
          distances[depth + 1] = distances[depth] + ways.weights[choice];
          if (path[depth + 1] == target) {
            return new Route(Arrays.copyOf(path, depth + 2), Arrays.copyOf(distances, depth + 2));
          }
          onPath[path[++depth]] = true;
          tried[depth] = 0;
          viable = null;
        }
      }
      return null;
    }

    private boolean isViable(int node) {
      if (viable == null) {
        Adjacency free = graph.reversed().induced(each -> !onPath[each]);
        viable = new BitSet();
        BreadthFirst.of(free, target)
            .maxDepth(most - depth - 1)
            .run(execution)
            .nodes()
            .forEach(viable::set);
      }
      return viable.get(node);
    }

    private Choices choicesAt(int node) {
      Choices known = choices[node];
      if (known == null) {
        known = readChoices(node);
        choices[node] = known;
      }
      return known;
    }

    private Choices readChoices(int node) {
      int degree = row.moveTo(node);
      pulse.add(degree);
      long[] keys = new long[degree];
      int count = 0;
      for (int i = 0; i < degree; i++) {
        int far = row.get(i);
        if (remaining[far] > 0 && places[far] == 0) {
          places[far] = 1;
          keys[count++] = (long) remaining[far] << Integer.SIZE | far;
        }
      }
      Arrays.sort(keys, 0, count);
      Choices ways = new Choices(count);
      for (int i = 0; i < count; i++) {
        ways.nodes[i] = (int) keys[i];
        places[(int) keys[i]] = i;
      }
      Arrays.fill(ways.weights, graph.isWeighted() ? Double.POSITIVE_INFINITY : 1);
      for (int i = 0; graph.isWeighted() && i < degree; i++) {
        if (remaining[row.get(i)] > 0) {
          int place = places[row.get(i)];
          ways.weights[place] = Math.min(ways.weights[place], row.weight(i));
        }
      }
      for (int far : ways.nodes) {
        places[far] = 0;
      }
      return ways;
    }
  }
}
