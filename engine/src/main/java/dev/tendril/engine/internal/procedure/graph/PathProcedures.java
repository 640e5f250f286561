package dev.tendril.engine.internal.procedure.graph;

import static dev.tendril.engine.internal.procedure.input.Subgraph.runs;
import static dev.tendril.engine.internal.procedure.input.Subgraph.yieldsAmounts;

import dev.tendril.algorithms.paths.AllShortestPaths;
import dev.tendril.algorithms.paths.DistanceTable;
import dev.tendril.algorithms.paths.Distances;
import dev.tendril.algorithms.paths.EulerTrail;
import dev.tendril.algorithms.paths.HamiltonPath;
import dev.tendril.algorithms.paths.KShortestPaths;
import dev.tendril.algorithms.paths.Route;
import dev.tendril.algorithms.paths.ShortestPath;
import dev.tendril.algorithms.paths.ShortestPaths;
import dev.tendril.algorithms.paths.SimplePaths;
import dev.tendril.algorithms.traversal.BreadthFirst;
import dev.tendril.algorithms.traversal.Reached;
import dev.tendril.algorithms.traversal.Walk;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.table.Field;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.List;
import java.util.stream.Stream;

/** The procedures that search a graph, measure distances, or find a way through all of it. */
public final class PathProcedures {
  private static final int ANY = Integer.MAX_VALUE;
  private static final Parameter<Integer> FROM = Parameter.node("from", "the node to start at");
  private static final Parameter<Integer> START = FROM.optional();
  private static final Parameter<Integer> TO = Parameter.node("to", "the node to end at");
  private static final Parameter<Integer> OF = Parameter.node("of", "the node in the middle");
  private static final Parameter<Integer> MAX_DEPTH =
      Parameter.integer("maxDepth", 0, ANY, "the most edges to follow").optional();
  private static final Parameter<Integer> ORDER =
      Parameter.integer("order", 0, ANY, "the most edges to follow");
  private static final Parameter<Integer> MIN_DISTANCE =
      Parameter.integer("minDistance", 0, ANY, "leaves out the nodes that are fewer edges away")
          .orElse("0");
  private static final Parameter<IntList> AVOID =
      Parameter.nodes("avoid", "nodes to keep off").optional();
  private static final Parameter<Boolean> LEXICAL =
      Parameter.flag("lexical", "gives the trail whose names come first by code point")
          .orElse("false");
  private static final Parameter<Integer> K =
      Parameter.integer("k", 0, ANY, "how many paths to yield at most");
  private static final Field PATH = Field.value("path");
  private static final Field NODE = Field.node("node");
  private static final Field DEPTH = Field.integer("depth");
  private static final Field PARENT = Field.node("parent");
  private static final Field DISTANCE = Field.real("distance");

  public static final List<Procedure> ALL =
      List.of(
          runs(
              Procedure.named(
                      "bfs", "The nodes that one reaches, by their number of edges from it.")
                  .takes(FROM, MAX_DEPTH)
                  .yields(NODE, DEPTH, PARENT),
              PathProcedures::breadthFirst),
          runs(
              Procedure.named(
                      "dfs",
                      "The nodes that one reaches, in preorder, taking edges in the order added.")
                  .takes(FROM)
                  .yields(NODE, PARENT),
              PathProcedures::depthFirst),
          runs(
              Procedure.named(
                      "neighborhood", "The nodes within some edges of one, itself included.")
                  .takes(OF, ORDER, MIN_DISTANCE)
                  .yields(NODE, DEPTH),
              PathProcedures::neighborhood),
          runs(
              yieldsAmounts(
                  Procedure.named(
                          "shortestPath",
                          "The nodes along a shortest path, or no rows if there is none.")
                      .takes(FROM, TO, AVOID),
                  NODE,
                  DISTANCE),
              PathProcedures::shortestPath),
          runs(
              yieldsAmounts(
                  Procedure.named(
                          "shortestPaths",
                          "The distance to each node that one reaches. A negative cycle is an error that lists it.")
                      .takes(FROM),
                  NODE,
                  DISTANCE),
              PathProcedures::shortestPaths),
          runs(
              yieldsAmounts(
                  Procedure.named(
                      "allShortestPaths",
                      "The distance from each node to each that it reaches, itself included."),
                  Field.node("source"),
                  Field.node("target"),
                  DISTANCE),
              PathProcedures::allShortestPaths),
          runs(
              yieldsAmounts(
                  Procedure.named(
                          "kShortestPaths",
                          "The shortest paths that repeat no node, shortest first, sought only as far as they are read. Parallel edges make no extra paths.")
                      .takes(FROM, TO, K),
                  DISTANCE,
                  PATH),
              PathProcedures::kShortestPaths),
          runs(
              yieldsAmounts(
                  Procedure.named(
                          "simplePaths",
                          "All paths that repeat no node, sought only as far as they are read. There may be exponentially many.")
                      .takes(FROM, TO, MAX_DEPTH),
                  DISTANCE,
                  PATH),
              PathProcedures::simplePaths),
          runs(
              Procedure.named(
                      "eulerTrail",
                      "The nodes along a trail that takes every edge once, or no rows.")
                  .takes(START, LEXICAL)
                  .yields(NODE),
              PathProcedures::eulerTrail),
          runs(
              Procedure.named(
                      "hamiltonPath",
                      "A path through every node, or no rows. It can take exponential time.")
                  .takes(START)
                  .yields(NODE),
              PathProcedures::hamiltonPath));

