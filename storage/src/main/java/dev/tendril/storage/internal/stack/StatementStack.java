package dev.tendril.storage.internal.stack;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.table.Relations;
import dev.tendril.storage.internal.table.Segment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All edges, or all values, across a generation's segments. */
public final class StatementStack {
  private final List<Segment> segments;
  private final boolean ofEdges;
  private final List<Relations> added = new ArrayList<>();
  private final List<Relations> removed = new ArrayList<>();
  private final int solePredicate;

  /** Filled on demand. Threads may race, because any copy will do. */
  private final @Nullable RelationStack[] opened;

  StatementStack(List<Segment> segments, boolean ofEdges, int predicateLimit) {
    this.segments = segments;
    this.ofEdges = ofEdges;
    int sole = ABSENT;
    for (Segment segment : segments) {
      Relations relations = segment.added(ofEdges).relations();
      if (relations.count() > 0) {
        sole =
            (added.isEmpty() || sole == relations.solePredicate())
                ? relations.solePredicate()
                : ABSENT;
        added.add(relations);
      }
      Segment.Statements gone = segment.removed(ofEdges);
      if (gone != null) {
        removed.add(gone.relations());
      }
    }
    solePredicate = sole;
    opened = new RelationStack[added.isEmpty() ? 0 : predicateLimit];
  }

  public long count() {
    long count = 0;
    for (Relations relations : added) {
      count += relations.count();
    }
    for (Relations relations : removed) {
      count -= relations.count();
    }
    return count;
  }

  public long countIn(int graph) {
    long count = 0;
    for (Relations relations : added) {
      count += relations.countIn(graph);
    }
    for (Relations relations : removed) {
      count -= relations.countIn(graph);
    }
    return count;
  }

  /** Returns a predicate's statements. The id may have any value. */
  public RelationStack get(int predicate) {
    if (predicate < 0 || predicate >= opened.length) {
      return RelationStack.EMPTY;
    }
    RelationStack relation = opened[predicate];
    if (relation == null) {
      relation = RelationStack.of(segments, ofEdges, predicate);
      opened[predicate] = relation;
    }
    return relation;
  }

  /** Returns the predicate of all statements, or {@link Snapshot#ABSENT} if there are several. */
  public int solePredicate() {
    return solePredicate;
  }

  /** Returns, ascending, the predicates in which a key may have a forward or a reverse row. */
  public int[] predicatesOf(int key, boolean reversed) {
    int[] all = SortedIds.EMPTY;
    for (int i = 0; i < added.size(); i++) {
      all = SortedIds.union(all, added.get(i).predicates(reversed).get(key));
    }
    return all;
  }

  /** Returns the first key from this one on that may have any row, or {@link Rows#END}. */
  public int nextKey(int from, boolean reversed) {
    int next = Rows.END;
    for (int i = 0; i < added.size() && next > from; i++) {
      next = Math.min(next, added.get(i).predicates(reversed).nextKey(from));
    }
    return next;
  }

  /** Returns, ascending, nodes among which are all the sources of a named graph's statements. */
  public int[] sourcesIn(int graph) {
    int[] all = SortedIds.EMPTY;
    for (Relations relations : added) {
      all = SortedIds.union(all, relations.sourcesIn(graph));
    }
    return all;
  }
}
