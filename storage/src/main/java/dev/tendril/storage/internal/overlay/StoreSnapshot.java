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
import dev.tendril.storage.internal.Slice;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.Users;
import dev.tendril.storage.internal.ValueRange;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.table.EdgeEntry;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An {@link Overlay} at one version. */
public final class StoreSnapshot implements Snapshot {
  private static final int LONGEST_SCANNED = 16;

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

  /** Counts the changes that no segment holds yet. */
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

  public OverlayTerms.View nodes() {
    return overlay.nodes.at(version, nodeLimit());
  }

  public OverlayTerms.View literalTerms() {
    return overlay.literals.at(version, literalLimit());
  }

  public OverlayTerms.View predicates() {
    return overlay.predicates.at(version, predicateLimit());
  }

  public OverlayTerms.View graphs() {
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

  /**
   * Returns false for a node that is newer than all segments and has no such value. That is quick.
   */
  public boolean mayHaveValues(int node, int predicate) {
    if (node < generation().nodes().limit()) {
      return true;
    }
    ConsList<RowChange> link = overlay.valueRows.changes(false).get(node, version);
    if (ConsList.length(link) > LONGEST_SCANNED) {
      return true;
    }
    while (link != null && link.head.predicate() != predicate) {
      link = link.tail;
    }
    return link != null;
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
    long[] ids = generation().edges().get(predicate).between(source, target);

    return withChanges(
        ids, overlay.edgeRows.changesBetween(source, predicate, target, version), RowChange::edge);
  }

  @Override
  public int[] graphsOfValue(int source, int predicate, int literal) {
    long[] graphs =
        withChanges(
            generation().values().get(predicate).between(source, literal),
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

  @Override
  public @Nullable StoredEdge edge(long id) {
    EdgeEntry entry = edgeEntry(id);
    return entry == null ? null : entry.toStoredEdge();
  }

  @Override
  public Iterator<StoredEdge> allEdges() {
    return new EdgeWalk(this, 0).present();
  }

  @Override
  public int[] edgePropertyKeys() {
    return overlay.edges.propertyKeys(version);
  }

  @Override
  public @Nullable Literal edgeProperty(long edge, int key) {
    EdgePropertyReader reader = edgeProperties(key);
    return reader.moveTo(edge) == null || (changeCount() > 0 && edgeEntry(edge) == null)
        ? null
        : reader.literal();
  }

  @Override
  public SortedMap<String, String> objectKinds() {
    SortedMap<String, String> kinds = generation().objectKinds();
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
    return change != null ? change.orElse(null) : generation().object(name);
  }

  @Override
  public Prefixes prefixes() {
    return totals.prefixes();
  }

  @Override
  public SortedMap<String, String> metadata() {
    SortedMap<String, String> all = generation().catalog().metadata();
    for (String key : overlay.metadata.keys()) {
      Optional<String> change = overlay.metadata.get(key, version);
      if (change != null) {
        all.compute(key, (unused, old) -> change.orElse(null));
      }
    }
    return all;
  }

  /**
   * Returns the keys of metadata that begin with {@link #UNTIL_CHANGED}, without reading the rest.
   */
  public Set<String> untilChanged() {
    Set<String> keys = new TreeSet<>(generation().catalog().untilChanged());
    for (String key : overlay.metadata.keys()) {
      Optional<String> change =
          key.startsWith(UNTIL_CHANGED) ? overlay.metadata.get(key, version) : null;
      if (change != null && change.isPresent()) {
        keys.add(key);
      } else if (change != null) {
        keys.remove(key);
      }
    }
    return keys;
  }

  @Override
  public List<Slice> slices() {
    return Slices.of(this);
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
    return overlay.edgeRows.statistics(predicate, direction == Direction.IN, version);
  }

  @Override
  public RowStatistics valueStatistics(int predicate, Direction direction) {
    return overlay.valueRows.statistics(predicate, direction == Direction.IN, version);
  }

  @Override
  public int[] literalsIn(int predicate, ValueRange range) {
    return new ValueSearch(this, predicate, range).literals();
  }

  @Override
  public long estimateValues(int predicate, ValueRange range) {
    return new ValueSearch(this, predicate, range).estimateValues();
  }

  @Override
  public long[] edgesWith(int key, ValueRange range) {
    return new ValueSearch(this, key, range).edges();
  }

  @Override
  public long[] edgesWith(int key, String text) {
    return ValueSearch.ofText(this, key, text)
        .flatMapToLong(search -> Arrays.stream(search.edges()))
        .sorted()
        .distinct()
        .toArray();
  }

  @Override
  public long estimateEdges(int key, String text) {
    return ValueSearch.ofText(this, key, text).mapToLong(ValueSearch::estimateEdges).sum();
  }

  @Override
  public long estimateEdges(int key, ValueRange range) {
    return new ValueSearch(this, key, range).estimateEdges();
  }

  @Override
  public long storeId() {
    return generation().storeId();
  }

  @Override
  public Users users() {
    return generation().users();
  }

  @Override
  public boolean mayRepeat(int predicate) {
    return overlay.edgeRows.mayRepeat(predicate, version)
        || overlay.valueRows.mayRepeat(predicate, version);
  }

  @Override
  public boolean hasTagVariants() {
    return overlay.languageTags().mayHaveVariants();
  }
}