  private PathProcedures() {}

  private static Output breadthFirst(Subgraph graph) {
    if (!graph.has(List.of(FROM))) {
      return Output.NONE;
    }
    Call call = graph.call();
    Reached found =
        graph.run(
            BreadthFirst.of(graph.directed(), call.get(FROM))
                .maxDepth(call.find(MAX_DEPTH).orElse(ANY)));
    return Output.indexed(
        found.size(),
        (i, row) -> row.node(found.node(i)).integer(found.depth(i)).node(found.parent(i)));
  }

  private static Output depthFirst(Subgraph graph) {
    if (!graph.has(List.of(FROM))) {
      return Output.NONE;
    }
    Reached found = graph.run(Walk.depthFirst(graph.directed(), graph.call().get(FROM)));
    return Output.indexed(found.size(), (i, row) -> row.node(found.node(i)).node(found.parent(i)));
  }

  private static Output neighborhood(Subgraph graph) {
    if (!graph.has(List.of(OF))) {
      return Output.NONE;
    }
    Call call = graph.call();
    Reached found =
        graph.run(
            BreadthFirst.of(graph.directed(), call.get(OF))
                .minDepth(call.get(MIN_DISTANCE))
                .maxDepth(call.get(ORDER)));
    return Output.indexed(
        found.size(), (i, row) -> row.node(found.node(i)).integer(found.depth(i)));
  }

  private static Output shortestPath(Subgraph graph) {
    if (!graph.has(List.of(FROM, TO))) {
      return Output.NONE;
    }
    Call call = graph.call();
    ShortestPath search = ShortestPath.of(graph.directed(), call.get(FROM), call.get(TO));
    call.find(AVOID).ifPresent(nodes -> search.avoiding(new IntOpenHashSet(nodes)::contains));
    return graph
        .run(search)
        .map(
            route ->
                Output.indexed(
                    route.size(),
                    (i, row) -> graph.amount(row.node(route.node(i)), route.distance(i))))
        .orElse(Output.NONE);
  }

  private static Output shortestPaths(Subgraph graph) {
    if (!graph.has(List.of(FROM))) {
      return Output.NONE;
    }
    Distances distances = graph.run(ShortestPaths.of(graph.directed(), graph.call().get(FROM)));
    return Output.each(
        distances.nodes(), (node, row) -> graph.amount(row.node(node), distances.to(node)));
  }

  private static Output allShortestPaths(Subgraph graph) {
    DistanceTable table = graph.run(AllShortestPaths.of(graph.directed()));
    return Output.each(
        table.nodes(),
        (source, rows) ->
            table
                .targets(source)
                .forEach(
                    target ->
                        graph.amount(
                            rows.node(source).node(target), table.distance(source, target))));
  }

  private static Output kShortestPaths(Subgraph graph) {
    if (!graph.has(List.of(FROM, TO))) {
      return Output.NONE;
    }
    Call call = graph.call();
    return routes(
        graph,
        graph
            .run(KShortestPaths.of(graph.directed(), call.get(FROM), call.get(TO)))
            .limit(call.get(K)));
  }

  private static Output simplePaths(Subgraph graph) {
    if (!graph.has(List.of(FROM, TO))) {
      return Output.NONE;
    }
    Call call = graph.call();
    SimplePaths search = SimplePaths.of(graph.directed(), call.get(FROM), call.get(TO));
    return routes(graph, graph.run(search.maxDepth(call.find(MAX_DEPTH).orElse(ANY))));
  }

  private static Output routes(Subgraph graph, Stream<Route> routes) {
    return Output.each(
        routes.iterator(),
        (route, row) -> graph.amount(row, route.weight()).path(route.nodes(), graph.call()));
  }

  private static Output eulerTrail(Subgraph graph) {
    if (!graph.has(List.of(START))) {
      return Output.NONE;
    }
    EulerTrail search = EulerTrail.of(graph.directed());
    graph.call().find(START).ifPresent(search::from);
    return Subgraph.list(
        graph.run(graph.call().get(LEXICAL) ? search.lexical() : search).orElse(new int[0]));
  }

  private static Output hamiltonPath(Subgraph graph) {
    if (!graph.has(List.of(START))) {
      return Output.NONE;
    }
    HamiltonPath search = HamiltonPath.of(graph.directed());
    graph.call().find(START).ifPresent(search::from);
    return Subgraph.list(graph.run(search).orElse(new int[0]));
  }
}
