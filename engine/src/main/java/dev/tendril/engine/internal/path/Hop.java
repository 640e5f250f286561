package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.table.BusyNodes;
import dev.tendril.engine.internal.table.TermSet;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One step along any of some predicates, to nodes and to or from literals. */
public final class Hop extends Walk {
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

  Hop(Scope scope, Selection selection, Direction direction, @Nullable Filter filter) {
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
    valueCount = valueSum;
  }

  /** Returns how many statements this step could follow at most. */
  public long statementCount() {
    return edgeCount + valueCount;
  }

  /** Tells whether this step can end at a literal. */
  public boolean reachesLiterals() {
    return valueCount > 0 && direction != Direction.IN;
  }

  private boolean leavesLiterals() {
    return valueCount > 0 && direction != Direction.OUT;
  }

  @Override
  public Hop inverse() {
    return new Hop(scope, selection, direction.reversed(), filter);
  }

  @Override
  public boolean matchesEmpty() {
    return false;
  }

  @Override
  void addHops(List<Hop> hops) {
    hops.add(this);
  }

  /** Returns a node from this one on such that no step leads from those between, or a larger id. */
  public int nextStart(int node) {
    int next = edgeCount > 0 ? edges().nextRow(node) : Rows.END;
    return reachesLiterals() ? Math.min(next, values().nextRow(node)) : next;
  }

  /** Visits every term from which this step leads somewhere. */
  public void forEachStart(IntConsumer visitor) {
    for (int node = nextStart(0); node < run.snapshot().nodeLimit(); node = nextStart(node + 1)) {
      if (degree(node) > 0) {
        visitor.accept(node);
      }
    }
    if (leavesLiterals()) {
      for (int id = owners().nextRow(0);
          id < run.snapshot().literalLimit();
          id = owners().nextRow(id + 1)) {
        if (degree(~id) > 0) {
          visitor.accept(~id);
        }
      }
    }
  }

  /** Returns how many statements lead on from a term, before any filter. */
  public int degree(int term) {
    run.spend(1);
    if (term < 0) {
      return leavesLiterals() ? owners().moveTo(~term) : 0;
    }
    return (edgeCount > 0 ? edges().moveTo(term) : 0)
        + (reachesLiterals() ? values().moveTo(term) : 0);
  }

  @Override
  void eachWay(int term, IntArrayList ends) {
    if (term < 0) {
      if (leavesLiterals()) {
        read(owners(), term, 0, ends);
      }
      return;
    }
    if (edgeCount > 0) {
      read(edges(), term, 0, ends);
    }
    if (reachesLiterals()) {
      read(values(), term, -1, ends);
    }
  }

  /** The mask is all ones where the far ends are literals, and so complements their ids. */
  private void read(Rows rows, int term, int mask, IntArrayList ends) {
    int degree = rows.moveTo(term < 0 ? ~term : term);
    run.spend(degree + 1L);
    for (int i = 0; i < degree; i++) {
      int end = rows.get(i) ^ mask;
      if (filter == null || filter.test(term, end, rows, i)) {
        ends.add(end);
      }
    }
  }

  @Override
  public Search search(TermSet seen, boolean anyOrder) {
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
  public TermSet reachSet(IntArrayList from) {
    boolean worthABitmap = edgeCount > run.snapshot().nodeLimit() / TermSet.IDS_PER_MEMBER;
    if (!followsPlainEdges() || !worthABitmap || !run.options().usesPlanner()) {
      return super.reachSet(from);
    }
    long[] marks = TermSet.newBitmap(run.snapshot());
    markEnds(from.elements(), 0, from.size(), marks);
    return TermSet.ofBitmap(run.snapshot(), marks);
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
    BusyNodes cache = scope.catalog().busyNodes();
    BusyNodes.Key key =
        new BusyNodes.Key(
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

  /** Returns a choice of predicates as a plan shows it. */
  public static String describe(Run run, Selection selection) {
    Snapshot snapshot = run.snapshot();
    List<String> names =
        IntStream.range(0, snapshot.predicateLimit())
            .filter(id -> selection.includes(id) != selection.isOpenEnded())
            .mapToObj(
                id ->
                    id == selection.blankFreePredicate()
                        ? "is_a"
                        : run.print(snapshot.predicate(id)))
            .toList();
    String set = names.size() == 1 ? names.get(0) : "(" + String.join("|", names) + ")";
    return !selection.isOpenEnded() ? set : names.isEmpty() ? "(any)" : "!" + set;
  }

  @Override
  public String toString() {
    String path = describe(run, selection) + (filter == null ? "" : filter);
    return switch (direction) {
      case OUT -> path;
      case IN -> "^" + path;
      case BOTH -> "both(" + path + ")";
    };
  }
}
