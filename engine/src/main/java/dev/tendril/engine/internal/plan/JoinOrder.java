package dev.tendril.engine.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.plan.Estimator.Spread;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Var;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheap order for the parts of a join. It keeps the best way to each set of parts: all of
 * them while the join is small, which is dynamic programming, and only the most promising beyond.
 *
 * <p>A cost counts the rows that flow. Those can be far fewer than the join has, because a variable
 * that nobody reads is counted and not listed, and rows that agree in the rest can be merged.
 */
final class JoinOrder {
  private static final int EXHAUSTIVE = 10;

  /** An order that costs less than this runs sooner than a better one could be found. */
  private static final double CHEAP = 5000;

  private static final double LISTING = 0.4;
  private static final double SCANNING = 0.3;
  private static final double MERGING = 1.5;

  /**
   * One part.
   *
   * @param spreads of the variables that it binds
   * @param requires the variables that must be bound before it
   * @param probing what it costs for one row, in look-ups, or infinity if it must be run whole
   * @param share if not negative, the share of rows that pass it once its variables are bound
   */
  record Part(
      double rows, Map<Var, Spread> spreads, Set<Var> requires, double probing, double share) {}

  /** A filter, which applies once its variables are bound. */
  record Condition(Set<Var> reads, double selectivity, double cost) {}

  /** The next part, how many rows flow after it, and how many after merging them if that pays. */
  record Choice(int part, double rows, double filtered, double merged) {}

  private final List<Part> parts;
  private final boolean mayMerge;
  private final Map<Var, Integer> numbers = new HashMap<>();
  private final int[][] variablesOf;
  private final Spread[][] spreadsOf;
  private final int[][] requiredBy;
  private final List<Condition> conditions;
  private final int[][] readBy;
  private final IntArrayList[] conditionsOn;
  private final State start;

  /** Some parts in an order. */
  private static final class State {
    final BitSet done;

    /** For each variable its spread, or null while it is unbound. */
    final @Nullable Spread[] spreads;

    /** For each variable how many parts, conditions and readers still need it. */
    final int[] uses;

    @Nullable State previous;
    @Nullable Choice choice;
    double rows;
    double cost;

    State(BitSet done, @Nullable Spread[] spreads, int[] uses) {
      this.done = done;
      this.spreads = spreads;
      this.uses = uses;
    }
  }

  private record Move(State from, int part, double rows, double filtered, double cost) {}

  /** Takes the rows so far with the variables they bind, and the variables that are read later. */
  JoinOrder(
      List<Part> parts,
      List<Condition> conditions,
      double rows,
      Set<Var> bound,
      Set<Var> needed,
      boolean mayMerge) {
    this.parts = parts;
    this.conditions = conditions;
    this.mayMerge = mayMerge;
    variablesOf = parts.stream().map(part -> number(part.spreads.keySet())).toArray(int[][]::new);
    spreadsOf =
        parts.stream()
            .map(part -> part.spreads.values().toArray(Spread[]::new))
            .toArray(Spread[][]::new);
    int[] given = number(bound);
    requiredBy = parts.stream().map(part -> known(part.requires)).toArray(int[][]::new);
    readBy = conditions.stream().map(condition -> known(condition.reads)).toArray(int[][]::new);
    conditionsOn =
        Stream.generate(IntArrayList::new).limit(numbers.size()).toArray(IntArrayList[]::new);
    start = new State(new BitSet(), new Spread[numbers.size()], new int[numbers.size()]);
    start.rows = Math.max(1, rows);
    Arrays.stream(given).forEach(variable -> start.spreads[variable] = new Spread(1, 1));
    Stream.of(variablesOf, requiredBy, new int[][] {known(needed)})
        .flatMap(Arrays::stream)
        .flatMapToInt(Arrays::stream)
        .forEach(variable -> start.uses[variable]++);
    for (int condition = 0; condition < readBy.length; condition++) {
      if (!isBound(start, readBy[condition])) {
        for (int variable : readBy[condition]) {
          conditionsOn[variable].add(condition);
          start.uses[variable]++;
        }
      }
    }
  }

  private int[] number(Set<Var> variables) {
    return variables.stream()
        .mapToInt(variable -> numbers.computeIfAbsent(variable, unused -> numbers.size()))
        .toArray();
  }

  private int[] known(Set<Var> variables) {
    return variables.stream()
        .filter(numbers::containsKey)
        .mapToInt(variable -> requireNonNull(numbers.get(variable)))
        .toArray();
  }

  private static boolean isBound(State state, int[] variables) {
    for (int variable : variables) {
      if (state.spreads[variable] == null) {
        return false;
      }
    }
    return true;
  }

  List<Choice> best(Run run) {
    int count = parts.size();
    State best = search(1, run);
    int width = count <= EXHAUSTIVE ? Integer.MAX_VALUE : 20_000 / count / count;
    if (best.cost > CHEAP && width > 1) {
      State wider = search((int) Math.min(width, 2 + best.cost / CHEAP * 4), run);
      best = wider.cost < best.cost ? wider : best;
    }
    List<Choice> order = new ArrayList<>();
    for (State state = best; state.previous != null; state = state.previous) {
      order.add(requireNonNull(state.choice));
    }
    Collections.reverse(order);
    return order;
  }

