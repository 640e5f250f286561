package dev.tendril.storage.internal.overlay;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Node;
import dev.tendril.storage.internal.LanguageTags;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.Entries;
import dev.tendril.storage.internal.table.LiteralValues;
import dev.tendril.storage.internal.table.Segment;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A generation and the changes since. All methods are the writer's; readers use snapshots. */
public final class Overlay {
  /** What a change takes on the heap, apart from its text: a generous mean. */
  private static final int BYTES_PER_CHANGE = 512;

  /** The counts and limits at one version. */
  record Totals(
      int version,
      long undoMark,
      int nodeLimit,
      int nodeCount,
      int literalLimit,
      int predicateLimit,
      int graphLimit,
      long edgeCount,
      long valueCount,
      long nextEdgeId,
      long changeCount,
      long heapBytes,
      Prefixes prefixes) {}

  final Generation generation;
  final OverlayTerms nodes;
  final OverlayTerms literals;
  final OverlayTerms predicates;
  final OverlayTerms graphs;
  final OverlayEdges edges;
  final OverlayStatements edgeRows;
  final OverlayStatements valueRows;
  final VersionedMap<String, Optional<String>> metadata;
  final VersionedMap<String, Optional<StoredObject>> objects;

  final RecentValues recentLiterals;
  final RecentValues recentEdges;
  private final Clock clock = new Clock();
  private final LanguageTags tags = new LanguageTags();
  private volatile boolean hasStoredTags;
  private int nodeCount;
  private long edgeCount;
  private long valueCount;
  private long nextEdgeId;
  private long changeCount;
  private long heapBytes;
  private Prefixes prefixes;

  private @Nullable StoreSnapshot current;

  public Overlay(Generation generation) {
    this.generation = generation;
    nodes = new OverlayTerms(generation.nodes(), clock);
    literals = new OverlayTerms(generation.literals(), clock);
    predicates = new OverlayTerms(generation.predicates(), clock);
    graphs = new OverlayTerms(generation.graphs(), clock);
    edges = new OverlayEdges(generation, clock);
    edgeRows = new OverlayStatements(generation.edges(), clock, nodes.limit(), nodes.limit());
    valueRows = new OverlayStatements(generation.values(), clock, nodes.limit(), literals.limit());
    metadata = new VersionedMap<>(clock);
    objects = new VersionedMap<>(clock);
    recentLiterals = new RecentValues(clock);
    recentEdges = new RecentValues(clock);
    nodeCount = generation.nodes().count();
    edgeCount = generation.edges().count();
    valueCount = generation.values().count();
    nextEdgeId = generation.catalog().nextEdgeId();
    prefixes = generation.catalog().prefixes();
  }

  public Generation generation() {
    return generation;
  }

  /** Returns tags among which are all that any version has. Any thread may ask. */
  LanguageTags languageTags() {
    if (!hasStoredTags) {
      for (Segment segment : generation.segments()) {
        LiteralValues values = segment.literalValues();
        (values == null ? List.of(LanguageTags.UNKNOWN) : values.languageTags()).forEach(tags::add);
      }
      hasStoredTags = true;
    }
    return tags;
  }

  /** Returns the state with all changes so far, committed or not. */
  public StoreSnapshot snapshot() {
    if (current == null) {
      current = at(clock.tick());
    }
    return current;
  }

  /**
   * Returns the state with all changes so far. It keeps no version, so the result holds only until
   * the next change.
   */
  public StoreSnapshot peek() {
    return current != null ? current : at(clock.version());
  }

  private StoreSnapshot at(int version) {
    return new StoreSnapshot(
        this,
        new Totals(
            version,
            clock.mark(),
            nodes.limit(),
            nodeCount,
            literals.limit(),
            predicates.limit(),
            graphs.limit(),
            edgeCount,
            valueCount,
            nextEdgeId,
            changeCount,
            heapBytes,
            prefixes));
  }

  /** Makes the changes so far final, and returns the state with them. */
  public StoreSnapshot commit() {
    keep(snapshot());
    return snapshot();
  }

