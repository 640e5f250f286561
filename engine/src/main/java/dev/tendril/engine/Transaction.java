package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.matrix.NodeMatrix;
import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.cypher.CypherText;
import dev.tendril.engine.internal.function.NodeLabels;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.run.TimedEdit;
import dev.tendril.engine.internal.sparql.SparqlText;
import dev.tendril.engine.internal.stored.ModelCodec;
import dev.tendril.engine.internal.stored.StoredComplexes;
import dev.tendril.engine.internal.stored.StoredMatrices;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.ObjectNamespace;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Changes that are committed together, or not at all. It belongs to the function that {@link
 * Tendril#write} runs, and to its thread.
 *
 * <p>A <em>node</em> argument is a {@link Node}, a {@link NodeHandle}, or text as in a graph file:
 * {@code "alice"}, {@code "GO:0008150"}, {@code "ex:a"} or a full IRI. A <em>predicate</em> is a
 * {@code Node}, or text as in a query, but letter for letter: a write never changes a property of
 * another name. A <em>value</em> is a {@link Literal}, {@code String}, {@code Number}, {@code
 * Boolean}, {@code LocalDate}, {@code Instant}, {@code UUID} or {@code float[]}. Methods that add
 * something also add the nodes they name, except for {@link #connect}; the others raise {@link
 * MissingNodeException}.
 */
public final class Transaction {
  private final Engine engine;
  private final TimedEdit timed;
  private final Edit edit;
  private final Map<Object, Node> relations = new HashMap<>();
  private final Map<Object, Node> properties = new HashMap<>();
  private final Map<String, Node> keys = new HashMap<>();
  private volatile boolean ended;

  private Transaction(Engine engine, TimedEdit timed) {
    this.engine = engine;
    this.timed = timed;
    this.edit = timed.edit();
  }

  static <T extends @Nullable Object> T run(Engine engine, Function<? super Transaction, T> work) {
    return TimedEdit.run(
        engine.store(),
        Monitor.NONE,
        timed -> {
          Transaction transaction = new Transaction(engine, timed);
          try {
            return work.apply(transaction);
          } finally {
            transaction.ended = true;
          }
        });
  }

  /** Returns the graph with the changes so far. It closes when the transaction ends. */
  public Graph graph() {
    try (TimedEdit.Step unused = timed.step()) {
      return new Graph(engine, new Catalog(edit.unpinnedSnapshot()), this::hasEnded);
    }
  }

  private boolean hasEnded() {
    timed.requireTime();
    return ended;
  }

  /**
   * Runs SPARQL, as {@link Tendril#sparql(String)} does, on the changes so far. An update adds to
   * them.
   */
  public Result sparql(String text) {
    return sparql(text, Map.of());
  }

  /**
   * Runs SPARQL on the changes so far, with {@code parameters} as the values of some of its
   * variables. The values are never parsed.
   */
  public Result sparql(String text, Map<String, ?> parameters) {
    return sparql(text, parameters, QueryOptions.defaults());
  }

  /**
   * Runs a Cypher statement on the changes so far, with values for its {@code $parameters}, and
   * with a time-out or other {@code options}.
   */
  public Result sparql(String text, Map<String, ?> parameters, QueryOptions options) {
    return start(
        options,
        (catalog, limited) ->
            edit.atomically(
                () ->
                    SparqlText.of(engine, catalog.snapshot().prefixes(), text, limited)
                        .start(catalog, edit, parameters)));
  }

  /**
   * Runs a Cypher statement on the changes so far. One that writes adds to them, or if it fails,
   * leaves them as they were.
   */
  public Result cypher(String text) {
    return cypher(text, Map.of());
  }

  /**
   * Runs a Cypher statement on the changes so far, with values for its {@code $parameters}. The
   * values are never parsed.
   */
  public Result cypher(String text, Map<String, ?> parameters) {
    return cypher(text, parameters, QueryOptions.defaults());
  }

  /** Does the same with a time-out or other options. */
  public Result cypher(String text, Map<String, ?> parameters, QueryOptions options) {
    return start(
        options,
        (catalog, limited) ->
            CypherText.of(engine, text).start(catalog, edit, parameters, limited));
  }

  /**
   * Runs a traversal or a procedure on the changes so far. One that writes adds to them, or if it
   * fails, leaves them as they were.
   */
  public Result query(String text) {
    return query(text, Map.of());
  }

  /**
   * Runs a traversal or a procedure on the changes so far, with values for its {@code $parameters}.
   */
  public Result query(String text, Map<String, ?> parameters) {
    return query(engine.prepare(text), parameters, QueryOptions.defaults());
  }

  /** Does the same for a query that is parsed already, and may carry options. */
  public Result query(PreparedQuery query, Map<String, ?> parameters) {
    return query(query.script(), parameters, query.options());
  }

  private Result query(Script script, Map<String, ?> parameters, QueryOptions options) {
    return start(
        options,
        (catalog, limited) ->
            edit.atomically(() -> engine.start(script, catalog, edit, parameters, limited)));
  }

  private Result start(QueryOptions options, BiFunction<Catalog, QueryOptions, Answer> query) {
    try (TimedEdit.Step unused = timed.step()) {
      Graph now = graph();
      return now.read(
          catalog -> new Result(engine, now, query.apply(catalog, timed.limit(options))));
    }
  }

  /** Gives a node a label, as Cypher sees it, unless it has that. */
  public void addLabel(Object node, String label) {
    try (TimedEdit.Step unused = timed.step()) {
      requireNonNull(label);
      NodeLabels.add(add(node), label, edit);
    }
  }

  /**
   * Takes a label from a node, if it has it. Whatever gave it that label goes: a value of "labels"
   * or "labelV", or an {@code rdf:type} statement whose class has that local name.
   */
  public void removeLabel(Object node, String label) {
    try (TimedEdit.Step unused = timed.step()) {
      NodeLabels.remove(existing(node), label, edit);
    }
  }

  /** Adds a node unless it is there. */
  public NodeHandle addNode(Object node) {
    try (TimedEdit.Step unused = timed.step()) {
      int id = add(node);
      return Handles.ofNode(id, edit.peek());
    }
  }

  /** Removes a node with its edges and properties. */
  public void removeNode(Object node) {
    try (TimedEdit.Step unused = timed.step()) {
      edit.removeNode(existing(node));
    }
  }

  /** Moves a node's edges and properties to another, and removes it. */
  public void mergeNode(Object node, Object into) {
    try (TimedEdit.Step unused = timed.step()) {
      edit.mergeNode(existing(node), existing(into));
    }
  }

  /** Adds an edge, even if it is parallel to another. */
  public EdgeEditor addEdge(Object source, Object predicate, Object target) {
    return addEdge(source, predicate, target, false);
  }

  public EdgeEditor addUndirectedEdge(Object source, Object predicate, Object target) {
    return addEdge(source, predicate, target, true);
  }

  /** Adds an edge between nodes that must be there already. */
  public EdgeEditor connect(Object source, Object predicate, Object target) {
    try (TimedEdit.Step unused = timed.step()) {
      return editor(
          edit.addEdge(existing(source), relation(predicate), existing(target), null, false));
    }
  }

  private EdgeEditor addEdge(Object source, Object predicate, Object target, boolean undirected) {
    try (TimedEdit.Step unused = timed.step()) {
      // Every argument is read first, so that a refused call adds nothing.
      Node name = relation(predicate);
      Node far = node(target);
      int from = add(source);
      return editor(edit.addEdge(from, name, edit.addNode(far), null, undirected));
    }
  }

  /** Returns a way to change an edge's properties. */
  public EdgeEditor edge(EdgeHandle edge) {
    try (TimedEdit.Step unused = timed.step()) {
      return editor(Arguments.edge(edit.peek(), edge).id());
    }
  }

  private EdgeEditor editor(long id) {
    return new EdgeEditor(this, id, edit.peek().storeId());
  }

  public void removeEdge(EdgeHandle edge) {
    try (TimedEdit.Step unused = timed.step()) {
      edit.removeEdge(Arguments.edge(edit.peek(), edge).id());
    }
  }

  void setEdgeProperty(EdgeHandle edge, String key, @Nullable Object value) {
    try (TimedEdit.Step unused = timed.step()) {
      edit.setEdgeProperty(
          Arguments.edge(edit.peek(), edge).id(),
          keys.computeIfAbsent(
              key, name -> Arguments.writeNames(edit.peek()).edgeKey(operand(name))),
          value == null ? null : Arguments.value(value));
    }
  }

  /** Gives a node's property this one value, in place of those it had. */
  public void setProperty(Object node, Object predicate, Object value) {
    try (TimedEdit.Step unused = timed.step()) {
      Node name = property(predicate);
      Literal literal = Arguments.value(value);
      int id = add(node);
      edit.removeValues(id, name);
      edit.addValue(id, name, literal, null);
    }
  }

  /** Removes all values of a node's property. */
  public void removeProperty(Object node, Object predicate) {
    try (TimedEdit.Step unused = timed.step()) {
      edit.removeValues(existing(node), property(predicate));
    }
  }

  /** Adds an RDF statement to the default graph unless it is there, and tells whether it did. */
  public boolean addStatement(Object source, Object predicate, Term target) {
    return add(source, predicate, target, null);
  }

  /**
   * Adds an RDF statement to the named {@code graph} unless it is there, and tells whether it did.
   */
  public boolean addStatement(Object source, Object predicate, Term target, Node graph) {
    return add(source, predicate, target, requireNonNull(graph));
  }

  private boolean add(Object source, Object predicate, Term target, @Nullable Node graph) {
    try (TimedEdit.Step unused = timed.step()) {
      Node name = predicateFor(target, predicate);
      int from = add(source);
      return target instanceof Node node
          ? edit.addStatement(from, name, edit.addNode(node), graph)
          : edit.addValue(from, name, (Literal) target, graph);
    }
  }

  /** Removes a statement, with its parallel edges, from every graph; tells whether it was there. */
  public boolean removeStatement(Object source, Object predicate, Term target) {
    return remove(source, predicate, target, graph -> true);
  }

  /**
   * Removes a statement, with its parallel edges, from the named {@code graph}, and tells whether
   * it was there.
   */
  public boolean removeStatement(Object source, Object predicate, Term target, Node graph) {
    try (TimedEdit.Step unused = timed.step()) {
      int id = edit.peek().graphId(graph);
      return remove(source, predicate, target, other -> other == id);
    }
  }

  private boolean remove(Object source, Object predicate, Term target, IntPredicate inGraph) {
    try (TimedEdit.Step unused = timed.step()) {
      Node name = predicateFor(target, predicate);
      Snapshot now = edit.peek();
      int from = Arguments.find(now, source);
      int to = target instanceof Node node ? now.nodeId(node) : now.literalId((Literal) target);
      if (from == ABSENT || to == ABSENT) {
        return false;
      }
      int id = now.predicateId(name);
      if (target instanceof Literal literal) {
        int[] graphs = Arrays.stream(now.graphsOfValue(from, id, to)).filter(inGraph).toArray();
        for (int graph : graphs) {
          edit.removeValue(from, name, literal, graph == DEFAULT_GRAPH ? null : now.graph(graph));
        }
        return graphs.length > 0;
      }
      boolean removed = false;
      for (long edge : now.edgesBetween(from, id, to)) {
        if (inGraph.test(requireNonNull(edit.peek().edge(edge)).graph())) {
          edit.removeEdge(edge);
          removed = true;
        }
      }
      return removed;
    }
  }

  /** Removes every statement of a named graph. The nodes stay. */
  public void clearGraph(Node graph) {
    try (TimedEdit.Step unused = timed.step()) {
      Snapshot before = edit.unpinnedSnapshot();
      int id = before.graphId(graph);
      Rows edges = before.edges(Selection.ALL.perGraph(), Direction.OUT);
      Rows values = before.values(Selection.ALL.perGraph(), Direction.OUT);
      for (int source : before.sourcesIn(id)) {
        for (int i = 0, length = edges.moveTo(source); i < length; i++) {
          if (edges.graph(i) == id && edges.isSource(i)) {
            edit.removeEdge(edges.edge(i));
          }
        }
        for (int i = 0, length = values.moveTo(source); i < length; i++) {
          if (values.graph(i) == id) {
            Node predicate = before.predicate(values.predicate(i));
            edit.removeValue(source, predicate, before.literal(values.get(i)), graph);
          }
        }
      }
    }
  }

  /** Stores a model as it is now, in place of any of that name. */
  public void setModel(String name, StoredModel model) {
    try (TimedEdit.Step unused = timed.step()) {
      ObjectNamespace.MODELS.put(edit, name, ModelCodec.encode(model));
    }
  }

  /** Removes a stored model, if there is one of that name. */
  public void removeModel(String name) {
    try (TimedEdit.Step unused = timed.step()) {
      ObjectNamespace.MODELS.remove(edit, name);
    }
  }

  /** Stores a copy of a matrix, in place of any of that name. */
  public void setMatrix(String name, Matrix matrix) {
    setMatrix(name, NodeMatrix.of(matrix));
  }

  /** Stores a copy of a matrix that remembers nodes of this store, in place of any of that name. */
  public void setMatrix(String name, NodeMatrix matrix) {
    try (TimedEdit.Step unused = timed.step()) {
      ObjectNamespace.MATRICES.put(
          edit, name, StoredMatrices.toBytes(matrix, Execution.defaults()));
    }
  }

  /** Removes a stored matrix, if there is one. */
  public void removeMatrix(String name) {
    try (TimedEdit.Step unused = timed.step()) {
      ObjectNamespace.MATRICES.remove(edit, name);
    }
  }

  /** Stores a simplicial complex, in place of any of that name. */
  public void setComplex(String name, NamedComplex complex) {
    try (TimedEdit.Step unused = timed.step()) {
      ObjectNamespace.COMPLEXES.put(edit, name, StoredComplexes.toBytes(complex));
    }
  }

  /** Removes a stored complex, if there is one. */
  public void removeComplex(String name) {
    try (TimedEdit.Step unused = timed.step()) {
      ObjectNamespace.COMPLEXES.remove(edit, name);
    }
  }

  /** Declares a prefix for later calls, queries and output. */
  public void setPrefix(String prefix, String namespace) {
    try (TimedEdit.Step unused = timed.step()) {
      edit.setPrefix(prefix, requireNonNull(namespace));
      relations.clear();
      properties.clear();
      keys.clear();
    }
  }

  private Node node(Object node) {
    return Arguments.node(edit.peek(), node);
  }

  private int add(Object node) {
    return node instanceof NodeHandle ? existing(node) : edit.addNode(node(node));
  }

  private int existing(Object node) {
    return Arguments.existing(edit.peek(), node);
  }

  private Node predicateFor(Term target, Object predicate) {
    return target instanceof Node ? relation(predicate) : property(predicate);
  }

  private Node relation(Object predicate) {
    return predicate instanceof Node given
        ? given
        : relations.computeIfAbsent(
            predicate, name -> Arguments.writeNames(edit.peek()).relation(operand(name)));
  }

  private Node property(Object predicate) {
    return predicate instanceof Node given
        ? given
        : properties.computeIfAbsent(
            predicate, name -> Arguments.writeNames(edit.peek()).property(operand(name)));
  }

  private static Operand operand(Object name) {
    return Operands.of(name, Position.NONE);
  }
}
