package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.WriteNames;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Snapshot;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Adds an application's own data as fast as an import adds a file's. Nothing can be read back or
 * removed, and everything becomes visible at once when {@link Tendril#bulkLoad} returns.
 *
 * <p>Arguments are those of a {@link Transaction}. Several threads may call it, one at a time.
 */
public final class BulkLoader {
  private static final int CALLS_BETWEEN_CHECKS = 1 << 12;

  private final Loader loader;
  private final Monitor monitor;
  private final Snapshot before;
  private final WriteNames names;
  private final Map<Object, Node> relations = new HashMap<>();
  private final Map<Object, Node> properties = new HashMap<>();
  private final Map<Object, Node> keys = new HashMap<>();
  private final Map<Node, Integer> predicateIds = new HashMap<>();
  private long calls;
  private boolean ended;

  /** Whether a call has failed after it had added something. */
  private boolean broken;

  private BulkLoader(Loader loader, Monitor monitor) {
    this.loader = loader;
    this.monitor = monitor;
    before = loader.before();
    names = Arguments.writeNames(before);
  }

  static void run(Loader loader, Monitor monitor, Consumer<? super BulkLoader> work) {
    BulkLoader bulk = new BulkLoader(loader, monitor);
    try {
      work.accept(bulk);
      bulk.requireWhole();
    } finally {
      bulk.end();
    }
  }

  /** Adds a node unless it is there. */
  public synchronized void addNode(Object node) {
    enter();
    Node name = Arguments.node(before, node);
    change(() -> loader.node(name));
  }

  /** Adds an edge and its ends, even if it is parallel to another. */
  public void addEdge(Object source, Object predicate, Object target) {
    addEdge(source, predicate, target, Map.of(), false);
  }

  /** Adds an edge with {@code properties}, and its ends, even if it is parallel to another. */
  public void addEdge(Object source, Object predicate, Object target, Map<String, ?> properties) {
    addEdge(source, predicate, target, properties, false);
  }

  public void addUndirectedEdge(Object source, Object predicate, Object target) {
    addEdge(source, predicate, target, Map.of(), true);
  }

  public void addUndirectedEdge(
      Object source, Object predicate, Object target, Map<String, ?> properties) {
    addEdge(source, predicate, target, properties, true);
  }

  private synchronized void addEdge(
      Object source, Object predicate, Object target, Map<String, ?> given, boolean undirected) {
    enter();
    Node from = Arguments.node(before, source);
    Node name = resolve(predicate, relations, names::relation);
    Node to = Arguments.node(before, target);
    Map<Node, Literal> values = given.isEmpty() ? Map.of() : new LinkedHashMap<>();
    given.forEach(
        (key, value) -> values.put(resolve(key, keys, names::edgeKey), Arguments.value(value)));
    change(
        () -> {
          long edge =
              loader.addEdge(
                  loader.node(from), idOf(name), loader.node(to), DEFAULT_GRAPH, undirected);
          values.forEach((key, value) -> loader.setEdgeProperty(edge, idOf(key), value));
        });
  }

  /** Gives a node's property a value, beside any others that it has. */
  public void addProperty(Object node, Object predicate, Object value) {
    add(node, predicate, Arguments.value(value), null);
  }

  /** Adds an RDF statement to the default graph, unless it is there. */
  public void addStatement(Object source, Object predicate, Term target) {
    add(source, predicate, target, null);
  }

  /** Adds an RDF statement to the named {@code graph}, unless it is there. */
  public void addStatement(Object source, Object predicate, Term target, Node graph) {
    add(source, predicate, target, requireNonNull(graph));
  }

  private synchronized void add(
      Object source, Object predicate, Term target, @Nullable Node graph) {
    enter();
    Node from = Arguments.node(before, source);
    Node name =
        requireNonNull(target) instanceof Node
            ? resolve(predicate, relations, names::relation)
            : resolve(predicate, properties, names::property);
    change(
        () -> {
          int id = loader.node(from);
          int graphId = graph == null ? DEFAULT_GRAPH : loader.graph(graph);
          if (target instanceof Node node) {
            loader.addStatement(id, idOf(name), loader.node(node), graphId);
          } else {
            loader.addValue(id, idOf(name), loader.literal((Literal) target), graphId);
          }
        });
  }

  private static Node resolve(
      Object predicate, Map<Object, Node> known, Function<Operand, Node> finder) {
    return predicate instanceof Node given
        ? given
        : known.computeIfAbsent(predicate, name -> finder.apply(Operands.of(name, Position.NONE)));
  }

  private int idOf(Node predicate) {
    return predicateIds.computeIfAbsent(predicate, loader::predicate);
  }

  private void enter() {
    requireWhole();
    if (calls++ % CALLS_BETWEEN_CHECKS == 0) {
      monitor.checkCancelled();
    }
  }

  private void change(Runnable addition) {
    broken = true;
    addition.run();
    broken = false;
  }

  private synchronized void requireWhole() {
    if (ended) {
      throw new ClosedException("bulk load");
    }
    if (broken) {
      throw new StoreException("An earlier step of this bulk load failed, so it cannot commit.");
    }
  }

  private synchronized void end() {
    ended = true;
  }
}
