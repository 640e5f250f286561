package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.internal.DisjointSets;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.structure.SpanningForest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Splits the nodes into k clusters so that the lightest edge between two clusters is as heavy as
 * can be, ignoring direction. This is single-linkage clustering; k must lie between the number of
 * components and that of nodes.
 *
 * <p>The {@link SpanningForest} less its heaviest edges. O(m log n) time, O(n) memory.
 */
public final class MaxSpacingClusters implements Algorithm<Clusters> {
  private final Adjacency graph;
  private final int count;

  private MaxSpacingClusters(Adjacency graph, int count) {
    this.graph = graph;
    this.count = count;
  }

  public static MaxSpacingClusters of(Adjacency graph, int count) {
    Checks.atLeast(1, count, "The number of clusters");
    return new MaxSpacingClusters(graph, count);
  }

  @Override
  public Clusters run(Execution execution) {
    List<WeightedEdge> forest = SpanningForest.of(graph).run(execution);
    BitSet nodes = graph.nodes();
    int kept = nodes.cardinality() - count;
    Checks.that(
        kept >= 0 && kept <= forest.size(),
        "The number of clusters must lie between the graph's %s components and its %s nodes"
            .formatted(nodes.cardinality() - forest.size(), nodes.cardinality()),
        count);
    DisjointSets clusters = new DisjointSets(graph.nodeLimit());
    forest.subList(0, kept).forEach(edge -> clusters.join(edge.source(), edge.target()));
    int[] labels = new int[graph.nodeLimit()];
    Arrays.setAll(labels, node -> nodes.get(node) ? clusters.find(node) : -1);
    return new Clusters(
        Partition.byLabel(labels),
        kept < forest.size() ? forest.get(kept).weight() : Double.POSITIVE_INFINITY);
  }
}