  private State search(int width, Run run) {
    List<State> level = List.of(start);
    for (int size = 0; size < parts.size(); size++) {
      List<Move> moves = new ArrayList<>();
      level.forEach(state -> addMoves(state, moves));
      run.spend(moves.size());
      Comparator<Move> byPromise =
          Comparator.comparingDouble(move -> move.cost + 2 * move.filtered);
      if (width == 1) {
        level = List.of(apply(Collections.min(moves, byPromise)));
        continue;
      }
      moves.sort(byPromise);
      Map<BitSet, State> reached = new LinkedHashMap<>();
      for (int i = 0; i < moves.size() && i / 4 < width; i++) {
        State state = apply(moves.get(i));
        reached.merge(state.done, state, (a, b) -> b.cost + b.rows < a.cost + a.rows ? b : a);
      }
      level = reached.values().stream().limit(width).toList();
    }
    return level.get(0);
  }

  /** A part that shares no variable with the rows so far waits for those that do, unless tiny. */
  private void addMoves(State state, List<Move> moves) {
    boolean linked = false;
    int before = moves.size();
    for (int pass = 0; pass < 3 && !linked && (pass < 2 || moves.size() == before); pass++) {
      for (int part = state.done.nextClearBit(0);
          part < parts.size();
          part = state.done.nextClearBit(part + 1)) {
        boolean shares = requiredBy[part].length > 0;
        for (int variable : variablesOf[part]) {
          shares |= state.spreads[variable] != null;
        }
        boolean early = shares || parts.get(part).rows <= 4;
        if (pass == 2 || (early == (pass == 0) && isBound(state, requiredBy[part]))) {
          moves.add(move(state, part, shares));
          linked |= shares;
        }
      }
    }
  }

  private Move move(State state, int index, boolean shares) {
    Part part = parts.get(index);
    double fanout = part.rows;
    double distinct = 1;
    boolean lists = false;
    boolean adds = false;
    for (int i = 0; i < variablesOf[index].length; i++) {
      int variable = variablesOf[index][i];
      Spread bound = state.spreads[variable];
      if (bound != null) {
        fanout *= Estimator.joinFactor(bound, spreadsOf[index][i]);
      } else {
        adds = true;
        lists |= state.uses[variable] > 1;
        distinct *= state.uses[variable] > 1 ? spreadsOf[index][i].distinct() : 1;
      }
    }
    if (!adds) {
      fanout = part.share >= 0 ? part.share : Math.min(1, fanout);
    }
    boolean whole = Double.isInfinite(part.probing);
    // What nobody reads is counted, except by a part that is run whole.
    double rows =
        Math.min(
            Estimator.HUGE,
            state.rows
                * (whole ? fanout : lists ? Math.min(fanout, distinct) : Math.min(1, fanout)));
    double probing = !adds && part.share >= 0 ? 0 : part.probing;
    double access =
        whole
            ? part.rows * (state.previous == null ? 1 : 3) + 2 * state.rows
            : state.rows * (shares ? probing : probing * (1 + SCANNING * part.rows));
    double cost = state.cost + access + LISTING * rows;
    double filtered = rows;
    for (int condition : completedBy(state, index)) {
      cost += filtered * conditions.get(condition).cost;
      filtered *= conditions.get(condition).selectivity;
    }
    return new Move(state, index, rows, filtered, cost);
  }

  private IntList completedBy(State state, int part) {
    IntList completed = IntList.of();
    for (int variable : variablesOf[part]) {
      for (int i = 0; state.spreads[variable] == null && i < conditionsOn[variable].size(); i++) {
        int condition = conditionsOn[variable].getInt(i);
        if (lastToBind(state, part, readBy[condition]) == variable) {
          completed = completed.isEmpty() ? new IntArrayList() : completed;
          completed.add(condition);
        }
      }
    }
    return completed;
  }

  /** Returns the last of some variables that is unbound, if a part binds all such, and else -1. */
  private int lastToBind(State state, int part, int[] variables) {
    int last = -1;
    for (int variable : variables) {
      if (state.spreads[variable] == null) {
        if (!IntArrayList.wrap(variablesOf[part]).contains(variable)) {
          return -1;
        }
        last = variable;
      }
    }
    return last;
  }

  private State apply(Move move) {
    State from = move.from;
    State next = new State((BitSet) from.done.clone(), from.spreads.clone(), from.uses.clone());
    next.done.set(move.part);
    next.previous = from;
    next.cost = move.cost;
    next.rows = move.filtered;
    for (int i = 0; i < variablesOf[move.part].length; i++) {
      int variable = variablesOf[move.part][i];
      Spread own = spreadsOf[move.part][i];
      Spread earlier = from.spreads[variable];
      next.spreads[variable] =
          earlier == null
              ? own
              : new Spread(
                  Math.min(own.distinct(), earlier.distinct()),
                  Math.max(own.skew(), earlier.skew()));
      next.uses[variable]--;
    }
    Arrays.stream(requiredBy[move.part]).forEach(variable -> next.uses[variable]--);
    completedBy(from, move.part)
        .forEach(
            (int condition) ->
                Arrays.stream(readBy[condition]).forEach(variable -> next.uses[variable]--));
    double combinations = 1;
    for (int variable = 0; mayMerge && variable < next.uses.length; variable++) {
      Spread spread = next.spreads[variable];
      combinations *= spread != null && next.uses[variable] > 0 ? spread.distinct() : 1;
    }
    if (mayMerge
        && next.done.cardinality() < parts.size()
        && next.rows > 256
        && combinations < next.rows / 3) {
      next.cost += MERGING * next.rows;
      next.rows = combinations;
    }
    next.choice = new Choice(move.part, move.rows, move.filtered, next.rows);
    return next;
  }
}
