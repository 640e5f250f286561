package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.EdgePropertyReader;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.RowStatistics;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.ValueRange;
import dev.tendril.storage.internal.XsdValue;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.Generation;
import dev.tendril.storage.internal.table.Relation;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An {@link Overlay} at one version. */
public final class StoreSnapshot implements Snapshot {
  final Overlay overlay;
  final Overlay.Totals totals;
  final int version;

  StoreSnapshot(Overlay overlay, Overlay.Totals totals) {
    this.overlay = overlay;
    this.totals = totals;
    version = totals.version();
  }

  public Generation generation() {
    return overlay.generation;
  }

  /** Counts the changes that no merge has folded into the generation yet. */
  public long changeCount() {
    return totals.changeCount();
  }

  /** Estimates what those changes take on the heap. */
  public long heapBytes() {
    return totals.heapBytes();
  }

  public long nextEdgeId() {
    return totals.nextEdgeId();
  }

  public Terms.View nodes() {
    return overlay.nodes.at(version, nodeLimit());
  }

  public Terms.View literalTerms() {
    return overlay.literals.at(version, literalLimit());
  }

  public Terms.View predicates() {
    return overlay.predicates.at(version, predicateLimit());
  }

  public Terms.View graphs() {
    return overlay.graphs.at(version, graphLimit());
  }

  @Override
  public int nodeLimit() {
    return totals.nodeLimit();
  }

  @Override
  public int nodeCount() {
    return totals.nodeCount();
  }

  @Override
  public boolean hasNode(int id) {
    return id >= 0
        && id < nodeLimit()
        && (nodeCount() == nodeLimit() || overlay.nodes.has(id, version));
  }

  @Override
  public int nodeId(Node node) {
    return overlay.nodes.find(node, version);
  }

  @Override
  public Node node(int id) {
    return (Node) overlay.nodes.get(id);
  }

  @Override
  public boolean isBlank(int node) {
    return overlay.nodes.isBlank(node);
  }

  @Override
  public int literalLimit() {
    return totals.literalLimit();
  }

  @Override
  public int literalId(Literal literal) {
    return overlay.literals.find(literal, version);
  }

  @Override
  public int[] literalsSpelled(String text) {
    return overlay.literals.spelled(text, version);
  }

  @Override
  public Literal literal(int id) {
    return (Literal) overlay.literals.get(id);
  }

  @Override
  public int predicateLimit() {
    return totals.predicateLimit();
  }

  @Override
  public int predicateId(Node predicate) {
    return overlay.predicates.find(predicate, version);
  }

  @Override
  public Node predicate(int id) {
    return (Node) overlay.predicates.get(id);
  }

  @Override
  public int graphLimit() {
    return totals.graphLimit();
  }

  @Override
  public int graphId(Node graph) {
    return overlay.graphs.find(graph, version);
  }

  @Override
  public Node graph(int id) {
    return (Node) overlay.graphs.get(id);
  }

  @Override
  public long edgeCount() {
    return totals.edgeCount();
  }

  @Override
  public long edgeCount(int predicate) {
    return overlay.edgeRows.count(predicate, version);
  }

  @Override
  public long undirectedCount(int predicate) {
    return overlay.edgeRows.undirectedCount(predicate, version);
  }

  @Override
  public long valueCount() {
    return totals.valueCount();
  }

  @Override
  public long valueCount(int predicate) {
    return overlay.valueRows.count(predicate, version);
  }

  @Override
  public long statementCount(int graph) {
    if (graph == DEFAULT_GRAPH) {
      return edgeCount()
          + valueCount()
          - overlay.edgeRows.countInAllNamedGraphs(version)
          - overlay.valueRows.countInAllNamedGraphs(version);
    }
    return overlay.edgeRows.countInNamedGraph(graph, version)
        + overlay.valueRows.countInNamedGraph(graph, version);
  }

  @Override
  public Rows edges(Selection selection, Direction direction) {
    return new RowCursor(new RowSource(this, true, selection, direction));
  }

  @Override
  public Rows values(Selection selection, Direction direction) {
    if (direction == Direction.BOTH) {
      throw new IllegalArgumentException("Values lead either from nodes or from literals");
    }
    return new RowCursor(new RowSource(this, false, selection, direction));
  }

  @Override
  public int[] sourcesIn(int graph) {
    return IntStream.concat(
            overlay.edgeRows.sourcesIn(graph, version), overlay.valueRows.sourcesIn(graph, version))
        .sorted()
        .distinct()
        .filter(this::hasNode)
        .toArray();
  }

  @Override
  public long[] edgesBetween(int source, int predicate, int target) {
    long[] ids = overlay.edgeRows.storedBetween(source, predicate, target);
    for (int i = 0; i < ids.length; i++) {
      ids[i] = generation().edgeTable().id(ids[i] >>> 1);
    }
    return withChanges(
        ids, overlay.edgeRows.changesBetween(source, predicate, target, version), RowChange::edge);
  }

  @Override
  public int[] graphsOfValue(int source, int predicate, int literal) {
    long[] graphs =
        withChanges(
            overlay.valueRows.storedBetween(source, predicate, literal),
            overlay.valueRows.changesBetween(source, predicate, literal, version),
            RowChange::graph);
    int[] narrow = new int[graphs.length];
    Arrays.setAll(narrow, i -> (int) graphs[i]);
    return narrow;
  }

