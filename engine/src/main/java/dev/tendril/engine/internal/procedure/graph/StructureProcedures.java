package dev.tendril.engine.internal.procedure.graph;

import static dev.tendril.engine.internal.procedure.input.Subgraph.runs;
import static dev.tendril.engine.internal.procedure.input.Subgraph.truth;
import static dev.tendril.engine.internal.procedure.input.Subgraph.yieldsAmounts;

import dev.tendril.algorithms.community.GraphSummary;
import dev.tendril.algorithms.structure.ArticulationPoints;
import dev.tendril.algorithms.structure.Bridges;
import dev.tendril.algorithms.structure.Cliques;
import dev.tendril.algorithms.structure.Coloring;
import dev.tendril.algorithms.structure.Components;
import dev.tendril.algorithms.structure.CoreNumbers;
import dev.tendril.algorithms.structure.Cores;
import dev.tendril.algorithms.structure.Cycle;
import dev.tendril.algorithms.structure.Matching;
import dev.tendril.algorithms.structure.Planarity;
import dev.tendril.algorithms.structure.SpanningForest;
import dev.tendril.algorithms.structure.StrongComponents;
import dev.tendril.algorithms.structure.TopologicalSort;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.table.Field;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The procedures that tell how a graph hangs together. */
public final class StructureProcedures {
  private static final Parameter<Integer> CONTAINING =
      Parameter.node("containing", "asks for a cycle of the fewest edges through this node")
          .optional();
  private static final Parameter<Integer> COLORS =
      Parameter.integer("k", 1, Integer.MAX_VALUE, "the number of colours");
  private static final Parameter<Integer> MIN_SIZE =
      Parameter.integer("minSize", 0, Integer.MAX_VALUE, "leaves out the cliques of fewer nodes")
          .orElse("1");
  private static final Field NODE = Field.node("node");
  private static final Field COMPONENT = Field.integer("component");

  public static final List<Procedure> ALL =
      List.of(
          runs(
              Procedure.named(
                      "components", "The groups of nodes that edges join. Ignores direction.")
                  .yields(NODE, COMPONENT),
              graph -> Subgraph.groups(graph.run(Components.of(graph.asStored())))),
          runs(
              Procedure.named("strongComponents", "The groups of nodes that all reach one another.")
                  .yields(NODE, COMPONENT),
              graph -> Subgraph.groups(graph.run(StrongComponents.of(graph.directed())))),
          runs(
              Procedure.named(
                      "topologicalSort",
                      "The nodes, sources first. A cycle or an undirected edge is an error that lists it.")
                  .yields(NODE),
              graph -> Subgraph.list(graph.run(TopologicalSort.of(graph.directed())))),
          runs(
              Procedure.named("cycle", "The nodes of one cycle, each once, or no rows.")
                  .takes(CONTAINING)
                  .yields(NODE),
              StructureProcedures::cycle),
          runs(
              question("isAcyclic", "Whether there is no cycle. An undirected edge alone is none."),
              graph -> truth(graph.run(Cycle.of(graph.directed())).isEmpty())),
          runs(
              question(
                  "isUnicyclic",
                  "Whether the graph is connected and has one cycle. Ignores direction."),
              graph ->
                  truth(Components.of(graph.asStored()).isUnicyclic(graph.call().execution()))),
          runs(
              question("isConnected", "Whether there is exactly one component. Ignores direction."),
              graph ->
                  truth(Components.of(graph.asStored()).isConnected(graph.call().execution()))),
          runs(
              question(
                  "isBipartite",
                  "Whether two colours keep the ends of every edge apart. Ignores direction."),
              graph -> isColorable(graph, 2)),
          runs(
              question(
                      "isMultipartite",
                      "Whether k colours do so, which can take exponential time. Ignores direction.")
                  .takes(COLORS),
              graph -> isColorable(graph, graph.call().get(COLORS))),
          runs(
              question(
                  "isPlanar",
                  "Whether the graph can be drawn without crossings. Ignores direction."),
              graph -> truth(graph.run(Planarity.of(graph.asStored())))),
          runs(
              edges("bridges", "The edges whose removal splits a component. Ignores direction."),
              graph -> graph.edges(graph.run(Bridges.of(graph.asStored())))),
          runs(
              edges(
                  "spanningForest",
                  "The lightest edges that keep each component together. Ignores direction."),
              graph -> graph.edges(graph.run(SpanningForest.of(graph.asStored())))),
          runs(
              Procedure.named(
                      "articulationPoints",
                      "The nodes whose removal splits a component. Ignores direction.")
                  .yields(NODE),
              graph -> Subgraph.list(graph.run(ArticulationPoints.of(graph.asStored())))),
          runs(
              Procedure.named(
                      "cliques",
                      "The maximal cliques, sought only as far as they are read. Ignores direction.")
                  .takes(MIN_SIZE)
                  .yields(Field.integer("clique"), NODE),
              StructureProcedures::cliques),
          runs(
              Procedure.named(
                      "coreNumbers",
                      "Each node's deepest k-core. Ignores direction, loops and parallel edges.")
                  .yields(NODE, Field.integer("core")),
              StructureProcedures::coreNumbers),
          runs(
              Procedure.named(
                      "matching",
                      "As many edges as can be had of which no two share an end. Ignores direction and weights.")
                  .yields(Field.node("source"), Field.node("target")),
              graph ->
                  Output.each(
                      graph.run(Matching.of(graph.asStored())).iterator(),
                      (edge, row) -> row.node(edge.source()).node(edge.target()))),
          runs(
              Procedure.named(
                      "graphSummary",
                      "Figures of the whole graph. The diameter is the longest distance that is finite, and alone uses weights. The assortativity is empty if degrees never vary.")
                  .yields(summaryColumns(Field.real("diameter")))
                  .yieldsWhen(Subgraph::countsEdges, summaryColumns(Field.integer("diameter"))),
              StructureProcedures::summary));

