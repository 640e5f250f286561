package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.KeyBatch;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.PropertyColumn;
import dev.tendril.storage.internal.table.SegmentCatalog;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Drafts the segment of an import, on top of a snapshot without recent changes. */
final class ImportDraft implements Loader, Draft.Source {

  /** Sizes a term table that goes to disk. Real files take more than this for each term. */
  private static final int INPUT_BYTES_PER_TERM = 256;

  private static final int PREFETCHED_TERMS = 128;

  private final StoreSnapshot base;
  private final Draft draft;
  private final EdgeUpdates updates;
  private final Scratch scratch;
  private final TermTable nodes;
  private final TermTable literals;
  private final TermTable predicates;
  private final TermTable graphs;
  private final StatementList edges;
  private final StatementList values;
  private final PropertyList properties;
  private final SortedMap<String, String> metadata;
  private final PrefixTracker prefixes;

  /** By predicate, a bit for each node whose stored values have been removed. */
  private final Map<Integer, IntArray> cleared = new HashMap<>();

  private long blankScopes;
  private long inputBytes;

  ImportDraft(StoreSnapshot base, EdgeUpdates updates, Scratch scratch) {
    this.base = base;
    this.updates = updates;
    this.scratch = scratch;
    draft = new Draft(base, base.nextEdgeId(), scratch);
    nodes = new TermTable(base.nodes(), scratch, () -> inputBytes / INPUT_BYTES_PER_TERM);
    literals = new TermTable(base.literalTerms(), scratch, () -> inputBytes / INPUT_BYTES_PER_TERM);
    predicates = new TermTable(base.predicates(), scratch, () -> 0);
    graphs = new TermTable(base.graphs(), scratch, () -> 0);
    edges = draft.edges.list;
    values = draft.values;
    properties = draft.edges.properties;
    prefixes = new PrefixTracker(base.prefixes());
    metadata = base.metadata();
    blankScopes = base.generation().catalog().blankScopes();
  }

  @Override
  public Draft draft() {
    return draft;
  }

  @Override
  public Draft.Terms terms() {
    return new Draft.Terms(nodes, literals, predicates, graphs);
  }

  @Override
  public @Nullable IntPredicate blankNodes() {
    return nodes.mayHaveBlanks() ? nodes::isBlank : null;
  }

  @Override
  public SegmentCatalog catalog(long nextEdgeId) {
    return new SegmentCatalog(nextEdgeId, blankScopes, prefixes(), () -> metadata);
  }

  /** Takes out the added values that the store has already, and keeps. */
  void dropStoredValues(Monitor monitor) {
    RemovedRows repeats = new RemovedRows(scratch);
    for (int row = 0, end = base.valueCount() == 0 ? 0 : values.size(); row < end; row++) {
      int source = values.sources.get(row);
      int predicate = values.predicates.get(row);
      if (draft.baseHasValue(source, predicate, values.targets.get(row), values.graphs.get(row))
          && !isCleared(source, predicate)) {
        repeats.add(row);
      }
      if (row % (1 << 16) == 0) {
        monitor.checkCancelled();
      }
    }
    if (!repeats.isEmpty()) {
      repeats.finish(values.size());
      values.remove(repeats);
    }
  }

  private boolean isCleared(int source, int predicate) {
    IntArray bits = cleared.get(predicate);
    return bits != null && (bits.get(source / Integer.SIZE) & 1 << source) != 0;
  }

  @Override
  public void removeValues(int source, int predicate) {
    if (source >= base.nodeLimit()
        || base.valueCount(predicate) == 0
        || isCleared(source, predicate)) {
      return;
    }
    IntArray bits = cleared.computeIfAbsent(predicate, unused -> new IntArray(scratch));
    bits.set(source / Integer.SIZE, bits.get(source / Integer.SIZE) | 1 << source);
    Rows rows = base.values(Selection.of(predicate).perGraph(), Direction.OUT);
    for (int i = 0, length = rows.moveTo(source); i < length; i++) {
      draft.removedValues.add(source, predicate, rows.get(i), rows.graph(i), EdgeTable.STATEMENT);
    }
  }

  @Override
  public void setStoredEdgeProperty(long edge, int key, Literal value) {
    updates.add(edge, key, value);
  }

  void closeIndexes() {
    List.of(nodes, literals, predicates, graphs).forEach(TermTable::closeIndex);
  }

  @Override
  public Snapshot before() {
    return base;
  }

  @Override
  public int node(Node node) {
    return intern(nodes, node);
  }

  @Override
  public void nodes(KeyBatch batch) {
    intern(nodes, batch);
  }

  @Override
  public int literal(Literal literal) {
    return intern(literals, literal);
  }

