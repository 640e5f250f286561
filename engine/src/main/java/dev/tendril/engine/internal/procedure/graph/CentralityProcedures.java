package dev.tendril.engine.internal.procedure.graph;

import static dev.tendril.engine.internal.procedure.input.Subgraph.runs;
import static dev.tendril.engine.internal.procedure.input.Subgraph.yieldsAmounts;

import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.centrality.Betweenness;
import dev.tendril.algorithms.centrality.Closeness;
import dev.tendril.algorithms.centrality.Degrees;
import dev.tendril.algorithms.centrality.EdgeBetweenness;
import dev.tendril.algorithms.centrality.Eigenvector;
import dev.tendril.algorithms.centrality.Harmonic;
import dev.tendril.algorithms.centrality.Hits;
import dev.tendril.algorithms.centrality.Katz;
import dev.tendril.algorithms.centrality.PageRank;
import dev.tendril.algorithms.paths.Eccentricity;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Direction;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** The procedures that score how central each node is. */
public final class CentralityProcedures {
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
  private static final Parameter<Double> ALPHA =
      Parameter.number(
              "alpha",
              0,
              Double.POSITIVE_INFINITY,
              "what each edge of a walk multiplies it by; too large a one is an error")
          .orElse("0.1");
  private static final Parameter<Double> PRECISION =
      Parameter.number("tolerance", 0, 1, "stops once the scores change by less than this share")
          .orElse("1e-12");
  private static final Parameter<Integer> MOST_ITERATIONS =
      Parameter.integer("iterations", 1, Integer.MAX_VALUE, "fails if so many do not converge")
          .orElse("10000");
  private static final Field NODE = Field.node("node");
  private static final Field SCORE = Field.real("score");

  public static final List<Procedure> ALL =
      List.of(
          runs(
              yieldsAmounts(
                  Procedure.named(
                      "degrees",
                      "The number of each node's edges, or their weight. An undirected edge counts in both columns, and so does a loop: once in each, with `direction: both` too."),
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
              graph -> scores(graph.run(Closeness.of(graph.directed())))),
          runs(
              Procedure.named(
                      "harmonic",
                      "The sum of the inverses of the distances to each node from the others.")
                  .yields(NODE, SCORE),
              graph -> scores(graph.run(Harmonic.of(graph.directed())))),
          runs(
              Procedure.named(
                      "eigenvector",
                      "A score in proportion to the sum of those of the nodes with edges to it. The squares sum to 1.")
                  .takes(PRECISION, MOST_ITERATIONS)
                  .yields(NODE, SCORE),
              CentralityProcedures::eigenvector),
          runs(
              Procedure.named(
                      "katz",
                      "The walks that end at each node, where one of k edges counts alpha^k. Not normalised.")
                  .takes(ALPHA, PRECISION, MOST_ITERATIONS)
                  .yields(NODE, SCORE),
              CentralityProcedures::katz),
          runs(
              Procedure.named(
                      "hits",
                      "How much each node points to authorities, and is pointed to by hubs. Each column sums to 1.")
                  .takes(PRECISION, MOST_ITERATIONS)
                  .yields(NODE, Field.real("hub"), Field.real("authority")),
              CentralityProcedures::hits),
          runs(
              Procedure.named(
                      "edgeBetweenness",
                      "The shortest paths along each edge, counted as by `betweenness`. Parallel edges share their score.")
                  .takes(SAMPLES, SEED)
                  .yields(Field.node("source"), Field.node("target"), SCORE),
              CentralityProcedures::edgeBetweenness),
          runs(
              yieldsAmounts(
                  Procedure.named(
                      "eccentricity",
                      "The distance from each node to the furthest that it reaches."),
                  NODE,
                  Field.real("eccentricity")),
              CentralityProcedures::eccentricity));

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

  private static Output eigenvector(Subgraph graph) {
    Call call = graph.call();
    return scores(
        graph.run(
            Eigenvector.of(graph.directed())
                .tolerance(call.get(PRECISION))
                .iterations(call.get(MOST_ITERATIONS))));
  }

  private static Output katz(Subgraph graph) {
    Call call = graph.call();
    return scores(
        graph.run(
            Katz.of(graph.directed())
                .alpha(call.get(ALPHA))
                .tolerance(call.get(PRECISION))
                .iterations(call.get(MOST_ITERATIONS))));
  }

  private static Output hits(Subgraph graph) {
    Call call = graph.call();
    Hits.Scores scores =
        graph.run(
            Hits.of(graph.directed())
                .tolerance(call.get(PRECISION))
                .iterations(call.get(MOST_ITERATIONS)));
    return Output.each(
        scores.hubs().nodes(),
        (node, row) ->
            row.node(node).real(scores.hubs().score(node)).real(scores.authorities().score(node)));
  }

  private static Output edgeBetweenness(Subgraph graph) {
    // Turning all edges round changes no edge's score, only the order of its ends.
    EdgeBetweenness ranking =
        EdgeBetweenness.of(graph.direction() == Direction.IN ? graph.asStored() : graph.directed());
    graph.call().find(SAMPLES).ifPresent(count -> ranking.samples(count, graph.call().get(SEED)));
    return Output.each(
        graph.run(ranking).iterator(),
        (each, row) ->
            row.node(each.edge().source()).node(each.edge().target()).real(each.score()));
  }

  private static Output eccentricity(Subgraph graph) {
    NodeScores scores = graph.run(Eccentricity.of(graph.directed()));
    return Output.each(
        scores.nodes(), (node, row) -> graph.amount(row.node(node), scores.score(node)));
  }

  private static Output betweenness(Subgraph graph) {
    Betweenness ranking = Betweenness.of(graph.directed());
    graph.call().find(SAMPLES).ifPresent(count -> ranking.samples(count, graph.call().get(SEED)));
    return scores(graph.run(ranking));
  }
}
