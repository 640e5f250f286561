package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Node;
import dev.tendril.storage.internal.StoredObject;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.Segment;
import dev.tendril.storage.internal.table.SegmentCatalog;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** All that a new segment will hold. An {@link ImportDraft} or a {@link MergeDraft} fills it. */
final class Draft {
  /** The new terms of the four id spaces. */
  record Terms(NewTerms nodes, NewTerms literals, NewTerms predicates, NewTerms graphs) {}

  /** Edges in the order of their ids, with their properties. */
  static final class Edges {
    final StatementList list;
    final EdgeIds ids;
    final PropertyList properties;

    Edges(long firstNewId, Scratch scratch) {
      list = new StatementList(scratch);
      ids = new EdgeIds(list, firstNewId, scratch);
      properties = new PropertyList(scratch);
    }

    /** Adds an edge that has its id already, which must be the highest so far. */
    void keep(EdgeEntry edge) {
      ids.keep(
          list.add(edge.source(), edge.predicate(), edge.target(), edge.graph(), edge.flags()),
          edge.id());
      list.startNewRows();
    }
  }

  /** Gives the segment its terms and its catalog, once all else has been added. */
  interface Source {
    Draft draft();

    Terms terms();

    /** Returns a test for blank nodes that any thread may use, or null if there are none. */
    @Nullable IntPredicate blankNodes();

    /** Returns the id of a predicate, old or new, or {@link Snapshot#ABSENT}. */
    int findPredicate(Node name);

    SegmentCatalog catalog(long nextEdgeId);
  }

  /** What the segment is put on top of. */
  final StoreSnapshot base;

  final Edges edges;
  final Edges removedEdges;
  final StatementList values;
  final StatementList removedValues;
  final Records removedNodes;
  final SortedMap<String, StoredObject> objects = new TreeMap<>();

  Draft(StoreSnapshot base, long firstNewEdge, Scratch scratch) {
    this.base = base;
    edges = new Edges(firstNewEdge, scratch);
    removedEdges = new Edges(firstNewEdge, scratch);
    values = new StatementList(scratch);
    removedValues = new StatementList(scratch);
    removedNodes = new Records(1, scratch);
  }

  boolean baseHasValue(int source, int predicate, int literal, int graph) {
    return source < base.nodeLimit()
        && literal != ABSENT
        && literal < base.literalLimit()
        && Arrays.binarySearch(base.graphsOfValue(source, predicate, literal), graph) >= 0;
  }

  /** Returns the bytes of the base's objects that the segment replaces or removes. */
  long hiddenObjectBytes() {
    long bytes = 0;
    for (String name : objects.keySet()) {
      long newest = 0;
      for (Segment segment : base.generation().segments()) {
        newest =
            segment.objects().kinds().containsKey(name) ? segment.objects().length(name) : newest;
      }
      bytes += newest;
    }
    return bytes;
  }
}
