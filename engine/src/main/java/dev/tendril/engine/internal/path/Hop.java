package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.catalog.NonEmptyRowCache;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/** One step along any of some predicates, to nodes and to or from literals. */
public final class Hop extends PathEvaluator {
  /** A test of the statement at an index of a row, which leads from one term to another. */
  interface Filter {
    boolean test(int from, int to, Rows rows, int index);
  }

  private final Scope scope;
  private final Selection selection;
  private final Direction direction;
  private final @Nullable Filter filter;
  private final long edgeCount;
  private final long valueCount;
  private @Nullable Rows edges;
  private @Nullable Rows values;
  private @Nullable Rows owners;

  Hop(
      Scope scope,
      Selection selection,
      Direction direction,
      boolean edgesOnly,
      @Nullable Filter filter) {
    super(scope.run(), false);
    this.scope = scope;
    this.selection = selection;
    this.direction = direction;
    this.filter = filter;
    Snapshot snapshot = run.snapshot();
    long edgeSum = 0;
    long valueSum = 0;
    if (selection.isOpenEnded()) {
      edgeSum = snapshot.edgeCount();
    } else {
      for (int predicate : selection.predicates(snapshot.predicateLimit())) {
        edgeSum += snapshot.edgeCount(predicate);
        valueSum +=
            predicate == selection.blankFreePredicate() ? 0 : snapshot.valueCount(predicate);
      }
    }
    edgeCount = edgeSum;
    valueCount = edgesOnly ? 0 : valueSum;
  }

  /** Tells whether this step can end at a literal. */
  private boolean reachesLiterals() {
    return valueCount > 0 && direction != Direction.IN;
  }

  private boolean leavesLiterals() {
    return valueCount > 0 && direction != Direction.OUT;
  }

  @Override
  public Hop inverse() {
    return new Hop(scope, selection, direction.reversed(), valueCount == 0, filter);
  }

  @Override
  public boolean matchesEmpty() {
    return false;
  }

  /** Returns how many statements lead on from a term, before any filter. */
  public int degree(int id) {
    if (id < 0) {
      return leavesLiterals() ? owners().moveTo(~id) : 0;
    }
    return (edgeCount > 0 ? edges().moveTo(id) : 0) + (reachesLiterals() ? values().moveTo(id) : 0);
  }

  @Override
  void eachWay(int id, IntArrayList ends) {
    eachWay(id, ends, null);
  }

  /** Also lists the edge of each way, or -1 for a value. */
  void eachWay(int id, IntArrayList ends, @Nullable LongArrayList ids) {
    if (id < 0) {
      if (leavesLiterals()) {
        read(owners(), id, 0, ends, ids);
      }
      return;
    }
    if (edgeCount > 0) {
      read(edges(), id, 0, ends, ids);
    }
    if (reachesLiterals()) {
      read(values(), id, -1, ends, ids);
    }
  }

  /** The mask is all ones where the far ends are literals, and so complements their ids. */
  private void read(Rows rows, int id, int mask, IntArrayList ends, @Nullable LongArrayList ids) {
    int degree = rows.moveTo(id < 0 ? ~id : id);
    run.spend(degree + 1L);
    for (int i = 0; i < degree; i++) {
      int end = rows.get(i) ^ mask;
      if (filter == null || filter.test(id, end, rows, i)) {
        ends.add(end);
        if (ids != null) {
          ids.add((id | end) < 0 ? -1 : rows.edge(i));
        }
      }
    }
  }

  @Override
  public Search search(IdSet seen, boolean anyOrder) {
    if (!followsPlainEdges()) {
      IntArrayList ends = new IntArrayList();
      return (from, start, end, reached) -> {
        for (int at = start; at < end; at++) {
          ends.clear();
          eachWay(from.getInt(at), ends);
          seen.addAll(ends, reached);
        }
      };
    }
    return new EdgeSearch(this, seen, anyOrder);
  }

  @Override
  public IdSet reachSet(IntArrayList from) {
    boolean worthABitmap = edgeCount > run.snapshot().nodeLimit() / IdSet.IDS_PER_MEMBER;
    if (!followsPlainEdges() || !worthABitmap || !run.options().usesPlanner()) {
      return super.reachSet(from);
    }
    long[] marks = IdSet.newBitmap(run.snapshot());
    markEnds(from.elements(), 0, from.size(), marks);
    return IdSet.ofBitmap(run.snapshot(), marks);
  }

  private boolean followsPlainEdges() {
    return valueCount == 0 && filter == null && edgeCount > 0;
  }

  /** Sets a bit for the far end of each edge from a range of terms. */
  void markEnds(int[] terms, int start, int end, long[] marks) {
    Rows rows = edges();
    for (int at = start; at < end; at++) {
      int degree = terms[at] < 0 ? 0 : rows.moveTo(terms[at]);
      for (int i = 0; i < degree; i++) {
        int node = rows.get(i);
        marks[node >>> 6] |= 1L << node;
      }
      run.spend(degree + 1L);
    }
  }

  /** Returns a bit for each node that has edges, if that is known or now worth finding out. */
  long @Nullable [] busyNodes(boolean worthGathering) {
    NonEmptyRowCache cache = scope.catalog().busyNodes();
    NonEmptyRowCache.Key key =
        new NonEmptyRowCache.Key(
            IntList.of(selection.predicates(run.snapshot().predicateLimit())),
            selection.blankFreePredicate(),
            direction);
    long[] busy = cache.recall(key);
    return (busy == null && worthGathering) ? cache.gather(key, edges(), run) : busy;
  }

  double meanDegree() {
    return (direction == Direction.BOTH ? 2.0 : 1.0)
        * (double) edgeCount
        / run.snapshot().nodeLimit();
  }

  Rows edges() {
    if (edges == null) {
      edges = run.snapshot().edges(selection, direction);
    }
    return edges;
  }

  private Rows values() {
    if (values == null) {
      values = run.snapshot().values(selection, Direction.OUT);
    }
    return values;
  }

  private Rows owners() {
    if (owners == null) {
      owners = run.snapshot().values(selection, Direction.IN);
    }
    return owners;
  }
}
