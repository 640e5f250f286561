package dev.tendril.storage.internal.commit;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.overlay.Change;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.EdgeTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns edits into the changes that bring them about. */
final class OverlayEdit implements Edit {
  private final PendingChanges changes;

  /** A look-up asks every segment, and a transaction mostly writes the same few predicates. */
  private final Map<Node, Integer> predicates = new HashMap<>();

  OverlayEdit(PendingChanges changes) {
    this.changes = changes;
  }

  @Override
  public StoreSnapshot snapshot() {
    StoreSnapshot snapshot = unpinnedSnapshot();
    snapshot.users().pinForGood();
    return snapshot;
  }

  @Override
  public <T extends @Nullable Object> T load(Function<Loader, T> work) {
    List<T> result = new ArrayList<>();
    changes.load(loader -> result.add(work.apply(loader)));
    return result.get(0);
  }

  @Override
  public <T> T atomically(Supplier<T> work) {
    try {
      return changes.atomically(work);
    } finally {
      // Those that the work added may have been taken back.
      predicates.clear();
    }
  }

  @Override
  public StoreSnapshot unpinnedSnapshot() {
    changes.requireWhole();
    return changes.overlay().snapshot();
  }

  @Override
  public StoreSnapshot peek() {
    changes.requireWhole();
    return changes.overlay().peek();
  }

  @Override
  public int addNode(Node node) {
    StoreSnapshot now = peek();
    return idOf(now.nodeId(node), now.nodeLimit(), new Change.AddNode(normal(node)));
  }

  @Override
  public int addNewNode(Blank node) {
    return idOf(ABSENT, peek().nodeLimit(), new Change.AddNode(node));
  }

  private int predicate(Node name) {
    Integer known = predicates.get(name);
    if (known == null) {
      StoreSnapshot now = peek();
      known =
          idOf(now.predicateId(name), now.predicateLimit(), new Change.AddPredicate(normal(name)));
      predicates.put(name, known);
    }
    return known;
  }

  private int graph(@Nullable Node name) {
    if (name == null) {
      return DEFAULT_GRAPH;
    }
    StoreSnapshot now = peek();
    return idOf(now.graphId(name), now.graphLimit(), new Change.AddGraph(normal(name)));
  }

  private int idOf(int found, int next, Change addition) {
    if (found != ABSENT) {
      return found;
    }
    changes.add(addition);
    return next;
  }

  private static Node normal(Node node) {
    return node instanceof Iri ? Node.ofIri(node.text()) : node;
  }

  @Override
  public void removeNode(int node) {
    for (long edge : edgesAt(node)) {
      removeEdge(edge);
    }
    removeValues(node, Selection.ALL, removal -> {});
    changes.add(new Change.RemoveNode(node));
  }

  @Override
  public void mergeNode(int node, int into) {
    if (node == into) {
      return;
    }
    for (long id : edgesAt(node)) {
      EdgeEntry old = requireNonNull(peek().edgeEntry(id));
      int source = old.source() == node ? into : old.source();
      int target = old.target() == node ? into : old.target();
      boolean redundant =
          old.isStatement()
              && hasEdge(source, old.predicate(), target, old.graph())
              && !hasProperties(id);
      changes.add(
          redundant
              ? new Change.RemoveEdge(id)
              : new Change.PutEdge(
                  new EdgeEntry(id, source, old.predicate(), target, old.graph(), old.flags())));
    }
    removeValues(
        node,
        Selection.ALL,
        old -> setValue(into, old.predicate(), old.graph(), old.value(), true));
    changes.add(new Change.RemoveNode(node));
  }

  private long[] edgesAt(int node) {
    Rows rows = peek().edges(Selection.ALL.perGraph(), Direction.BOTH);
    long[] ids = new long[rows.moveTo(node)];
    Arrays.setAll(ids, rows::edge);
    Arrays.sort(ids);
    return ids;
  }

