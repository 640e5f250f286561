package dev.tendril.storage.internal.stack;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.Users;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.table.Dictionary;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.ObjectTable;
import dev.tendril.storage.internal.table.PackedColumn;
import dev.tendril.storage.internal.table.Segment;
import dev.tendril.storage.internal.table.SegmentCatalog;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The segments of a store at one time. It keeps them mapped for as long as it has {@link Users}.
 */
public final class Generation {
  /** What {@link #locate} gives for an edge that is not there. */
  public static final long NOWHERE = -1;

  private final long storeId;
  private final List<Segment> segments;
  private final TermStack nodes;
  private final TermStack literals;
  private final TermStack predicates;
  private final TermStack graphs;
  private final StatementStack edges;
  private final StatementStack values;
  private final Users users;
  private volatile int @Nullable [] propertyKeys;

  /** Makes a generation that its maker holds. */
  public Generation(long storeId, List<Segment> segments) {
    this.storeId = storeId;
    this.segments = List.copyOf(segments);
    List<Dictionary> nodeTerms = new ArrayList<>();
    List<Dictionary> literalTerms = new ArrayList<>();
    List<Dictionary> predicateTerms = new ArrayList<>();
    List<Dictionary> graphTerms = new ArrayList<>();
    List<PackedColumn> removedNodes = new ArrayList<>();
    for (Segment segment : segments) {
      nodeTerms.add(segment.nodes());
      literalTerms.add(segment.literals());
      predicateTerms.add(segment.predicates());
      graphTerms.add(segment.graphs());
      if (segment.removedNodes() != null) {
        removedNodes.add(segment.removedNodes());
      }
      segment.retain();
    }
    nodes = new TermStack(nodeTerms, removedNodes, 0);
    literals = new TermStack(literalTerms, List.of(), 0);
    predicates = new TermStack(predicateTerms, List.of(), 0);
    graphs = new TermStack(graphTerms, List.of(), DEFAULT_GRAPH + 1);
    edges = new StatementStack(this.segments, true, predicates.limit());
    values = new StatementStack(this.segments, false, predicates.limit());
    List<Segment> held = this.segments;
    users = new Users(() -> held.forEach(Segment::release));
  }

  /** Returns a generation of the oldest {@code count} segments. */
  public Generation first(int count) {
    return new Generation(storeId, segments.subList(0, count));
  }

  /** Returns a generation with more segments on top. */
  public Generation with(List<Segment> newer) {
    List<Segment> all = new ArrayList<>(segments);
    all.addAll(newer);
    return new Generation(storeId, all);
  }

  public Users users() {
    return users;
  }

  public long storeId() {
    return storeId;
  }

  public List<Segment> segments() {
    return segments;
  }

  /** Counts the oldest segments that a new manifest on a disk can name as they are. */
  public int countKeptOn(Disk disk) {
    int count = 0;
    while (count < segments.size() && segments.get(count).isKeptOn(disk)) {
      count++;
    }
    return count;
  }

  public TermStack nodes() {
    return nodes;
  }

  public TermStack literals() {
    return literals;
  }

  public TermStack predicates() {
    return predicates;
  }

  /** Returns the graphs' names. Id 0, the default graph, has no term. */
  public TermStack graphs() {
    return graphs;
  }

  public StatementStack edges() {
    return edges;
  }

  public StatementStack values() {
    return values;
  }

  public SegmentCatalog catalog() {
    return segments.isEmpty() ? SegmentCatalog.EMPTY : segments.get(segments.size() - 1).catalog();
  }

  /** Returns the segment that holds a literal of this generation. */
  public Segment segmentOfLiteral(int literal) {
    return segments.get(literals.indexOf(literal));
  }

  /** Returns an edge's place: its segment's number above its index there, or {@link #NOWHERE}. */
  public long locate(long edge) {
    for (int i = segments.size() - 1; i >= 0; i--) {
      Segment segment = segments.get(i);
      long index = segment.edgeTable().indexOf(edge);
      if (index >= 0) {
        return (long) i << Integer.SIZE | index;
      }
      Segment.Statements removed = segment.removed(true);
      if (removed != null && removed.edges().indexOf(edge) >= 0) {
        break;
      }
    }
    return NOWHERE;
  }

  public static int segmentAt(long place) {
    return (int) (place >>> Integer.SIZE);
  }

  /** Returns the index, in its segment's table, of an edge that {@link #locate} has found. */
  public static int indexAt(long place) {
    return (int) place;
  }

  public EdgeTable tableAt(long place) {
    return segments.get(segmentAt(place)).edgeTable();
  }

  public @Nullable EdgeEntry edge(long id) {
    long place = locate(id);
    return place == NOWHERE ? null : tableAt(place).get(indexAt(place));
  }

  /** Tells whether an edge of one segment's table has been neither removed nor replaced since. */
  public boolean isCurrent(int segment, long edge) {
    for (int i = segment + 1; i < segments.size(); i++) {
      Segment.Statements removed = segments.get(i).removed(true);
      if (removed != null && removed.edges().indexOf(edge) >= 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns, ascending, the keys that edges may have. The caller must not change the array. */
  public int[] propertyKeys() {
    int[] known = propertyKeys;
    if (known == null) {
      known = SortedIds.EMPTY;
      for (Segment segment : segments) {
        known = SortedIds.union(known, segment.edgeTable().propertyKeys());
      }
      propertyKeys = known;
    }
    return known;
  }

  /** Returns each object's kind by its name, in a new map. */
  public SortedMap<String, String> objectKinds() {
    SortedMap<String, String> kinds = new TreeMap<>();
    for (Segment segment : segments) {
      kinds.putAll(segment.objects().kinds());
    }
    kinds.values().removeIf(ObjectTable.REMOVED::equals);
    return kinds;
  }

  public @Nullable StoredObject object(String name) {
    for (int i = segments.size() - 1; i >= 0; i--) {
      StoredObject object = segments.get(i).objects().get(name);
      if (object != null) {
        return object.kind().equals(ObjectTable.REMOVED) ? null : object;
      }
    }
    return null;
  }
}
