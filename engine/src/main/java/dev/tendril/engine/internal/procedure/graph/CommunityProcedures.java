package dev.tendril.engine.internal.procedure.graph;

import static dev.tendril.engine.internal.procedure.input.Subgraph.runs;

import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.community.AsyncLabelPropagation;
import dev.tendril.algorithms.community.Clusters;
import dev.tendril.algorithms.community.LabelPropagation;
import dev.tendril.algorithms.community.Leiden;
import dev.tendril.algorithms.community.MaxSpacingClusters;
import dev.tendril.algorithms.community.Modularity;
import dev.tendril.algorithms.community.TriangleCounts;
import dev.tendril.algorithms.community.Triangles;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.PredictionTargets;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The procedures that find groups of closely tied nodes. */
public final class CommunityProcedures {
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer(
              "iterations",
              0,
              Integer.MAX_VALUE,
              "how often all nodes at once take the commonest label around them; without it, they do so one by one until none would change")
          .optional();
  private static final Parameter<Node> LABELS =
      Parameter.property(
              "labels",
              "fixes the nodes that have this property and spreads its values, which a column `label` then gives; not with `iterations`")
          .optional();
  private static final Parameter<Node> GROUPING =
      Parameter.property("community", "the property that gives each node's group");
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

  public static final List<Procedure> ALL =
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
                      "Communities in which each node has the commonest label around it. With `iterations` they are LDBC Graphalytics's, ties going to the smallest name. Ignores direction.")
                  .takes(ITERATIONS, LABELS, SEED)
                  .yields(NODE, COMMUNITY)
                  .yieldsWhen(
                      call -> call.find(LABELS).isPresent(), NODE, COMMUNITY, Field.value("label")),
              CommunityProcedures::propagate),
          runs(
              Procedure.named(
                      "leiden", "Connected communities of high modularity. Ignores direction.")
                  .takes(RESOLUTION, SEED)
                  .yields(NODE, COMMUNITY),
              CommunityProcedures::leiden),
          runs(
              Procedure.named(
                      "modularity",
                      "How much more weight lies within stored groups than chance would put there. `direction: both` gives the figure that `leiden` raises.")
                  .takes(GROUPING, RESOLUTION)
                  .yields(Field.real("modularity")),
              CommunityProcedures::modularity),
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

  private static Output propagate(Subgraph graph) {
    Call call = graph.call();
    if (call.find(ITERATIONS).isPresent()) {
      if (call.find(LABELS).isPresent()) {
        throw call.error(
            "Labels spread until they settle. Give 'labels' or 'iterations', not both.");
      }
      return Subgraph.groups(
          graph.run(LabelPropagation.of(graph.asStored(), call.get(ITERATIONS))));
    }
    AsyncLabelPropagation spread = AsyncLabelPropagation.of(graph.asStored()).seed(call.get(SEED));
    int[] nodes = graph.asStored().nodes().stream().toArray();
    if (call.find(LABELS).isEmpty()) {
      return Subgraph.groups(graph.run(spread));
    }
    if (nodes.length == 0) {
      return Output.NONE;
    }
    PredictionTargets labels = new PredictionTargets(call, call.get(LABELS));
    labels.requireAny(nodes);
    BitSet seeded = new BitSet();
    Arrays.stream(nodes).filter(labels::has).forEach(seeded::set);
    Partition given = labels.groups(seeded);
    Partition groups = graph.run(spread.from(given));
    @Nullable Term[] names = new Term[groups.count()];
    given.nodes().forEach(node -> names[groups.groupOf(node)] = labels.label(node));
    return Output.each(
        groups.nodes(),
        (node, row) ->
            row.node(node).integer(groups.groupOf(node)).value(names[groups.groupOf(node)]));
  }

  private static Output modularity(Subgraph graph) {
    Call call = graph.call();
    Partition groups =
        new PredictionTargets(call, call.get(GROUPING)).groups(graph.asStored().nodes());
    double modularity =
        graph.run(Modularity.of(graph.directed(), groups).resolution(call.get(RESOLUTION)));
    return Output.of(row -> row.real(modularity));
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
