package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.RoutePattern;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds ways of the fewest steps along a route: a breadth-first search of pairs of a term and a
 * state of the route's automaton. It goes only as far as it must, and goes on from there while the
 * start stays the same.
 */
public final class ShortestWays {
  private static final int MOST_STATES = 10_000;
  private static final int BYTES_PER_VISIT = 64;
  private static final int ACCEPTING = 0;

  /** A state either takes a step to one other, or leads to several without one. */
  private record State(@Nullable Hop hop, IntArrayList next) {}

  private final Run run;
  private final Budget.Share share;
  private final Function<RoutePattern.Step, Hop> hops;
  private final List<State> states = new ArrayList<>();
  private final int initial;

  private int start = TermIds.EMPTY;
  private Long2IntOpenHashMap visits = new Long2IntOpenHashMap();

  /**
   * For each visit in order: its term above its state, the visit before it, and the edge between.
   */
  private final LongArrayList pairs = new LongArrayList();

  private final IntArrayList parents = new IntArrayList();
  private final LongArrayList edges = new LongArrayList();
  private int expanded;

  public ShortestWays(
      RoutePattern route, Function<RoutePattern.Step, Hop> hops, Run run, Budget budget) {
    this.run = run;
    this.hops = hops;
    share = budget.share();
    state(null);
    initial = build(route, ACCEPTING);
  }

  private int state(@Nullable Hop hop, int... next) {
    if (states.size() == MOST_STATES) {
      throw Run.error(
          Position.NONE,
          "A path whose way is read may have "
              + MOST_STATES
              + " steps at most, with its counts written out.");
    }
    states.add(new State(hop, IntArrayList.of(next)));
    return states.size() - 1;
  }

  /** Returns the state from which a route leads to a given one. */
  private int build(RoutePattern route, int then) {
    if (route instanceof RoutePattern.Step step) {
      return state(hops.apply(step), then);
    }
    if (route instanceof RoutePattern.Choice) {
      return state(null, route.parts().stream().mapToInt(part -> build(part, then)).toArray());
    }
    int first = then;
    if (!(route instanceof RoutePattern.Repeat repeat)) {
      for (int i = route.parts().size() - 1; i >= 0; i--) {
        first = build(route.parts().get(i), first);
      }
      return first;
    }
    // A shortest way visits no term twice in its optional rounds.
    if (repeat.max() - repeat.min()
        > (long) run.snapshot().nodeLimit() + run.snapshot().literalLimit()) {
      first = state(null, then);
      states.get(first).next.add(build(repeat.body(), first));
    } else {
      for (long round = repeat.min(); round < repeat.max(); round++) {
        first = state(null, then, build(repeat.body(), first));
      }
    }
    for (long round = 0; round < repeat.min(); round++) {
      first = state(null, build(repeat.body(), first));
    }
    return first;
  }

  /** Takes two {@link TermIds}, and returns null if there is no way. */
  public Values.@Nullable Trail between(int from, int to) {
    if (from == TermIds.EMPTY || to == TermIds.EMPTY) {
      return null;
    }
    if (from != start) {
      start = from;
      visits = new Long2IntOpenHashMap();
      pairs.clear();
      parents.clear();
      edges.clear();
      expanded = 0;
      visit(from, initial, -1, -1);
    }
    long goal = pair(to, ACCEPTING);
    IntArrayList ends = new IntArrayList();
    LongArrayList ids = new LongArrayList();
    for (; !visits.containsKey(goal) && expanded < pairs.size(); expanded++) {
      State state = states.get((int) pairs.getLong(expanded));
      if (state.hop != null) {
        ends.clear();
        ids.clear();
        state.hop.eachWay(termOf(expanded), ends, ids);
        for (int i = 0; i < ends.size(); i++) {
          visit(ends.getInt(i), state.next.getInt(0), expanded, ids.getLong(i));
        }
      }
      if (expanded % 1024 == 0) {
        share.require((long) BYTES_PER_VISIT * pairs.size(), "The search for a path");
      }
    }
    return visits.containsKey(goal) ? trailTo(visits.get(goal)) : null;
  }

  private static long pair(int id, int state) {
    return (long) id << Integer.SIZE | state;
  }

  private int termOf(int visit) {
    return (int) (pairs.getLong(visit) >> Integer.SIZE);
  }

  private void visit(int id, int state, int parent, long edge) {
    for (IntArrayList open = IntArrayList.of(state); !open.isEmpty(); ) {
      int next = open.popInt();
      if (!visits.containsKey(pair(id, next))) {
        visits.put(pair(id, next), pairs.size());
        pairs.add(pair(id, next));
        parents.add(parent);
        edges.add(edge);
        if (states.get(next).hop == null) {
          open.addAll(states.get(next).next);
        }
      }
    }
  }

  private Values.Trail trailTo(int last) {
    List<Object> parts = new ArrayList<>();
    for (int visit = last; visit >= 0; visit = parents.getInt(visit)) {
      parts.add(TermIds.decode(termOf(visit), run.snapshot()));
      if (edges.getLong(visit) >= 0) {
        parts.add(new Values.EdgeId(edges.getLong(visit)));
      }
    }
    run.spend(parts.size());
    Collections.reverse(parts);
    return new Values.Trail(parts);
  }
}
