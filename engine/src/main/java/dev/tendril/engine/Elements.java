package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.convert.JavaValues;
import dev.tendril.engine.internal.function.NodeLabels;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A snapshot's single nodes, edges and statements. Arguments are those of a {@link Transaction}. A
 * node that is not there has no edges and no properties. Where no predicate is given, any counts.
 * An undirected edge leads both ways.
 */
public final class Elements {
  private record Value(Node source, Node predicate, Term target, Optional<Node> graph)
      implements Statement {
    @Override
    public Optional<Literal> property(String key) {
      return Optional.empty();
    }
  }

  private final Graph graph;

  Elements(Graph graph) {
    this.graph = graph;
  }

  /** Looks a node up. */
  public Optional<NodeHandle> find(Object node) {
    return graph.readSnapshot(
        snapshot -> {
          int id = Arguments.find(snapshot, node);
          return id == ABSENT ? Optional.empty() : Optional.of(Handles.ofNode(id, snapshot));
        });
  }

  public Edge edge(EdgeHandle handle) {
    return graph.readSnapshot(snapshot -> new Edge(graph, Arguments.edge(snapshot, handle)));
  }

  public NodeCursor nodes() {
    return new NodeCursor(graph);
  }

  /** Returns all edges, in the order added. */
  public EdgeCursor edges() {
    return graph.readSnapshot(
        snapshot ->
            new EdgeCursor(
                graph,
                snapshot.edgeCount(),
                () -> storedEdges(snapshot).mapToLong(StoredEdge::id)));
  }

  public EdgeCursor edgesFrom(Object node, Object... predicates) {
    return row(node, predicates, Direction.OUT);
  }

  public EdgeCursor edgesTo(Object node, Object... predicates) {
    return row(node, predicates, Direction.IN);
  }

  /** Returns the edges that start or end at a node, each once. */
  public EdgeCursor edgesAt(Object node, Object... predicates) {
    return row(node, predicates, Direction.BOTH);
  }

  /** Returns the edges that lead from one node to another. */
  public EdgeCursor edgesBetween(Object source, Object target, Object... predicates) {
    return graph.readSnapshot(snapshot -> between(snapshot, source, target, predicates));
  }

  private EdgeCursor between(Snapshot snapshot, Object source, Object target, Object[] predicates) {
    int from = Arguments.find(snapshot, source);
    int to = Arguments.find(snapshot, target);
    long[] ids =
        Arrays.stream(selection(predicates).predicates(snapshot.predicateLimit()))
            .filter(predicate -> from != ABSENT && to != ABSENT)
            .mapToObj(predicate -> snapshot.edgesBetween(from, predicate, to))
            .flatMapToLong(Arrays::stream)
            .toArray();
    return new EdgeCursor(graph, ids.length, () -> Arrays.stream(ids));
  }

  /** Tells whether an edge leads from one node to another, in logarithmic time a predicate. */
  public boolean hasEdge(Object source, Object target, Object... predicates) {
    return edgesBetween(source, target, predicates).size() > 0;
  }

  public boolean hasEdgeEitherWay(Object one, Object other, Object... predicates) {
    return hasEdge(one, other, predicates) || hasEdge(other, one, predicates);
  }

  /**
   * Returns a node's labels: its values of {@code labels} and {@code labelV}, and the local names
   * of its types.
   */
  public List<String> labels(Object node) {
    return graph.readSnapshot(
        snapshot -> {
          int id = Arguments.find(snapshot, node);
          return id == ABSENT ? List.of() : NodeLabels.of(id, snapshot);
        });
  }

  /** Returns the values of a node's property, in the order added. */
  public List<Literal> values(Object node, Object predicate) {
    return graph.readSnapshot(
        snapshot -> {
          int id = Arguments.find(snapshot, node);
          Rows rows = snapshot.values(selection(predicate), Direction.OUT);
          return IntStream.range(0, id == ABSENT ? 0 : rows.moveTo(id))
              .mapToObj(i -> snapshot.literal(rows.get(i)))
              .toList();
        });
  }

  /**
   * Returns the one value of a node's property, if it has any, read as {@link Row#value(String,
   * Class)} reads a cell.
   *
   * @throws NoSuchElementException also if the property has several values
   */
  public <T> Optional<T> property(Object node, Object predicate, Class<T> type) {
    List<Literal> values = values(node, predicate);
    if (values.size() > 1) {
      throw JavaValues.mismatch(type, "property", predicate.toString(), values.size() + " values");
    }
    return JavaValues.read(values.stream().findFirst(), type, "property", predicate.toString());
  }

  /** Returns every edge and then every node's properties, once for each graph they stand in. */
  public Stream<Statement> statements() {
    return Stream.concat(
        graph.<Statement>stream(
            snapshot -> storedEdges(snapshot).map(edge -> new Edge(graph, edge))),
        graph.stream(
            snapshot ->
                IntStream.range(0, snapshot.nodeLimit())
                    .boxed()
                    .flatMap(node -> valuesOf(snapshot, node))));
  }

  /** Returns the predicates that some statement has. */
  public List<Node> predicates() {
    return graph.readSnapshot(
        snapshot ->
            IntStream.range(0, snapshot.predicateLimit())
                .filter(id -> snapshot.edgeCount(id) + snapshot.valueCount(id) > 0)
                .mapToObj(snapshot::predicate)
                .toList());
  }

  /** Returns the names of the graphs that hold some statement. */
  public List<Node> namedGraphs() {
    return graph.readSnapshot(
        snapshot ->
            IntStream.range(DEFAULT_GRAPH + 1, snapshot.graphLimit())
                .filter(id -> snapshot.statementCount(id) > 0)
                .mapToObj(snapshot::graph)
                .toList());
  }

  private static Stream<StoredEdge> storedEdges(Snapshot snapshot) {
    return StreamSupport.stream(
        Spliterators.spliterator(snapshot.allEdges(), snapshot.edgeCount(), Spliterator.ORDERED),
        false);
  }

  private static Stream<Statement> valuesOf(Snapshot snapshot, int node) {
    Rows rows = snapshot.values(Selection.ALL.perGraph(), Direction.OUT);
    return IntStream.range(0, rows.moveTo(node))
        .mapToObj(
            i ->
                new Value(
                    snapshot.node(node),
                    snapshot.predicate(rows.predicate(i)),
                    snapshot.literal(rows.get(i)),
                    Optional.of(rows.graph(i))
                        .filter(id -> id != DEFAULT_GRAPH)
                        .map(snapshot::graph)));
  }

  private EdgeCursor row(Object node, Object[] predicates, Direction direction) {
    return graph.readSnapshot(
        snapshot -> {
          int id = Arguments.find(snapshot, node);
          Rows rows = snapshot.edges(selection(predicates).perGraph(), direction);
          int length = id == ABSENT ? 0 : rows.moveTo(id);
          return new EdgeCursor(
              graph, length, () -> IntStream.range(0, length).mapToLong(rows::edge));
        });
  }

  /** The caller must have a pin. */
  private Selection selection(Object... predicates) {
    Catalog catalog = graph.requireOpen();
    return predicates.length == 0
        ? Selection.ALL
        : Selection.of(
            Arrays.stream(predicates)
                .mapToInt(
                    name -> catalog.snapshot().predicateId(Arguments.predicate(catalog, name)))
                .toArray());
  }
}
