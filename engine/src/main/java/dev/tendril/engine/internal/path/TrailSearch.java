package dev.tendril.engine.internal.path;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Lists the paths along one step that repeat no edge, depth first. It belongs to one thread. */
public final class TrailSearch {
  private static final int FAR = Integer.MAX_VALUE;

  /**
   * A search for one end looks at this many edges before it measures how far all nodes are from
   * that.
   */
  private static final int BLIND_STEPS = 2000;

  private final Run run;
  private final Budget.Share share;
  private final Rows forward;
  private final Rows backward;
  private final LongPredicate allowed;

  /** The path so far. Its first edge is a placeholder. */
  private final IntArrayList nodes = new IntArrayList();

  private final LongArrayList edges = new LongArrayList();
  private final LongSet used = new LongOpenHashSet();

  /** The steps still to try: an edge, and then its depth and far end in one number. */
  private final LongArrayList open = new LongArrayList();

  private Ball fromStart;
  private Ball fromEnd;
  private @Nullable IntUnaryOperator stepsLeft;
  private int start;
  private int end;
  private long min;
  private long max;
  private long work;
  private boolean cutShort;

  public TrailSearch(
      Selection selection,
      Direction direction,
      LongPredicate allowed,
      Run run,
      Budget.Share share) {
    this.run = run;
    this.share = share;
    this.allowed = allowed;
    forward = run.snapshot().edges(selection, direction);
    backward = run.snapshot().edges(selection, direction.reversed());
    fromStart = new Ball(ABSENT, forward, -1);
    fromEnd = new Ball(ABSENT, backward, -1);
  }

  /** A breadth-first search that goes only as far as it is asked to. */
  private final class Ball {
    final int origin;
    final Int2IntMap distances = new Int2IntOpenHashMap();
    private final Rows rows;
    private final long bannedEdge;
    IntList frontier;
    int radius;
    long cost;

    Ball(int origin, Rows rows, long bannedEdge) {
      this.origin = origin;
      this.rows = rows;
      this.bannedEdge = bannedEdge;
      distances.defaultReturnValue(FAR);
      distances.put(origin, 0);
      frontier = IntList.of(origin);
    }

    void grow() {
      IntList next = new IntArrayList();
      radius++;
      for (int k = 0; k < frontier.size(); k++) {
        int degree = rows.moveTo(frontier.getInt(k));
        run.spend(1L + degree);
        cost += 1L + degree;
        for (int i = 0; i < degree; i++) {
          int far = rows.get(i);
          if (!distances.containsKey(far)
              && rows.edge(i) != bannedEdge
              && allowed.test(rows.edge(i))) {
            distances.put(far, radius);
            next.add(far);
          }
        }
        if (distances.size() > 4096) {
          share.require(32L * distances.size(), "A search for paths");
        }
      }
      frontier = next;
    }
  }

  /** Starts on the paths of some lengths. The end may be {@link Snapshot#ABSENT}, for any. */
  public void start(int from, int to, long shortest, long longest) {
    start = from;
    end = to;
    min = shortest;
    max = longest;
    stepsLeft = null;
    work = 0;
    cutShort = false;
    open.clear();
    open.add(-1L);
    open.add((long) from);
  }

  /** Starts on the shortest paths, and returns their length, or -1 if that exceeds a bound. */
  public int startShortest(int from, int to, long longest) {
    // An end that stays the same from row to row keeps its search.
    boolean keepsStart = fromStart.origin == from;
    fromEnd = (!keepsStart && fromEnd.origin == to) ? fromEnd : new Ball(to, backward, -1);
    fromStart = keepsStart ? fromStart : new Ball(from, forward, -1);
    IntList met =
        fromStart.distances.containsKey(to)
            ? IntList.of(to)
            : fromEnd.distances.containsKey(from) ? IntList.of(from) : IntList.of();
    while (met.isEmpty()) {
      if (fromStart.frontier.isEmpty()
          || fromEnd.frontier.isEmpty()
          || fromStart.radius + fromEnd.radius >= longest) {
        return -1;
      }
      Ball grown =
          fromStart.cost + fromStart.frontier.size() <= fromEnd.cost + fromEnd.frontier.size()
              ? fromStart
              : fromEnd;
      Int2IntMap other = (grown.equals(fromStart) ? fromEnd : fromStart).distances;
      grown.grow();
      met = IntArrayList.toList(grown.frontier.intStream().filter(other::containsKey));
    }
    int length = fromStart.distances.get(met.getInt(0)) + fromEnd.distances.get(met.getInt(0));
    if (length > longest) {
      return -1;
    }
    Int2IntMap firstHalf = leadingTo(met, length);
    start(from, to, length, length);
    stepsLeft = node -> firstHalf.getOrDefault(node, fromEnd.distances.get(node));
    return length;
  }

