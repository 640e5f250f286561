package dev.tendril.engine.internal.procedure.input;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.BadWeightException;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.SimpleGraph;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.internal.StoredAdjacency;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.RowWriter;
import dev.tendril.engine.internal.procedure.Wording;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Selection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The part of the snapshot that a graph procedure's shared arguments choose. */
public final class Subgraph {
  public static final Parameter<EdgeChoice> EDGES =
      Parameter.predicates(
              "edges", "the edges that count, as in `p`, `p|q` or `p[dist < 400]`; without it, all")
          .optional();
  public static final Parameter<IntList> NODES =
      Parameter.nodes(
              "nodes",
              "keeps only these nodes and the edges between them; without it, every node, or with `edges` those that touch such an edge")
          .optional();
  public static final Parameter<Argument.Key> WEIGHT =
      Parameter.edgeProperty("weight", "what each edge weighs; without it, 1").optional();
  private static final Parameter<Direction> DIRECTION =
      Parameter.choice("direction", Direction.class, "how directed edges are followed")
          .orElse("out");
  private static final Parameter<Direction> EITHER_WAY = DIRECTION.orElse("both");
  private static final Parameter<Boolean> SIMPLE =
      Parameter.flag(
              "simple",
              "drops loops, and merges the edges between two nodes into the lightest, which is undirected if they lead both ways")
          .orElse("false");

  private final Call call;
  private final Adjacency asStored;

  private Subgraph(Call call, Adjacency asStored) {
    this.call = call;
    this.asStored = asStored;
  }

  /** Ends the declaration of a procedure with the shared arguments and what computes its rows. */
  public static Procedure runs(Procedure.Builder procedure, Function<Subgraph, Output> body) {
    return procedure.takes(EDGES, NODES, WEIGHT, DIRECTION, SIMPLE).runs(call -> start(call, body));
  }

  /**
   * Ends the declaration of a procedure that ignores direction unless it is asked to follow one. It
   * adds the shared arguments, and {@code body} computes the rows.
   */
  public static Procedure runsEitherWay(
      Procedure.Builder procedure, Function<Subgraph, Output> body) {
    return procedure
        .takes(EDGES, NODES, WEIGHT, EITHER_WAY, SIMPLE)
        .runs(call -> start(call, body));
  }

  /** Declares columns whose reals are sums of weights, and so whole numbers without a weight. */
  public static Procedure.Builder yieldsAmounts(Procedure.Builder procedure, Field... fields) {
    Field[] whole =
        Arrays.stream(fields)
            .map(field -> field.type() == Field.Type.REAL ? Field.integer(field.name()) : field)
            .toArray(Field[]::new);
    return procedure.yields(fields).yieldsWhen(Subgraph::countsEdges, whole);
  }

  /** Tells whether a call has no weights, so that its amounts are whole numbers. */
  public static boolean countsEdges(Call call) {
    return call.find(WEIGHT).isEmpty();
  }

  private static Output start(Call call, Function<Subgraph, Output> body) {
    if (call.find(EDGES).filter(EdgeChoice::isMisspelt).isPresent()) {
      // A misspelt predicate must not pass for an empty graph, which is acyclic, planar and so on.
      return Output.NONE;
    }
    Selection edges = call.find(EDGES).map(EdgeChoice::selection).orElse(Selection.ALL);
    Optional<Argument.Key> weight = call.find(WEIGHT);
    Adjacency graph = choose(call, weight.map(key -> edges.weightedBy(key.id())).orElse(edges));
    try {
      Weights.FINITE.checkAll(graph, call.execution());
      Adjacency chosen = call.get(SIMPLE) ? SimpleGraph.of(graph).run(call.execution()) : graph;
      return body.apply(new Subgraph(call, chosen));
    } catch (BadWeightException e) {
      throw call.error(
          e.getMessage() + " Weights are read from '" + weight.orElseThrow().name() + "'.");
    }
  }

  private static Adjacency choose(Call call, Selection edges) {
    IntList nodes = call.find(NODES).orElse(null);
    EdgeChoice choice = call.find(EDGES).orElse(null);
    if (nodes == null && choice != null) {
      return choice.filterWithNodes(StoredAdjacency.of(call.snapshot(), edges));
    }
    Adjacency whole = StoredAdjacency.withAllNodes(call.snapshot(), edges);
    whole = choice == null ? whole : choice.filter(whole);
    return nodes == null
        ? whole
        : whole.induced(IdSet.of(call.snapshot(), new IntArrayList(nodes))::contains);
  }

  public static Output truth(boolean result) {
    return Output.of(row -> row.truth(result));
  }

  public static Output list(int[] nodes) {
    return Output.each(Arrays.stream(nodes), (node, row) -> row.node(node));
  }

  public static Output groups(Partition groups) {
    return Output.each(groups.nodes(), (node, row) -> row.node(node).integer(groups.groupOf(node)));
  }

  public Call call() {
    return call;
  }

  public Direction direction() {
    return call.find(DIRECTION).orElseGet(() -> call.get(EITHER_WAY));
  }

  /** Returns the edges in the direction that was asked for. */
  public Adjacency directed() {
    return switch (direction()) {
      case OUT -> asStored;
      case IN -> asStored.reversed();
      case BOTH -> asStored.undirected();
    };
  }

  /** Returns the edges as they were written, for the algorithms that ignore direction. */
  public Adjacency asStored() {
    return asStored;
  }

  public <R> R run(Algorithm<R> algorithm) {
    return algorithm.run(call.execution());
  }

  /** Tells whether a node is in the subgraph, and warns if it is not. */
  public boolean has(int node) {
    boolean has = asStored.hasNode(node);
    if (!has) {
      call.warn(
          "The node %s is not in the subgraph that 'edges' and 'nodes' choose."
              .formatted(asStored.name(node)));
    }
    return has;
  }

  /** Returns those of some nodes that are in the subgraph, and warns once if any is not. */
  public int[] within(IntList nodes) {
    int[] inside = nodes.intStream().filter(asStored::hasNode).toArray();
    if (inside.length < nodes.size()) {
      call.warn(
          "These nodes are not in the subgraph that 'edges' and 'nodes' choose: "
              + Wording.abridge(
                  nodes
                      .intStream()
                      .filter(node -> !asStored.hasNode(node))
                      .mapToObj(asStored::name)
                      .toList()));
    }
    return inside;
  }

  /** Tells whether each of these arguments is left out or in the subgraph. */
  public boolean has(List<Parameter<Integer>> nodes) {
    return nodes.stream().flatMap(node -> call.find(node).stream()).allMatch(this::has);
  }

  /** Fills a cell that {@link #yieldsAmounts} declared. */
  public RowWriter amount(RowWriter row, double amount) {
    return countsEdges(call) ? row.integer((long) amount) : row.real(amount);
  }

  public Output edges(List<WeightedEdge> edges) {
    return Output.each(
        edges.iterator(),
        (edge, row) -> amount(row.node(edge.source()).node(edge.target()), edge.weight()));
  }
}
