package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.TermSet;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One step along any of some predicates, to nodes and to or from literals. */
public final class Hop extends Walk {
  // A smaller or sparser frontier is not worth a bitmap of all nodes.
  private static final int LEAST_REORDERED = 256;
  private static final int SPARSEST_REORDERED = 256;

  private final Selection selection;
  private final Direction direction;
  private final StatementFilter.@Nullable Bound filter;
  private final long edgeCount;
  private final long valueCount;
  private @Nullable Rows edges;
  private @Nullable Rows values;
  private @Nullable Rows owners;

  /** A bit for each node, all clear between steps. */
  private long @Nullable [] marks;

  Hop(Run run, Selection selection, Direction direction, StatementFilter.@Nullable Bound filter) {
    super(run, false);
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
    return new Hop(run, selection, direction.reversed(), filter);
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
    if (valueCount > 0 || filter != null || edgeCount == 0) {
      IntArrayList ends = new IntArrayList();
      return (from, start, end, reached) -> {
        for (int at = start; at < end; at++) {
          ends.clear();
          eachWay(from.getInt(at), ends);
          seen.addAll(ends, reached);
        }
      };
    }
    return (from, start, end, reached) -> {
      int size = end - start;
      if (!anyOrder
          || size < LEAST_REORDERED
          || size < run.snapshot().nodeLimit() / SPARSEST_REORDERED
          || !run.options().usesPlanner()) {
        push(from.elements(), start, end, seen, reached);
        return;
      }
      if (marks == null) {
        marks = new long[run.snapshot().nodeLimit() / Long.SIZE + 1];
      }
      if (isPullCheaper(size, seen)) {
        pull(from.elements(), start, end, marks, seen, reached);
      } else {
        markEnds(from.elements(), start, end, marks);
        seen.takeAll(marks, reached);
      }
    };
  }

  private void push(int[] frontier, int start, int end, TermSet seen, IntArrayList reached) {
    Rows rows = edges();
    for (int at = start; at < end; at++) {
      int degree = frontier[at] < 0 ? 0 : rows.moveTo(frontier[at]);
      for (int i = 0; i < degree; i++) {
        int node = rows.get(i);
        if (seen.add(node)) {
          reached.add(node);
        }
      }
      run.spend(degree + 1L);
    }
  }

  /**
   * Marking needs no test for each edge, and the marks come out ascending, so that whatever reads
   * their rows next sweeps the file once and does not jump about in it.
   */
  private void markEnds(int[] frontier, int start, int end, long[] ends) {
    Rows rows = edges();
    int[] busy = new int[LEAST_REORDERED];
    for (int at = start; at < end; ) {
      // Most terms of a hierarchy are leaves, and passing them over here takes no branch.
      int count = 0;
      long work = 0;
      for (int stop = at + Math.min(end - at, busy.length); at < stop; at++) {
        int degree = frontier[at] < 0 ? 0 : rows.moveTo(frontier[at]);
        busy[count] = frontier[at];
        count += -degree >>> 31;
        work += degree + 1L;
      }
      for (int k = 0; k < count; k++) {
        for (int i = 0, degree = rows.moveTo(busy[k]); i < degree; i++) {
          int node = rows.get(i);
          ends[node >>> 6] |= 1L << node;
        }
      }
      run.spend(work);
    }
  }

  /** An unseen node stops at its first neighbour in the frontier (Beamer et al., SC 2012). */
  private boolean isPullCheaper(int frontier, TermSet seen) {
    double nodes = run.snapshot().nodeLimit();
    double degree = (direction == Direction.BOTH ? 2.0 : 1.0) * (double) edgeCount / nodes;
    double pull = nodes / 8 + (nodes - seen.nodeCount()) * (1 + Math.min(degree, nodes / frontier));
    return pull < frontier * (1 + degree);
  }

  private void pull(
      int[] from, int start, int end, long[] frontier, TermSet seen, IntArrayList reached) {
    for (int at = start; at < end; at++) {
      if (from[at] >= 0) {
        frontier[from[at] >>> 6] |= 1L << from[at];
      }
    }
    Rows back = run.snapshot().edges(selection, direction.reversed());
    for (int node = 0, limit = run.snapshot().nodeLimit(); node < limit; node++) {
      if (!seen.contains(node)) {
        int degree = back.moveTo(node);
        int i = 0;
        while (i < degree && (frontier[back.get(i) >>> 6] & (1L << back.get(i))) == 0) {
          i++;
        }
        if (i < degree) {
          seen.add(node);
          reached.add(node);
        }
        run.spend(i + 1L);
      }
    }
    Arrays.fill(frontier, 0);
  }

  private Rows edges() {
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
    String path = describe(run, selection) + (filter == null ? "" : "[filter]");
    return switch (direction) {
      case OUT -> path;
      case IN -> "^" + path;
      case BOTH -> "both(" + path + ")";
    };
  }
}
