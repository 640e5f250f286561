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
import dev.tendril.storage.internal.overlay.Edges;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.PropertyColumn;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** All that a new generation will hold: a snapshot's contents, and what an import adds. */
final class Draft implements Loader {
  /** Sizes a term table that goes to disk. Real files take more than this for each term. */
  private static final int INPUT_BYTES_PER_TERM = 256;

  private static final int PREFETCHED_TERMS = 128;

  final StoreSnapshot base;
  final TermTable nodes;
  final TermTable literals;
  final TermTable predicates;
  final TermTable graphs;
  final StatementList edges;
  final StatementList values;
  final EdgeIds edgeIds;
  final PropertyList properties;
  final SortedMap<String, String> metadata;
  final SortedMap<String, StoredObject> objects = new TreeMap<>();
  long blankScopes;

  private final PrefixTracker prefixes;
  private long inputBytes;

  Draft(StoreSnapshot base, Scratch scratch, Monitor monitor) {
    this.base = base;
    nodes = new TermTable(base.nodes(), scratch, () -> inputBytes / INPUT_BYTES_PER_TERM);
    literals = new TermTable(base.literalTerms(), scratch, () -> inputBytes / INPUT_BYTES_PER_TERM);
    predicates = new TermTable(base.predicates(), scratch, () -> 0);
    graphs = new TermTable(base.graphs(), scratch, () -> 0);
    edges = new StatementList(scratch);
    values = new StatementList(scratch);
    properties = new PropertyList(scratch);
    edgeIds = new EdgeIds(edges, base.nextEdgeId(), scratch);
    prefixes = new PrefixTracker(base.prefixes());
    metadata = base.metadata();
    base.objectKinds()
        .keySet()
        .forEach(name -> objects.put(name, requireNonNull(base.object(name))));
    blankScopes = base.generation().catalog().blankScopes();
    copyEdges(monitor);
    copyValues(monitor);
    copyProperties();
  }

  private void copyEdges(Monitor monitor) {
    for (Iterator<EdgeEntry> all = base.edgeEntries(); all.hasNext(); ) {
      EdgeEntry e = all.next();
      int row = edges.add(e.source(), e.predicate(), e.target(), e.graph(), e.flags());
      edgeIds.keep(row, e.id());
      pulse(row, monitor);
    }
    edges.startNewRows();
  }

  private void copyValues(Monitor monitor) {
    for (int predicate = 0; predicate < base.predicateLimit(); predicate++) {
      Rows rows = base.values(Selection.of(predicate).perGraph(), Direction.OUT);
      for (int node = rows.nextRow(0); node != Rows.END; node = rows.nextRow(node + 1)) {
        for (int i = 0, length = rows.moveTo(node); i < length; i++) {
          addValue(node, predicate, rows.get(i), rows.graph(i));
          pulse(values.size(), monitor);
        }
      }
    }
    values.startNewRows();
  }

  private static void pulse(int step, Monitor monitor) {
    if (step % (1 << 16) == 0) {
      monitor.checkCancelled();
    }
  }

  private void copyProperties() {
    base.forEachEdgeProperty(
        new Edges.PropertyVisitor() {
          @Override
          public void visit(long edge, int key, int type, long content) {
            int row = edgeIds.rowOf(edge);
            if (row >= 0) {
              properties.add(row, key, type, content);
            }
          }

          @Override
          public void visit(long edge, int key, Literal value) {
            int row = edgeIds.rowOf(edge);
            if (row >= 0) {
              setEdgeProperty(row, key, value);
            }
          }
        });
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

  int findPredicate(Node name) {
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
    edges.add(source, predicate, target, graph, EdgeTable.STATEMENT);
  }

  @Override
  public long addEdge(int source, int predicate, int target, int graph, boolean undirected) {
    return edges.add(source, predicate, target, graph, undirected ? EdgeTable.UNDIRECTED : 0);
  }

  @Override
  public void addValue(int source, int predicate, int literal, int graph) {
    values.add(source, predicate, literal, graph, EdgeTable.STATEMENT);
  }

  /** A number stands in the cell itself only if it will be spelled the same when read. */
  @Override
  public void setEdgeProperty(long edge, int key, Literal value) {
    Number number = value.number().orElse(null);
    if (number instanceof Long whole && Literal.of(whole).equals(value)) {
      setEdgeProperty(edge, key, whole.longValue());
    } else if (number instanceof Double real && Literal.of(real).equals(value)) {
      setEdgeProperty(edge, key, real.doubleValue());
    } else {
      properties.add((int) edge, key, PropertyColumn.LITERAL, literal(value));
    }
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
  public void forEachEdge(Node predicate, Ends visitor) {
    forEach(edges, predicate, visitor);
  }

  @Override
  public void forEachValue(Node predicate, Ends visitor) {
    forEach(values, predicate, visitor);
  }

  private void forEach(StatementList list, Node predicate, Ends visitor) {
    int id = find(predicates, predicate);
    if (id != ABSENT) {
      list.forEach(id, visitor);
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
    objects.put(name, object);
  }

  @Override
  public void expectInput(long bytes) {
    inputBytes += bytes;
  }
}
