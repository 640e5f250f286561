package dev.tendril.engine.internal.procedure.graph;

import static dev.tendril.engine.internal.procedure.input.Subgraph.runs;
import static dev.tendril.engine.internal.procedure.input.Subgraph.yieldsAmounts;

import dev.tendril.algorithms.flow.Cut;
import dev.tendril.algorithms.flow.Flow;
import dev.tendril.algorithms.flow.MaxFlow;
import dev.tendril.algorithms.flow.MinCut;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.table.Field;
import java.util.List;
import java.util.function.Function;

/** The procedures of maximum flows and minimum cuts. */
public final class FlowProcedures {
  private enum Method {
    EXACT,
    RANDOM
  }

  private static final Parameter<Integer> FROM = Parameter.node("from", "the source");
  private static final Parameter<Integer> TO = Parameter.node("to", "the sink");
  private static final Parameter<Method> METHOD =
      Parameter.choice(
              "method",
              Method.class,
              "`random` is Karger-Stein, which misses less than once in a million runs")
          .orElse("exact");
  private static final Parameter<Long> SEED =
      Parameter.longInteger("seed", "sets the random choices").orElse("0");

  public static final List<Procedure> ALL =
      List.of(
          runs(
              yieldsAmounts(
                  Procedure.named(
                          "maxFlow",
                          "The greatest flow from one node to another. Weights are capacities.")
                      .takes(FROM, TO),
                  Field.real("flow")),
              graph -> withFlow(graph, flow -> Output.of(row -> graph.amount(row, flow.value())))),
          runs(
              yieldsAmounts(
                  Procedure.named(
                          "maxFlowEdges",
                          "The edges that carry such a flow, each pointing the way it runs.")
                      .takes(FROM, TO),
                  Field.node("source"),
                  Field.node("target"),
                  Field.real("flow")),
              graph -> withFlow(graph, flow -> graph.edges(flow.edges()))),
          runs(
              yieldsAmounts(
                  Procedure.named(
                          "minCut",
                          "The least weight of edges whose removal splits the graph. Ignores direction.")
                      .takes(METHOD, SEED),
                  Field.real("weight")),
              graph -> {
                Cut cut = cut(graph);
                return Output.of(row -> graph.amount(row, cut.weight()));
              }),
          runs(
              Procedure.named("minCutSides", "The two sides of such a cut. Ignores direction.")
                  .takes(METHOD, SEED)
                  .yields(Field.node("node"), Field.integer("side")),
              graph -> Subgraph.groups(cut(graph).sides())));

  private FlowProcedures() {}

  private static Output withFlow(Subgraph graph, Function<Flow, Output> rows) {
    return graph.has(List.of(FROM, TO))
        ? rows.apply(
            graph.run(MaxFlow.of(graph.directed(), graph.call().get(FROM), graph.call().get(TO))))
        : Output.NONE;
  }

  private static Cut cut(Subgraph graph) {
    MinCut search = MinCut.of(graph.asStored());
    return graph.run(
        graph.call().get(METHOD) == Method.RANDOM ? search.random(graph.call().get(SEED)) : search);
  }
}