  /** Makes the changes up to one of this overlay's snapshots final. */
  public void keep(StoreSnapshot state) {
    clock.keep(state.totals.undoMark);
  }

  /** Takes back the changes since one of its snapshots. The edge ids they used stay used. */
  public void rollBackTo(StoreSnapshot state) {
    Totals totals = state.totals;
    clock.rollBackTo(totals.undoMark);

    nodeCount = totals.nodeCount;
    edgeCount = totals.edgeCount;
    valueCount = totals.valueCount;
    changeCount = totals.changeCount;
    heapBytes = totals.heapBytes;
    prefixes = totals.prefixes;
    current = null;
  }

  public long nextEdgeId() {
    return nextEdgeId;
  }

  /** Makes sure that no edge id below this one is given out. */
  public void skipEdgeIdsBelow(long id) {
    nextEdgeId = Math.max(nextEdgeId, id);
    current = null;
  }

  /** Estimates what the changes take on the heap. */
  public long heapBytes() {
    return heapBytes;
  }

  /** Applies a change that is valid in the current state. */
  public void apply(Change change) {
    current = null;
    changeCount++;
    heapBytes += BYTES_PER_CHANGE;
    if (change instanceof Change.PutEdge put) {
      putEdge(put.edge().id(), put.edge());
    } else if (change instanceof Change.RemoveEdge remove) {
      putEdge(remove.edge(), null);
    } else if (change instanceof Change.SetValue set) {
      setValue(set);
    } else if (change instanceof Change.SetEdgeProperty set) {
      weigh(set.value() == null ? "" : set.value().text());
      edges.setProperty(set.edge(), set.key(), set.value());
      if (set.value() != null) {
        recentEdges.add(set.key(), set.edge(), set.value());
      }
    } else if (change instanceof Change.AddNode add) {
      addName(nodes, add.node());
      nodeCount++;
    } else if (change instanceof Change.RemoveNode remove) {
      nodes.remove(remove.node());
      nodeCount--;
    } else if (change instanceof Change.AddPredicate add) {
      addName(predicates, add.predicate());
    } else if (change instanceof Change.AddGraph add) {
      addName(graphs, add.graph());
    } else if (change instanceof Change.SetObject set) {
      StoredObject object = set.object();
      heapBytes += object == null ? 0 : 2L * object.bytes().remaining();
      objects.put(set.name(), Optional.ofNullable(object));
    } else if (change instanceof Change.SetPrefix set) {
      prefixes = prefixes.with(set.prefix(), set.namespace());
    } else {
      Change.SetMetadata set = (Change.SetMetadata) change;
      weigh(Objects.requireNonNullElse(set.value(), ""));
      metadata.put(set.key(), Optional.ofNullable(set.value()));
    }
  }

  private void addName(OverlayTerms terms, Node name) {
    weigh(name.text());
    terms.add(name);
    prefixes = prefixes.withIdSpaceOf(name);
  }

  private void putEdge(long id, @Nullable EdgeEntry edge) {
    EdgeEntry old = id < nextEdgeId ? edges.get(id, Integer.MAX_VALUE) : null;
    if (old != null) {
      edgeRows.set(old, false);
      edgeCount--;
    }
    if (edge != null) {
      edgeRows.set(edge, true);
      edgeCount++;
    }
    edges.put(id, edge);
    nextEdgeId = Math.max(nextEdgeId, id + 1);
  }

  private void setValue(Change.SetValue set) {
    weigh(set.value().text());
    int literal = literals.find(set.value(), Integer.MAX_VALUE);
    if (literal == ABSENT) {
      literal = literals.add(set.value());
      if (!set.value().language().isEmpty()) {
        tags.add(set.value().language());
      }
    }
    valueRows.set(
        new EdgeEntry(Entries.NO_EDGE, set.source(), set.predicate(), literal, set.graph(), 0),
        set.present());
    valueCount += set.present() ? 1 : -1;
    if (set.present() && !set.value().isText()) {
      recentLiterals.add(set.predicate(), literal, set.value());
    }
  }

  /** Counts text both here and in the log record that is being built. */
  private void weigh(String text) {
    heapBytes += 4L * text.length();
  }
}
