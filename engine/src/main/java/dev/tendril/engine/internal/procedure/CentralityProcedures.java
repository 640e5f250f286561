package dev.tendril.engine.internal.procedure;

import static dev.tendril.engine.internal.procedure.Subgraph.runs;
import static dev.tendril.engine.internal.procedure.Subgraph.yieldsAmounts;

import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.centrality.Betweenness;
import dev.tendril.algorithms.centrality.Closeness;
import dev.tendril.algorithms.centrality.Degrees;
import dev.tendril.algorithms.centrality.PageRank;
import dev.tendril.engine.internal.table.Field;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** The procedures that score how central each node is. */
final class CentralityProcedures {
  private static final Parameter<Double> DAMPING =
      Parameter.number(
              "damping", 0, 1, "the chance of going on without a restart; 1 needs `iterations`")
          .orElse("0.85");
  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              0,
              Double.POSITIVE_INFINITY,
              "stops once the scores change by less than this in all")
          .orElse("1e-9");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 0, Integer.MAX_VALUE, "runs exactly this many").optional();
  private static final Parameter<IntList> FROM =
      Parameter.nodes(
              "from", "restarts only here, and sends here the rank of nodes without a way on")
          .optional();
  private static final Parameter<Integer> SAMPLES =
      Parameter.integer("samples", 1, Integer.MAX_VALUE, "estimates from this many random sources")
          .optional();
  private static final Parameter<Long> SEED =
      Parameter.longInteger("seed", "chooses those sources").orElse("0");
  private static final Field NODE = Field.node("node");
  private static final Field SCORE = Field.real("score");

  static final List<Procedure> ALL =
      List.of(
          runs(
              yieldsAmounts(
                  Procedure.named(
                      "degrees",
                      "The number of each node's edges, or their weight. An undirected edge counts in both columns."),
                  NODE,
                  Field.real("in"),
                  Field.real("out")),
              CentralityProcedures::degrees),
          runs(
              Procedure.named(
                      "pageRank",
                      "The share of time a random walker spends on each node, leaving by weight. Sums to 1.")
                  .takes(DAMPING, TOLERANCE, ITERATIONS, FROM)
                  .yields(NODE, SCORE),
              CentralityProcedures::pageRank),
          runs(
              Procedure.named(
                      "betweenness",
                      "The shortest paths through each node, not normalised. In an undirected graph a pair counts once.")
                  .takes(SAMPLES, SEED)
                  .yields(NODE, SCORE),
              CentralityProcedures::betweenness),
          runs(
              Procedure.named(
                      "closeness",
                      "The inverse of the mean distance from each node, times the share of nodes it reaches.")
                  .yields(NODE, SCORE),
              graph -> scores(graph.run(Closeness.of(graph.directed())))));

  private CentralityProcedures() {}

  private static Output scores(NodeScores scores) {
    return Output.each(scores.nodes(), (node, row) -> row.node(node).real(scores.score(node)));
  }

  private static Output degrees(Subgraph graph) {
    NodeScores in = graph.run(Degrees.incoming(graph.directed()));
    NodeScores out = graph.run(Degrees.outgoing(graph.directed()));
    return Output.each(
        in.nodes(),
        (node, row) -> graph.amount(graph.amount(row.node(node), in.score(node)), out.score(node)));
  }

  private static Output pageRank(Subgraph graph) {
    Call call = graph.call();
    PageRank ranking =
        PageRank.of(graph.directed()).damping(call.get(DAMPING)).tolerance(call.get(TOLERANCE));
    call.find(ITERATIONS).ifPresent(ranking::iterations);
    int[] restarts =
        call.find(FROM).map(nodes -> nodes.intStream().filter(graph::has).toArray()).orElse(null);
    if (restarts != null && restarts.length == 0) {
      return Output.NONE;
    }
    return scores(graph.run(restarts == null ? ranking : ranking.from(restarts)));
  }

  private static Output betweenness(Subgraph graph) {
    Betweenness ranking = Betweenness.of(graph.directed());
    graph.call().find(SAMPLES).ifPresent(count -> ranking.samples(count, graph.call().get(SEED)));
    return scores(graph.run(ranking));
  }
}