  private static long[] withChanges(
      long[] stored, Collection<RowChange> changes, ToLongFunction<RowChange> keyOf) {
    long[] keys = stored;
    if (!changes.isEmpty()) {
      LongSet set = new LongOpenHashSet(stored);
      for (RowChange change : changes) {
        if (change.present()) {
          set.add(keyOf.applyAsLong(change));
        } else {
          set.remove(keyOf.applyAsLong(change));
        }
      }
      keys = set.toLongArray();
    }
    Arrays.sort(keys);
    return keys;
  }

  /** Returns all that is stored of an edge, or null if there is none of that id. */
  public @Nullable EdgeEntry edgeEntry(long id) {
    return overlay.edges.get(id, version);
  }

  /** Returns every edge by ascending id. */
  public Iterator<EdgeEntry> edgeEntries() {
    return overlay.edges.iterator(nextEdgeId(), version);
  }

  @Override
  public @Nullable StoredEdge edge(long id) {
    EdgeEntry entry = edgeEntry(id);
    return entry == null ? null : entry.toStoredEdge();
  }

  @Override
  public Iterator<StoredEdge> allEdges() {
    Iterator<EdgeEntry> entries = edgeEntries();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return entries.hasNext();
      }

      @Override
      public StoredEdge next() {
        return entries.next().toStoredEdge();
      }
    };
  }

  @Override
  public int[] edgePropertyKeys() {
    return overlay.edges.propertyKeys(version);
  }

  @Override
  public @Nullable Literal edgeProperty(long edge, int key) {
    Literal value = overlay.edges.property(edge, key, version);
    return value == null || (changeCount() > 0 && edgeEntry(edge) == null) ? null : value;
  }

  /** Visits each edge property once, and also those that removed edges had. */
  public void forEachEdgeProperty(Edges.PropertyVisitor visitor) {
    overlay.edges.forEachProperty(version, visitor);
  }

  @Override
  public SortedMap<String, String> objectKinds() {
    SortedMap<String, String> kinds = new TreeMap<>(generation().objects().kinds());
    for (String name : overlay.objects.keys()) {
      Optional<StoredObject> change = overlay.objects.get(name, version);
      if (change != null) {
        kinds.compute(name, (unused, old) -> change.map(StoredObject::kind).orElse(null));
      }
    }
    return kinds;
  }

  @Override
  public @Nullable StoredObject object(String name) {
    Optional<StoredObject> change = overlay.objects.get(name, version);
    return change != null ? change.orElse(null) : generation().objects().get(name);
  }

  @Override
  public Prefixes prefixes() {
    return totals.prefixes();
  }

  @Override
  public SortedMap<String, String> metadata() {
    SortedMap<String, String> all = generation().catalog().readMetadata();
    for (String key : overlay.metadata.keys()) {
      Optional<String> change = overlay.metadata.get(key, version);
      if (change != null) {
        all.compute(key, (unused, old) -> change.orElse(null));
      }
    }
    return all;
  }

  @Override
  public LiteralReader literals() {
    return new ValueCursor(this, ABSENT);
  }

  @Override
  public EdgePropertyReader edgeProperties(int key) {
    return new ValueCursor(this, key);
  }

  @Override
  public RowStatistics edgeStatistics(int predicate, Direction direction) {
    return evenly(edgeCount(predicate), overlay.edgeRows.stored.get(predicate), direction);
  }

  @Override
  public RowStatistics valueStatistics(int predicate, Direction direction) {
    return evenly(valueCount(predicate), overlay.valueRows.stored.get(predicate), direction);
  }

  private static RowStatistics evenly(
      long count, @Nullable Relation relation, Direction direction) {
    long rows =
        relation == null
            ? count
            : Math.min(count, relation.rows(direction == Direction.IN).index().slots());
    return count == 0
        ? RowStatistics.EMPTY
        : new RowStatistics(
            count,
            rows,
            (count + rows - 1) / rows,
            (double) count * (double) count / (double) rows);
  }

  @Override
  public int[] literalsIn(int predicate, ValueRange range) {
    Rows rows = values(Selection.of(predicate), Direction.IN);
    return IntStream.iterate(rows.nextRow(0), id -> id < literalLimit(), id -> rows.nextRow(id + 1))
        .filter(id -> rows.moveTo(id) > 0 && range.contains(XsdValue.of(literal(id))))
        .toArray();
  }

  @Override
  public long estimateValues(int predicate, ValueRange range) {
    return valueCount(predicate) / 3;
  }

  @Override
  public long[] edgesWith(int key, ValueRange range) {
    return LongStream.range(0, nextEdgeId())
        .filter(
            id -> {
              Literal value = edgeProperty(id, key);
              return value != null && range.contains(XsdValue.of(value));
            })
        .toArray();
  }

  @Override
  public long[] edgesWith(int key, Literal value) {
    return LongStream.range(0, nextEdgeId())
        .filter(id -> value.equals(edgeProperty(id, key)))
        .toArray();
  }

  @Override
  public long estimateEdges(int key, ValueRange range) {
    return edgeCount() / 3;
  }

  @Override
  public long storeId() {
    return generation().id().store();
  }
}