  @Override
  public void literals(KeyBatch batch) {
    intern(literals, batch);
  }

  @Override
  public int predicate(Node predicate) {
    return intern(predicates, predicate);
  }

  @Override
  public int graph(Node name) {
    return intern(graphs, name);
  }

  private void intern(TermTable table, KeyBatch batch) {
    for (int from = 0; from < batch.size(); from += PREFETCHED_TERMS) {
      int to = Math.min(batch.size(), from + PREFETCHED_TERMS);
      table.prefetch(batch.hashes(), from, to);
      for (int i = from; i < to; i++) {
        batch.ids()[i] =
            intern(table, batch.bytes(), batch.start(i), batch.start(i + 1), batch.hashes()[i]);
      }
    }
  }

  private int intern(TermTable table, Term term) {
    byte[] key = TermKeys.encode(term);
    return intern(table, key, 0, key.length, TermKeys.hash(key, 0, key.length));
  }

  private int intern(TermTable table, byte[] key, int from, int to, int hash) {
    int next = table.limit();
    int id = table.intern(key, from, to, hash);
    if (id == next && key[from] == TermKeys.IRI) {
      prefixes.notice(key, from, to);
    }
    return id;
  }

  @Override
  public int findNode(Node node) {
    return find(nodes, node);
  }

  @Override
  public int findPredicate(Node name) {
    return find(predicates, name);
  }

  private static int find(TermTable table, Node name) {
    byte[] key = TermKeys.encodeIfStorable(name);
    return key == null ? ABSENT : table.find(key, 0, key.length, TermKeys.hash(key, 0, key.length));
  }

  @Override
  public Node nodeAt(int id) {
    return (Node) nodes.get(id);
  }

  @Override
  public Literal literalAt(int id) {
    return (Literal) literals.get(id);
  }

  @Override
  public void addStatement(int source, int predicate, int target, int graph) {
    if (!baseHasEdge(source, predicate, target, graph)) {
      addNewStatement(source, predicate, target, graph);
    }
  }

  @Override
  public void addNewStatement(int source, int predicate, int target, int graph) {
    edges.add(source, predicate, target, graph, EdgeTable.STATEMENT);
  }

  private boolean baseHasEdge(int source, int predicate, int target, int graph) {
    if (Math.max(source, target) >= base.nodeLimit()) {
      return false;
    }
    for (long edge : base.edgesBetween(source, predicate, target)) {
      if (requireNonNull(base.edgeEntry(edge)).graph() == graph) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long addEdge(int source, int predicate, int target, int graph, boolean undirected) {
    return edges.add(source, predicate, target, graph, undirected ? EdgeTable.UNDIRECTED : 0);
  }

  @Override
  public void addValue(int source, int predicate, int literal, int graph) {
    values.add(source, predicate, literal, graph, EdgeTable.STATEMENT);
  }

  @Override
  public void setEdgeProperty(long edge, int key, Literal value) {
    properties.add((int) edge, key, value, this::literal);
  }

  @Override
  public void setEdgeProperty(long edge, int key, long value) {
    properties.add((int) edge, key, PropertyColumn.LONG, value);
  }

  @Override
  public void setEdgeProperty(long edge, int key, double value) {
    properties.add((int) edge, key, PropertyColumn.DOUBLE, Double.doubleToLongBits(value));
  }

  @Override
  public void forEachValue(Node predicate, Ends visitor) {
    int id = find(predicates, predicate);
    forEachStored(
        base.values(Selection.of(id).perGraph(), Direction.OUT),
        source -> !isCleared(source, id),
        visitor);
    values.forEach(id, visitor);
  }

  private static void forEachStored(Rows rows, IntPredicate wanted, Ends visitor) {
    for (int node = rows.nextRow(0); node != Rows.END; node = rows.nextRow(node + 1)) {
      for (int i = 0, length = wanted.test(node) ? rows.moveTo(node) : 0; i < length; i++) {
        if (rows.isSource(i)) {
          visitor.accept(node, rows.get(i));
        }
      }
    }
  }

  @Override
  public String newBlankScope() {
    return "b" + ++blankScopes + "_";
  }

  @Override
  public Prefixes prefixes() {
    return prefixes.prefixes();
  }

  @Override
  public boolean declarePrefix(String prefix, String namespace) {
    return prefixes.declare(prefix, namespace);
  }

  @Override
  public void setMetadata(String key, String value) {
    metadata.put(key, value);
  }

  @Override
  public void setObject(String name, StoredObject object) {
    draft.objects.put(name, object);
  }

  @Override
  public void expectInput(long bytes) {
    inputBytes += bytes;
  }
}