  private StructureProcedures() {}

  private static Procedure.Builder question(String name, String help) {
    return Procedure.named(name, help).yields(Field.value("result"));
  }

  private static Procedure.Builder edges(String name, String help) {
    return yieldsAmounts(
        Procedure.named(name, help),
        Field.node("source"),
        Field.node("target"),
        Field.real("weight"));
  }

  private static Field[] summaryColumns(Field diameter) {
    return new Field[] {
      Field.integer("nodes"),
      Field.integer("edges"),
      Field.real("density"),
      diameter,
      Field.value("assortativity"),
      Field.real("transitivity")
    };
  }

  private static Output summary(Subgraph graph) {
    GraphSummary.Figures figures = graph.run(GraphSummary.of(graph.directed()));
    return Output.of(
        row ->
            graph
                .amount(
                    row.integer(figures.nodes()).integer(figures.edges()).real(figures.density()),
                    figures.diameter())
                .realOrEmpty(figures.assortativity())
                .real(figures.transitivity()));
  }

  private static Output isColorable(Subgraph graph, int colors) {
    return truth(graph.run(Coloring.of(graph.asStored(), colors)).isPresent());
  }

  private static Output cycle(Subgraph graph) {
    if (!graph.has(List.of(CONTAINING))) {
      return Output.NONE;
    }
    Cycle search = Cycle.of(graph.directed());
    graph.call().find(CONTAINING).ifPresent(search::containing);
    return Subgraph.list(graph.run(search).orElse(new int[0]));
  }

  private static Output cliques(Subgraph graph) {
    AtomicLong listed = new AtomicLong();
    return Output.each(
        graph.run(Cliques.of(graph.asStored()).minSize(graph.call().get(MIN_SIZE))).iterator(),
        (clique, rows) -> {
          long number = listed.getAndIncrement();
          Arrays.stream(clique).forEach(node -> rows.integer(number).node(node));
        });
  }

  private static Output coreNumbers(Subgraph graph) {
    Cores cores = graph.run(CoreNumbers.of(graph.asStored()));
    return Output.each(
        graph.asStored().nodes().stream(),
        (node, row) -> row.node(node).integer(cores.coreOf(node)));
  }
}
