package dev.tendril.engine.internal.effect;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.CypherValues;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.function.NodeLabels;
import dev.tendril.engine.internal.function.NodeProperty;
import dev.tendril.engine.internal.function.PropertyGraph;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.WriteNames;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.run.StatementState;
import dev.tendril.querylang.Position;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Changes nodes and edges as Cypher sees them, in one transaction. */
final class GraphWriter {
  final Edit edit;

  /** Whether rows may yet show an edge that has been removed. */
  boolean remembersEdges;

  private final Run run;
  private final WriteNames names;
  private final Budget.Share share;
  private final Environment.Shared blanks = new Environment.Shared();
  private final Map<Object, Node> nodeKeys = new HashMap<>();
  private final Map<Object, Node> edgeKeys = new HashMap<>();
  private final Map<Object, NodeProperty> properties = new HashMap<>();

  /** The nodes to remove whose edges a later row or clause may still remove. */
  private final IntSet waiting = new IntLinkedOpenHashSet(0);

  private Position lastRemoval = Position.NONE;
  private @Nullable Snapshot now;

  /** The node that was added last, which the same row often changes at once, and its id. */
  private @Nullable Node newest;

  private int newestId;

  /** Makes the context's expressions see each change. */
  GraphWriter(Edit edit, Context context) {
    this.edit = edit;
    run = context.main().run();
    names = context.main().scope().predicates().writes();
    share = context.budget().share();
    run.follow(this::now);
  }

  /** Returns the store as it is, until the next change. */
  Snapshot now() {
    now = now == null ? edit.peek() : now;
    return now;
  }

  void changed() {
    now = null;
  }

  private Node keyOf(@Nullable Object key, boolean onEdges, Position at) {
    if (!(key instanceof String name)) {
      throw CypherValues.mismatch(at, "a string for the key", key);
    }
    Node known = (onEdges ? edgeKeys : nodeKeys).get(name);
    if (known == null) {
      if (!onEdges && NodeLabels.isReserved(name)) {
        throw CypherError.SEMANTIC.at(
            at,
            "'"
                + name
                + "' holds a node's labels, and is no property. Set a label with SET n:Label.");
      }
      known =
          onEdges ? names.edgeKey(Operands.of(name, at)) : names.property(Operands.of(name, at));
      (onEdges ? edgeKeys : nodeKeys).put(name, known);
    }
    return known;
  }

  NodeProperty property(Object key, Position at) {
    return properties.computeIfAbsent(
        key, name -> new NodeProperty(this::now, name.toString(), keyOf(name, false, at)));
  }

  boolean edgeHas(long edge, Object key, Object value, Position at) {
    int id = now().predicateId(keyOf(key, true, at));
    Literal stored = id == ABSENT ? null : now().edgeProperty(edge, id);
    return stored != null
        && Boolean.TRUE.equals(
            CypherValues.isEqual(CypherValues.of(Values.meaning(stored)), value));
  }

  int idOf(@Nullable Object value, Position at) {
    if (!(value instanceof Node node)) {
      throw CypherValues.mismatch(at, "a node", value);
    }
    int id = (node.equals(newest) && !run.statement().removes()) ? newestId : now().nodeId(node);
    if (id == ABSENT) {
      throw CypherError.ENTITY_NOT_FOUND.at(at, "The node has been deleted.");
    }
    return id;
  }

  Node addNode(List<String> labels, Map<?, ?> values, Position at) {
    Blank node = blanks.newBlank();
    int id = edit.addNewNode(node);
    newest = node;
    newestId = id;
    for (String label : labels) {
      edit.addValue(id, NodeLabels.LABELS, Literal.of(label), null);
    }
    values.forEach(
        (key, value) -> {
          if (value != null) {
            edit.addValue(id, keyOf(key, false, at), CypherValues.stored(value, at), null);
          }
        });
    changed();
    return node;
  }

  Values.EdgeId addEdge(int source, Node type, int target, Map<?, ?> values, Position at) {
    long id = edit.addEdge(source, type, target, null, false);
    values.forEach(
        (key, value) -> {
          if (value != null) {
            edit.setEdgeProperty(id, keyOf(key, true, at), CypherValues.stored(value, at));
          }
        });
    changed();
    return new Values.EdgeId(id);
  }

