package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Condensed;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Tally;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One round of Leiden: move nodes, refine the communities into parts, merge the parts, repeat. */
final class LeidenRound {
  /** A move must gain this share of a node's volume, or rounding could move it back and forth. */
  private static final double ROUNDING = 1e-12;

  private final Condensed original;
  private final Random random;
  private final Pulse pulse;
  private final Tally ties;
  private final double totalVolume;

  /** The weight expected between two groups, for each unit of the product of their volumes. */
  private final double expected;

  LeidenRound(Condensed original, double resolution, Random random, Pulse pulse) {
    this.original = original;
    this.random = random;
    this.pulse = pulse;
    ties = new Tally(original.size());
    totalVolume = IntStream.range(0, original.size()).mapToDouble(original::volume).sum();
    expected = totalVolume == 0 ? 0 : resolution / totalVolume;
  }

  Communities improve(int[] start) {
    Condensed graph = original;
    int[] communities = start;
    int[] mergedInto = IntStream.range(0, graph.size()).toArray();
    while (true) {
      move(graph, communities);
      Partition moved = Partition.byLabel(communities);
      Partition parts = refine(graph, communities);
      if (parts.count() == graph.size()) {
        // Nothing merges, so the nodes of this level are the connected communities.
        return new Communities(Partition.byLabel(mergedInto), modularity(graph));
      }
      int[] groups = parts.nodes().map(parts::groupOf).toArray();
      Arrays.setAll(mergedInto, node -> groups[mergedInto[node]]);
      communities = new int[parts.count()];
      for (int node = 0; node < groups.length; node++) {
        communities[groups[node]] = moved.groupOf(node);
      }
      graph = graph.merge(groups, parts.count());
    }
  }

  private double modularity(Condensed communities) {
    double sum = 0;
    for (int node = 0; node < communities.size(); node++) {
      double volume = communities.volume(node);
      sum += volume - communities.degree(node) - expected * volume * volume;
    }
    return totalVolume == 0 ? 0 : sum / totalVolume;
  }

  /** Moves nodes to the community that gains most, looking again at those whose neighbour left. */
  private void move(Condensed graph, int[] communities) {
    double[] volumes = volumes(graph, communities);
    int[] sizes = new int[graph.size()];
    Arrays.stream(communities).forEach(community -> sizes[community]++);
    IntArrayList empty =
        IntArrayList.toList(IntStream.range(0, sizes.length).filter(c -> sizes[c] == 0));
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue(graph.size());
    Arrays.stream(shuffled(graph)).forEach(queue::enqueue);
    boolean[] settled = new boolean[graph.size()];
    while (!queue.isEmpty()) {
      int node = queue.dequeueInt();
      settled[node] = true;
      int old = communities[node];
      volumes[old] -= graph.volume(node);
      if (--sizes[old] == 0) {
        volumes[old] = 0;
        empty.push(old);
      }
      int best = bestCommunity(graph, node, communities, volumes, empty.topInt());
      volumes[best] += graph.volume(node);
      if (sizes[best]++ == 0) {
        empty.popInt();
      }
      communities[node] = best;
      for (int arc = graph.start(node); best != old && arc < graph.start(node + 1); arc++) {
        int far = graph.end(arc);
        if (settled[far] && communities[far] != best) {
          settled[far] = false;
          queue.enqueue(far);
        }
      }
    }
  }

  private int bestCommunity(
      Condensed graph, int node, int[] communities, double[] volumes, int empty) {
    pulse.add(graph.start(node + 1) - graph.start(node) + 1L);
    for (int arc = graph.start(node); arc < graph.start(node + 1); arc++) {
      ties.add(communities[graph.end(arc)], graph.weight(arc));
    }
    ties.add(empty, 0);
    double cost = expected * graph.volume(node);
    int best = communities[node];
    double most = ties.sum(best) - cost * volumes[best] + ROUNDING * graph.volume(node);
    for (int i = 0; i < ties.size(); i++) {
      double gain = ties.sum(ties.id(i)) - cost * volumes[ties.id(i)];
      if (gain > most) {
        most = gain;
        best = ties.id(i);
      }
    }
    ties.clear();
    return best;
  }

  /** Grows parts inside each community from single nodes, joining only what is well connected. */
  private Partition refine(Condensed graph, int[] communities) {
    double[] wholes = volumes(graph, communities);
    int[] parts = IntStream.range(0, graph.size()).toArray();
    double[] volumes = volumes(graph, parts);
    // The weight between each part and the rest of its community.
    double[] borders = new double[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      for (int arc = graph.start(node); arc < graph.start(node + 1); arc++) {
        borders[node] += communities[graph.end(arc)] == communities[node] ? graph.weight(arc) : 0;
      }
    }
    IntPredicate wellConnected =
        part ->
            borders[part] + ROUNDING * volumes[part]
                >= expected * volumes[part] * (wholes[communities[part]] - volumes[part]);
    boolean[] grown = new boolean[graph.size()];
    for (int node : shuffled(graph)) {
      if (grown[node] || !wellConnected.test(node)) {
        continue;
      }
      pulse.add(graph.start(node + 1) - graph.start(node) + 1L);
      for (int arc = graph.start(node); arc < graph.start(node + 1); arc++) {
        if (communities[graph.end(arc)] == communities[node] && graph.weight(arc) > 0) {
          ties.add(parts[graph.end(arc)], graph.weight(arc));
        }
      }
      double most = -ROUNDING * volumes[node];
      for (int i = 0; i < ties.size(); i++) {
        int part = ties.id(i);
        double gain = ties.sum(part) - expected * volumes[node] * volumes[part];
        if (gain > most && wellConnected.test(part)) {
          most = gain;
          parts[node] = part;
        }
      }
      if (parts[node] != node) {
        grown[parts[node]] = true;
        volumes[parts[node]] += volumes[node];
        borders[parts[node]] += borders[node] - 2 * ties.sum(parts[node]);
      }
      ties.clear();
    }
    return Partition.byLabel(parts);
  }

  private static double[] volumes(Condensed graph, int[] groups) {
    double[] volumes = new double[graph.size()];
    for (int node = 0; node < groups.length; node++) {
      volumes[groups[node]] += graph.volume(node);
    }
    return volumes;
  }

  private int[] shuffled(Condensed graph) {
    return IntArrays.shuffle(IntStream.range(0, graph.size()).toArray(), random);
  }
}
