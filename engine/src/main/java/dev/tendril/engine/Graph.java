package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.StoredAdjacency;
import dev.tendril.algorithms.learn.Activation;
import dev.tendril.algorithms.matrix.NodeMatrix;
import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.cypher.CypherText;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.sparql.SparqlText;
import dev.tendril.engine.internal.stored.ModelCodec;
import dev.tendril.engine.internal.stored.StoredComplexes;
import dev.tendril.engine.internal.stored.StoredMatrices;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.Value;
import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.ObjectNamespace;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Users;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A snapshot of a store. It never changes, and any thread may read it. */
public final class Graph implements AutoCloseable {
  private final Engine engine;
  private final BooleanSupplier ended;
  private final AtomicReference<@Nullable Catalog> catalog;
  private final boolean holds;

  /**
   * Makes a graph that holds its snapshot's files until it is closed. The caller must have a pin.
   */
  Graph(Engine engine, Catalog catalog) {
    this(engine, catalog, () -> false, catalog.snapshot().users().hold());
  }

  /** Makes a graph that closes when the transaction that holds its files ends. */
  Graph(Engine engine, Catalog catalog, BooleanSupplier ended) {
    this(engine, catalog, ended, false);
  }

  private Graph(Engine engine, Catalog catalog, BooleanSupplier ended, boolean holds) {
    this.ended = ended;
    this.engine = engine;
    this.catalog = new AtomicReference<>(catalog);
    this.holds = holds;
  }

  /** Starts a query at every node. */
  public Query v() {
    return from(new TraversalSource.AllNodes(Position.NONE));
  }