  void setProperty(Object owner, @Nullable Object key, @Nullable Object value, Position at) {
    Literal literal = value == null ? null : CypherValues.stored(value, at);
    if (owner instanceof Values.EdgeId edge) {
      edit.setEdgeProperty(
          new PropertyGraph(run, at).edge(edge.id()).id(), keyOf(key, true, at), literal);
    } else {
      int node = idOf(owner, at);
      Node predicate = keyOf(key, false, at);
      edit.removeValues(node, predicate);
      if (literal != null) {
        edit.addValue(node, predicate, literal, null);
      }
    }
    changed();
  }

  void setProperties(Object owner, Map<?, ?> values, boolean keepsOthers, Position at) {
    if (!keepsOthers && owner instanceof Values.EdgeId edge) {
      long id = new PropertyGraph(run, at).edge(edge.id()).id();
      Snapshot before = now();
      Arrays.stream(before.edgePropertyKeys())
          .filter(key -> before.edgeProperty(id, key) != null)
          .mapToObj(before::predicate)
          .toList()
          .forEach(key -> edit.setEdgeProperty(id, key, null));
    } else if (!keepsOthers) {
      int node = idOf(owner, at);
      Rows row = now().values(Selection.ALL, Direction.OUT);
      IntStream.range(0, row.moveTo(node))
          .map(row::predicate)
          .distinct()
          .mapToObj(now()::predicate)
          .filter(key -> !NodeLabels.PROPERTIES.contains(key))
          .toList()
          .forEach(key -> edit.removeValues(node, key));
    }
    changed();
    values.forEach((key, value) -> setProperty(owner, key, value, at));
  }

  void setLabels(Object owner, List<String> labels, boolean present, Position at) {
    int node = idOf(owner, at);
    for (String label : labels) {
      if (present) {
        NodeLabels.add(node, label, edit);
      } else {
        NodeLabels.remove(node, label, edit);
      }
    }
    changed();
  }

  /** What is gone already is passed over. */
  void remove(Object target, boolean withEdges, Position at) {
    run.statement().startRemoving();
    if (target instanceof Values.EdgeId edge) {
      removeEdge(edge.id());
    } else if (target instanceof Values.Trail trail) {
      trail.parts().stream()
          .filter(Values.EdgeId.class::isInstance)
          .forEach(edge -> remove(edge, false, at));
      trail.parts().stream()
          .filter(Node.class::isInstance)
          .forEach(node -> remove(node, withEdges, at));
    } else if (target instanceof Node node) {
      int id = now().nodeId(node);
      if (id != ABSENT && (withEdges || !hasEdges(id))) {
        removeNode(id);
      } else if (id != ABSENT) {
        waiting.add(id);
        lastRemoval = at;
        account();
      }
    } else {
      throw CypherValues.mismatch(at, "a node, an edge or a path", target);
    }
  }

  /** A node's types are its labels, and so do not hold it. */
  private boolean hasEdges(int node) {
    int type = now().predicateId(Vocabulary.TYPE);
    return now()
                .edges(type == ABSENT ? Selection.ALL : Selection.allBut(type), Direction.OUT)
                .moveTo(node)
            > 0
        || now().edges(Selection.ALL, Direction.IN).moveTo(node) > 0;
  }

  private void removeNode(int node) {
    Rows rows = now().edges(Selection.ALL.perGraph(), Direction.BOTH);
    int degree = rows.moveTo(node);
    run.spend(degree);
    for (int i = 0; remembersEdges && i < degree; i++) {
      remember(requireNonNull(now().edge(rows.edge(i))));
    }
    edit.removeNode(node);
    changed();
  }

  private void removeEdge(long id) {
    StoredEdge edge = now().edge(id);
    if (edge != null) {
      if (remembersEdges) {
        remember(edge);
      }
      edit.removeEdge(id);
      changed();
    }
  }

  private void remember(StoredEdge edge) {
    run.statement()
        .removedEdges()
        .put(
            edge.id(),
            new StatementState.RemovedEdge(
                now().node(edge.source()),
                now().predicate(edge.predicate()),
                now().node(edge.target())));
    account();
  }

  private void account() {
    share.require(
        300L * run.statement().removedEdges().size() + 32L * waiting.size(),
        "Going on after DELETE");
  }

  /** Removes the waiting nodes that have lost their edges. */
  void endStage() {
    changed();
    for (int node : waiting.toIntArray()) {
      if (!now().hasNode(node) || !hasEdges(node)) {
        waiting.remove(node);
        if (now().hasNode(node)) {
          removeNode(node);
        }
      }
    }
  }

  void finish() {
    if (!waiting.isEmpty()) {
      throw CypherError.CONSTRAINT.at(
          lastRemoval,
          "A node that still has relationships cannot be deleted. DETACH DELETE removes them too.");
    }
  }
}
