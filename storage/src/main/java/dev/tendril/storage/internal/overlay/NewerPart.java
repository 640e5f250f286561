package dev.tendril.storage.internal.overlay;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.stack.KeyFilter;
import dev.tendril.storage.internal.stack.RelationStack;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.PackedColumn;
import dev.tendril.storage.internal.table.PropertyColumn;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.RowIndex;
import dev.tendril.storage.internal.table.Segment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What a snapshot has above some of its oldest segments: all that one new segment must say. */
public final class NewerPart {
  /** Receives statements whose target is a literal. */
  public interface ValueVisitor {
    void visit(int source, int predicate, int literal, int graph);
  }

  /** Receives edge properties. */
  public interface PropertyVisitor {
    /** Takes a cell of a {@link PropertyColumn}. */
    void visit(long edge, int key, int type, long content);

    void visit(long edge, int key, Literal value);
  }

  private final StoreSnapshot snapshot;
  private final Overlay overlay;
  private final Generation generation;
  private final int version;
  private final int firstSegment;
  private final List<Segment> segments;

  public NewerPart(StoreSnapshot snapshot, int firstSegment) {
    this.snapshot = snapshot;
    this.firstSegment = firstSegment;
    overlay = snapshot.overlay;
    generation = snapshot.generation();
    version = snapshot.version;
    segments = generation.segments().subList(firstSegment, generation.segments().size());
  }

  public List<Segment> segments() {
    return segments;
  }

  /** Visits each removed node once, in any order. */
  public void forEachRemovedNode(IntConsumer visitor) {
    for (Segment segment : segments) {
      PackedColumn removed = segment.removedNodes();
      for (long i = 0; removed != null && i < removed.count(); i++) {
        visitor.accept(removed.getInt(i));
      }
    }
    overlay.nodes.forEachRemoved(version, visitor);
  }

  public EdgeWalk edges() {
    return new EdgeWalk(snapshot, firstSegment);
  }

  /** Visits each property of the edges of {@link #edges} once, and some that removed ones had. */
  public void forEachProperty(PropertyVisitor visitor) {
    for (int segment = firstSegment; segment < generation.segments().size(); segment++) {
      EdgeTable table = generation.segments().get(segment).edgeTable();
      for (int key : table.propertyKeys()) {
        PropertyColumn column = requireNonNull(table.property(key));
        boolean keyChanged = overlay.edges.hasChangedProperty(key, version);
        for (int slot = 0; slot < column.index().slots(); slot++) {
          int index = column.index().key(slot);
          long edge = table.id(index);
          if (generation.isCurrent(segment, edge) && !(keyChanged && isChanged(edge, key))) {
            visitCell(edge, key, column, index, visitor);
          }
        }
      }
    }
    for (long edge : overlay.edges.changedIds(version)) {
      long place = generation.locate(edge);
      if (place != Generation.NOWHERE && Generation.segmentAt(place) < firstSegment) {
        EdgeTable table = generation.tableAt(place);
        for (int key : table.propertyKeys()) {
          if (!isChanged(edge, key)) {
            visitCell(edge, key, requireNonNull(table.property(key)), (int) place, visitor);
          }
        }
      }
    }
    for (OverlayEdges.PropertyOf property : overlay.edges.properties.keys()) {
      Optional<Literal> change = overlay.edges.properties.get(property, version);
      if (change != null && change.isPresent()) {
        visitor.visit(property.edge, property.key, change.get());
      }
    }
  }

  private boolean isChanged(long edge, int key) {
    return overlay.edges.changedProperty(edge, key, version) != null;
  }

  private static void visitCell(
      long edge, int key, PropertyColumn column, int index, PropertyVisitor visitor) {
    long cell = column.cell(index);
    if (cell >= 0) {
      visitor.visit(edge, key, column.type(cell), column.content(cell));
    }
  }

  /**
   * Visits the values that were added and are still there, those of one row in their order; and,
   * perhaps several times, the values that were removed.
   */
  public void forEachValue(ValueVisitor added, ValueVisitor removed) {
    ChangedRows recent = overlay.valueRows.changes(false);
    int[] sources = recent.keys();
    Set<List<Integer>> recentlyRemoved = new HashSet<>();
    long[] bereft = KeyFilter.create(segments.isEmpty() ? 0 : 64L * sources.length);
    for (int i = 0; !segments.isEmpty() && i < sources.length; i++) {
      for (RowChange gone :
          new RowDelta(recent.get(sources[i], version), Selection.ALL).removed()) {
        recentlyRemoved.add(List.of(sources[i], gone.predicate(), gone.farEnd(), gone.graph()));
        KeyFilter.add(bereft, sources[i]);
      }
    }
    ValueVisitor unlessRemoved =
        (source, predicate, literal, graph) -> {
          if (!KeyFilter.mayHave(bereft, source)
              || !recentlyRemoved.contains(List.of(source, predicate, literal, graph))) {
            added.visit(source, predicate, literal, graph);
          }
        };
    for (int predicate = 0;
        !segments.isEmpty() && predicate < generation.predicates().limit();
        predicate++) {
      forEachStoredValue(predicate, unlessRemoved, removed);
    }
    for (int source : sources) {
      RowDelta delta = new RowDelta(recent.get(source, version), Selection.ALL);
      delta
          .removed()
          .forEach(gone -> removed.visit(source, gone.predicate(), gone.farEnd(), gone.graph()));
      delta
          .added()
          .forEach(value -> added.visit(source, value.predicate(), value.farEnd(), value.graph()));
    }
  }

  private void forEachStoredValue(int predicate, ValueVisitor added, ValueVisitor removed) {
    List<RelationStack.Layer> layers = new ArrayList<>(generation.values().get(predicate).layers());
    layers.removeIf(layer -> !segments.contains(layer.segment()));
    for (int i = 0; i < layers.size(); i++) {
      List<Csr> laterRemovals = new ArrayList<>();
      for (RelationStack.Layer later : layers.subList(i + 1, layers.size())) {
        if (later.removed() != null) {
          laterRemovals.add(later.removed().reverse());
        }
      }
      forEachIn(layers.get(i).removed(), predicate, List.of(), removed);
      forEachIn(layers.get(i).added(), predicate, laterRemovals, added);
    }
  }

  private static void forEachIn(
      @Nullable Relation relation, int predicate, List<Csr> but, ValueVisitor visitor) {
    if (relation == null) {
      return;
    }
    Csr rows = relation.forward();
    for (int slot = 0, at = 0; slot < rows.index().slots(); slot++) {
      int source = rows.index().key(slot);
      for (long end = rows.index().start(slot + 1); at < end; at++) {
        int literal = rows.farEnd(at);
        int graph = rows.graph(source, at);
        if (but.isEmpty() || !anyHolds(but, source, literal, graph)) {
          visitor.visit(source, predicate, literal, graph);
        }
      }
    }
  }

  private static boolean anyHolds(List<Csr> reverseRows, int source, int literal, int graph) {
    for (Csr rows : reverseRows) {
      long bounds = rows.between(literal, source);
      for (int at = RowIndex.startOf(bounds); at < (int) bounds; at++) {
        if (rows.graph(literal, at) == graph) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the names of the objects that were set or removed. */
  public Set<String> objectNames() {
    Set<String> names = new HashSet<>();
    segments.forEach(segment -> names.addAll(segment.objects().kinds().keySet()));
    for (String name : overlay.objects.keys()) {
      if (overlay.objects.get(name, version) != null) {
        names.add(name);
      }
    }
    return names;
  }
}