  /**
   * Returns the distance to the end of each node on a shortest way from the start to where the
   * searches met.
   */
  private Int2IntMap leadingTo(IntList met, int length) {
    Int2IntMap left = new Int2IntOpenHashMap();
    IntArrayList queue = new IntArrayList(met);
    for (int k = 0; k < queue.size(); k++) {
      int before = fromStart.distances.get(queue.getInt(k)) - 1;
      int degree = before < 0 ? 0 : backward.moveTo(queue.getInt(k));
      run.spend(degree);
      for (int i = 0; i < degree; i++) {
        int near = backward.get(i);
        if (fromStart.distances.get(near) == before
            && !left.containsKey(near)
            && allowed.test(backward.edge(i))) {
          left.put(near, length - before);
          queue.add(near);
        }
      }
    }
    return left;
  }

  /** Moves to the next path, and tells whether there is one. */
  public boolean advance() {
    while (!open.isEmpty()) {
      long step = open.popLong();
      int depth = (int) (step >>> 32);
      while (nodes.size() > depth) {
        nodes.popInt();
        used.remove(edges.popLong());
      }
      nodes.add((int) step);
      edges.add(open.popLong());
      used.add(edges.getLong(depth));
      branch((int) step, depth);
      if (depth >= min && (end == ABSENT || end == (int) step)) {
        return true;
      }
    }
    return false;
  }

  private void branch(int node, int depth) {
    if (depth >= max) {
      cutShort = true;
      return;
    }
    if (end != ABSENT && stepsLeft == null && work > BLIND_STEPS) {
      measureFromEnd();
    }
    int degree = forward.moveTo(node);
    work += degree;
    run.spend(1L + degree);
    for (int i = degree - 1; i >= 0; i--) {
      int far = forward.get(i);
      long left = stepsLeft == null ? 0 : stepsLeft.applyAsInt(far);
      if (left == FAR || depth + 1 + left > max) {
        cutShort |= left < FAR || !fromEnd.frontier.isEmpty();
      } else if (!used.contains(forward.edge(i)) && allowed.test(forward.edge(i))) {
        open.add(forward.edge(i));
        open.add((depth + 1L) << 32 | far);
      }
    }
    if (open.size() > 1 << 14) {
      share.require(16L * open.size() + 64L * depth, "A search for paths");
    }
  }

  private void measureFromEnd() {
    fromEnd = fromEnd.origin == end ? fromEnd : new Ball(end, backward, -1);
    while (!fromEnd.frontier.isEmpty() && fromEnd.radius < max) {
      fromEnd.grow();
    }
    stepsLeft = fromEnd.distances;
  }

  /** After the last path, starts on those that are one edge longer, unless there can be none. */
  public boolean startLonger(long longest) {
    if (!cutShort || max >= longest) {
      return false;
    }
    start(start, end, max + 1, max + 1);
    return true;
  }

  /**
   * Tells whether a path of at least one edge, and at most {@code longest}, leads from a node to
   * itself.
   */
  public boolean hasCycle(int node, long longest) {
    for (int i = 0; i < forward.moveTo(node); i++) {
      Ball ball = new Ball(forward.get(i), forward, forward.edge(i));
      boolean passes = allowed.test(forward.edge(i));
      while (passes
          && !ball.distances.containsKey(node)
          && !ball.frontier.isEmpty()
          && ball.radius + 1L < longest) {
        ball.grow();
      }
      if (passes && longest > 0 && ball.distances.containsKey(node)) {
        return true;
      }
    }
    return false;
  }

  public int last() {
    return nodes.topInt();
  }

  public Values.Trail trail(boolean reversed) {
    List<Object> parts = new ArrayList<>(2 * nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      if (i > 0) {
        parts.add(new Values.EdgeId(edges.getLong(i)));
      }
      parts.add(run.snapshot().node(nodes.getInt(i)));
    }
    if (reversed) {
      Collections.reverse(parts);
    }
    return new Values.Trail(parts);
  }
}