  private boolean hasProperties(long edge) {
    StoreSnapshot now = peek();
    return Arrays.stream(now.edgePropertyKeys()).anyMatch(k -> now.edgeProperty(edge, k) != null);
  }

  private boolean hasEdge(int source, int predicate, int target, int graph) {
    StoreSnapshot now = peek();
    for (long id : now.edgesBetween(source, predicate, target)) {
      if (requireNonNull(now.edgeEntry(id)).graph() == graph) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long addEdge(
      int source, Node predicate, int target, @Nullable Node graph, boolean undirected) {
    return putNew(
        source, predicate(predicate), target, graph(graph), undirected ? EdgeTable.UNDIRECTED : 0);
  }

  @Override
  public boolean addStatement(int source, Node predicate, int target, @Nullable Node graph) {
    int predicateId = predicate(predicate);
    int graphId = graph(graph);
    if (hasEdge(source, predicateId, target, graphId)) {
      return false;
    }
    putNew(source, predicateId, target, graphId, EdgeTable.STATEMENT);
    return true;
  }

  private long putNew(int source, int predicate, int target, int graph, int flags) {
    long id = changes.overlay().nextEdgeId();
    changes.add(new Change.PutEdge(new EdgeEntry(id, source, predicate, target, graph, flags)));
    return id;
  }

  @Override
  public void removeEdge(long edge) {
    changes.add(new Change.RemoveEdge(edge));
  }

  @Override
  public boolean addValue(int source, Node predicate, Literal value, @Nullable Node graph) {
    return setValue(source, predicate(predicate), graph(graph), value, true);
  }

  @Override
  public boolean removeValue(int source, Node predicate, Literal value, @Nullable Node graph) {
    StoreSnapshot now = peek();
    int graphId = graph == null ? DEFAULT_GRAPH : now.graphId(graph);
    return setValue(source, now.predicateId(predicate), graphId, value, false);
  }

  private boolean setValue(int source, int predicate, int graph, Literal value, boolean present) {
    StoreSnapshot now = peek();
    int literal = now.mayHaveValues(source, predicate) ? now.literalId(value) : ABSENT;
    boolean there =
        literal != ABSENT
            && Arrays.binarySearch(now.graphsOfValue(source, predicate, literal), graph) >= 0;
    if (there != present) {
      changes.add(new Change.SetValue(source, predicate, graph, value, present));
    }
    return there != present;
  }

  @Override
  public void removeValues(int source, Node predicate) {
    Integer known = predicates.get(predicate);
    int id = known != null ? known : peek().predicateId(predicate);
    if (peek().mayHaveValues(source, id)) {
      removeValues(source, Selection.of(id), removal -> {});
    }
  }

  private void removeValues(int source, Selection selection, Consumer<Change.SetValue> listener) {
    StoreSnapshot now = peek();
    Rows rows = now.values(selection.perGraph(), Direction.OUT);
    Change.SetValue[] removals = new Change.SetValue[rows.moveTo(source)];
    Arrays.setAll(
        removals,
        i ->
            new Change.SetValue(
                source, rows.predicate(i), rows.graph(i), now.literal(rows.get(i)), false));
    for (Change.SetValue removal : removals) {
      changes.add(removal);
      listener.accept(removal);
    }
  }

  @Override
  public void setEdgeProperty(long edge, Node key, @Nullable Literal value) {
    int keyId = value == null ? peek().predicateId(key) : predicate(key);
    if (keyId != ABSENT) {
      changes.add(new Change.SetEdgeProperty(edge, keyId, value));
    }
  }

  @Override
  public void setObject(String name, @Nullable StoredObject object) {
    changes.add(new Change.SetObject(name, object));
  }

  @Override
  public void setPrefix(String prefix, @Nullable String namespace) {
    changes.add(new Change.SetPrefix(prefix, namespace));
  }

  @Override
  public void setMetadata(String key, @Nullable String value) {
    changes.add(new Change.SetMetadata(key, value));
  }
}