  /** Starts a query at these nodes. A collection stands for its members. */
  public Query v(Object first, Object... others) {
    Operand[] nodes = new Operand[others.length + 1];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = operandOf(i == 0 ? first : others[i - 1]);
    }
    return from(new TraversalSource.Nodes(List.of(nodes), Position.NONE));
  }

  /** Starts a query at the edges that have any of these predicates; with none, at all edges. */
  public Query e(String... predicates) {
    return from(
        new TraversalSource.Edges(PropertyPath.anyOfOrAll(predicates).expression(), Position.NONE));
  }

  /** Starts a query at a procedure's table. An argument may also be a query or a path. */
  public Query call(String procedure, Map<String, ?> arguments) {
    List<TraversalSource.Argument> given = new ArrayList<>();
    new TreeMap<>(arguments)
        .forEach(
            (name, value) ->
                given.add(new TraversalSource.Argument(name, valueOf(value), Position.NONE)));
    return from(new TraversalSource.Call(procedure, given, Position.NONE));
  }

  /** Runs a query that does not write. */
  public Result query(String text) {
    return query(text, Map.of());
  }

  /** Runs a query that does not write, with values for its {@code $parameters}. */
  public Result query(String text, Map<String, ?> parameters) {
    return run(engine.prepare(text), parameters, QueryOptions.defaults());
  }

  /** Runs a query that does not write. It is parsed already, and may carry options. */
  public Result query(PreparedQuery query, Map<String, ?> parameters) {
    return run(query.script(), parameters, query.options());
  }

  /** Runs a SPARQL 1.1 query, as {@link Tendril#sparql(String)} does, but no update. */
  public Result sparql(String text) {
    return sparql(text, Map.of());
  }

  /**
   * Runs a SPARQL query with {@code parameters} as the values of some of its variables. The values
   * are never parsed.
   */
  public Result sparql(String text, Map<String, ?> parameters) {
    return sparql(text, parameters, QueryOptions.defaults());
  }

  /**
   * Runs a SPARQL query with values for some of its variables, and with a time-out or other {@code
   * options}.
   */
  public Result sparql(String text, Map<String, ?> parameters, QueryOptions options) {
    return read(
        open ->
            new Result(
                engine,
                this,
                SparqlText.of(engine, open.snapshot().prefixes(), text, options)
                    .start(open, null, parameters)));
  }

  /** Runs a Cypher statement that does not write. */
  public Result cypher(String text) {
    return cypher(text, Map.of());
  }

  /**
   * Runs a Cypher statement that does not write, with values for its {@code $parameters}. The
   * values are never parsed.
   */
  public Result cypher(String text, Map<String, ?> parameters) {
    return cypher(text, parameters, QueryOptions.defaults());
  }

  /**
   * Runs a Cypher statement that does not write, with values for its {@code $parameters}, and with
   * a time-out or other {@code options}.
   */
  public Result cypher(String text, Map<String, ?> parameters, QueryOptions options) {
    return read(
        open ->
            new Result(
                engine, this, CypherText.of(engine, text).start(open, null, parameters, options)));
  }

  /**
   * Returns edges for the algorithms to read in place: those with any of these predicates and the
   * nodes they touch, or with no predicate the whole graph.
   *
   * @throws QueryException if a predicate is unknown
   */
  public Adjacency edges(String... predicates) {
    return adjacency(null, predicates);
  }

  /**
   * Returns the edges that {@link #edges} gives for {@code predicates}, with the edge property
   * {@code weight} as their weight.
   */
  public Adjacency weightedEdges(String weight, String... predicates) {
    return adjacency(requireNonNull(weight), predicates);
  }

  private Adjacency adjacency(@Nullable String weight, String[] predicates) {
    Scope scope = Scope.of(catalog(), QueryOptions.defaults());
    Selection selection =
        EdgeChoice.of(scope, PropertyPath.anyOfOrAll(predicates).expression(), "edges").selection();
    if (weight != null) {
      selection =
          selection.weightedBy(scope.predicates().edgeKey(Operands.of(weight, Position.NONE)));
    }
    refuseWarnings(scope);
    Snapshot snapshot = scope.run().snapshot();
    return predicates.length == 0
        ? StoredAdjacency.withAllNodes(snapshot, selection)
        : StoredAdjacency.of(snapshot, selection);
  }

  /**
   * Returns the id by which an {@link Adjacency} knows a node. It stays the same in later commits.
   *
   * @throws QueryException if there is no such node
   */
  public int idOf(Object node) {
    return read(
        open -> {
          Scope scope = Scope.of(open, QueryOptions.defaults());
          int id = scope.nodes().resolve(operandOf(node));
          if (id == ABSENT) {
            refuseWarnings(scope);
          }
          return id;
        });
  }

  /**
   * Returns the node that has an id.
   *
   * @throws NoSuchElementException if none has
   */
  public Node nodeAt(int id) {
    return readSnapshot(
        snapshot -> {
          if (!snapshot.hasNode(id)) {
            throw new NoSuchElementException("No node has the id " + id + ".");
          }
          return snapshot.node(id);
        });
  }

  /** Returns a node's name, its OBO id, its prefixed form, or else its IRI in angle brackets. */
  public String print(Node node) {
    return readSnapshot(Snapshot::prefixes).print(node);
  }

  /** Returns a stored model, in a copy of its own. Pass any activations of yours that it uses. */
  public Optional<StoredModel> model(String name, Activation... own) {
    return readSnapshot(
        snapshot ->
            Optional.ofNullable(ObjectNamespace.MODELS.find(snapshot, name))
                .map(bytes -> ModelCodec.decode(bytes, own)));
  }

  /** Returns the names of the stored models, ascending. */
  public List<String> modelNames() {
    return readSnapshot(ObjectNamespace.MODELS::names);
  }

  /** Returns a copy of a stored matrix. */
  public Optional<NodeMatrix> matrix(String name) {
    return readSnapshot(
        snapshot ->
            Optional.ofNullable(ObjectNamespace.MATRICES.find(snapshot, name))
                .map(bytes -> StoredMatrices.read(bytes, Execution.defaults())));
  }

  /** Returns the names of the stored matrices, ascending. */
  public List<String> matrixNames() {
    return readSnapshot(ObjectNamespace.MATRICES::names);
  }

  /** Returns a stored simplicial complex. */
  public Optional<NamedComplex> complex(String name) {
    return readSnapshot(
        snapshot ->
            Optional.ofNullable(ObjectNamespace.COMPLEXES.find(snapshot, name))
                .map(bytes -> StoredComplexes.read(bytes, Execution.defaults())));
  }

  /** Returns the names of the stored complexes, ascending. */
  public List<String> complexNames() {
    return readSnapshot(ObjectNamespace.COMPLEXES::names);
  }

  /** Prepares to write the whole graph to a file. */
  public Export export() {
    return readSnapshot(snapshot -> Export.of(engine, snapshot, null));
  }

  /** Returns the single nodes, edges and statements. */
  public Elements elements() {
    return new Elements(this);
  }

  /** Counts what the graph holds, without reading its statements. */
  public Statistics statistics() {
    return readSnapshot(Statistics::new);
  }

  /** Ends the use of this snapshot and its results, so that old files can be released. */
  @Override
  public void close() {
    Catalog open = catalog.getAndSet(null);
    if (open != null && holds) {
      open.snapshot().users().release();
    }
  }

  /** Throws unless the graph is open. What it returns must not be read without a pin. */
  Catalog requireOpen() {
    engine.requireOpen();
    Catalog open = catalog.get();
    if (open == null || ended.getAsBoolean()) {
      throw new ClosedException("snapshot");
    }
    return open;
  }

  /** Reads the snapshot, which stays mapped meanwhile, whoever closes it. */
  <T extends @Nullable Object> T read(Function<Catalog, T> reader) {
    Catalog open = requireOpen();
    Users users = open.snapshot().users();
    if (!users.pin()) {
      throw new ClosedException("snapshot");
    }
    try {
      return reader.apply(open);
    } finally {
      users.unpin();
    }
  }

  <T extends @Nullable Object> T readSnapshot(Function<Snapshot, T> reader) {
    return read(open -> reader.apply(open.snapshot()));
  }

  /** Returns a lazy stream over the snapshot, which is mapped during each of its steps. */
  <T> Stream<T> stream(Function<Snapshot, Stream<T>> source) {
    Iterator<T> items = readSnapshot(snapshot -> source.apply(snapshot).iterator());
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            Optional<T> item =
                read(unused -> items.hasNext() ? Optional.of(items.next()) : Optional.empty());
            item.ifPresent(action);
            return item.isPresent();
          }
        },
        false);
  }

  /** Returns the snapshot for a reader whose end is unknown, and so leaves it to the collector. */
  Catalog catalog() {
    return read(
        open -> {
          open.snapshot().users().pinForGood();
          return open;
        });
  }

  Result run(Script script, Map<String, ?> parameters, QueryOptions options) {
    return read(
        open -> new Result(engine, this, engine.start(script, open, null, parameters, options)));
  }

  /** Runs a query and reads its answer at once, which needs none of a {@link Result}'s upkeep. */
  <T> T answer(Script script, QueryOptions options, Function<Answer, T> reader) {
    return read(
        open -> {
          Answer answer = engine.start(script, open, null, Map.of(), options);
          try {
            return reader.apply(answer);
          } finally {
            answer.close();
          }
        });
  }

  /** Runs a query that writes, on the store's last commit. */
  Result write(Script script, QueryOptions options) {
    requireOpen();
    return engine.run(script, Map.of(), options, answer -> new Result(engine, null, answer));
  }

  /**
   * Returns the plan for an object that may be a query on this graph, a path, a node or a value.
   */
  Value valueOf(Object value) {
    if (value instanceof Query query) {
      return planOf(query);
    }
    return value instanceof PropertyPath path ? path.expression() : operandOf(value);
  }

  /** Returns the operand for a node, a handle, a value or a collection of them. */
  Operand operandOf(Object value) {
    return Operands.of(
        value instanceof Collection<?> members
            ? members.stream().map(this::withoutHandle).toList()
            : withoutHandle(value),
        Position.NONE);
  }

  private Object withoutHandle(Object value) {
    return value instanceof NodeHandle
        ? readSnapshot(snapshot -> Arguments.node(snapshot, value))
        : value;
  }

  TraversalQuery planOf(Query query) {
    Graph other = query.graph();
    if (!other.engine.equals(engine)
        || !other.requireOpen().snapshot().equals(requireOpen().snapshot())) {
      throw new DifferentGraphsException(other.engine.equals(engine));
    }
    return query.pipeline();
  }

  private Query from(TraversalSource source) {
    return new Query(this, TraversalQuery.of(source), QueryOptions.defaults());
  }

  /** A method that returns no result has nowhere to put a warning. */
  private static void refuseWarnings(Scope scope) {
    List<String> warnings = scope.run().warnings();
    if (!warnings.isEmpty()) {
      throw Run.error(Position.NONE, warnings.get(0));
    }
  }
}
