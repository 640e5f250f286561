package dev.tendril.engine.internal.procedure;

import static dev.tendril.engine.internal.procedure.Subgraph.runs;

import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.community.Clusters;
import dev.tendril.algorithms.community.LabelPropagation;
import dev.tendril.algorithms.community.Leiden;
import dev.tendril.algorithms.community.MaxSpacingClusters;
import dev.tendril.algorithms.community.TriangleCounts;
import dev.tendril.algorithms.community.Triangles;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Literal;
import java.util.List;

/** The procedures that find groups of closely tied nodes. */
final class CommunityProcedures {
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer(
          "iterations",
          0,
          Integer.MAX_VALUE,
          "how often all nodes take the commonest label around them");
  private static final Parameter<Double> RESOLUTION =
      Parameter.number(
              "resolution", 0, Double.POSITIVE_INFINITY, "a higher one gives smaller communities")
          .orElse("1");
  private static final Parameter<Long> SEED =
      Parameter.longInteger("seed", "sets the random choices").orElse("0");
  private static final Parameter<Integer> CLUSTERS =
      Parameter.integer(
          "k",
          1,
          Integer.MAX_VALUE,
          "the number of clusters, from that of components to that of nodes");
  private static final Field NODE = Field.node("node");
  private static final Field COMMUNITY = Field.integer("community");

  static final List<Procedure> ALL =
      List.of(
          runs(
              Procedure.named(
                      "triangles",
                      "Each node's triangles and clustering coefficient. Ignores direction, loops and parallel edges.")
                  .yields(NODE, Field.integer("triangles"), Field.real("clustering")),
              CommunityProcedures::triangles),
          runs(
              Procedure.named(
                      "labelPropagation",
                      "Communities as LDBC Graphalytics defines them, ties going to the smallest name. Ignores direction.")
                  .takes(ITERATIONS)
                  .yields(NODE, COMMUNITY),
              graph ->
                  Subgraph.groups(
                      graph.run(
                          LabelPropagation.of(graph.asStored(), graph.call().get(ITERATIONS))))),
          runs(
              Procedure.named(
                      "leiden", "Connected communities of high modularity. Ignores direction.")
                  .takes(RESOLUTION, SEED)
                  .yields(NODE, COMMUNITY),
              CommunityProcedures::leiden),
          runs(
              Procedure.named(
                      "maxSpacingClusters",
                      "The k clusters that lie furthest apart, and the lightest edge between two, if any. Ignores direction.")
                  .takes(CLUSTERS)
                  .yields(NODE, Field.integer("cluster"), Field.value("spacing")),
              CommunityProcedures::clusters));

  private CommunityProcedures() {}

  private static Output triangles(Subgraph graph) {
    TriangleCounts counts = graph.run(Triangles.of(graph.asStored()));
    return Output.each(
        counts.nodes(),
        (node, row) -> row.node(node).integer(counts.at(node)).real(counts.clustering(node)));
  }

  private static Output leiden(Subgraph graph) {
    Leiden search =
        Leiden.of(graph.asStored())
            .resolution(graph.call().get(RESOLUTION))
            .seed(graph.call().get(SEED));
    return Subgraph.groups(graph.run(search).partition());
  }

  private static Output clusters(Subgraph graph) {
    Clusters clusters =
        graph.run(MaxSpacingClusters.of(graph.asStored(), graph.call().get(CLUSTERS)));
    Partition groups = clusters.partition();
    Literal spacing = Double.isFinite(clusters.spacing()) ? Literal.of(clusters.spacing()) : null;
    return Output.each(
        groups.nodes(), (node, row) -> row.node(node).integer(groups.groupOf(node)).value(spacing));
  }
}
