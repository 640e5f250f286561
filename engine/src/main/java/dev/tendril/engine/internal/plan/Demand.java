package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.exec.Yield;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the reader of some rows wants of them.
 *
 * @param variables those that it reads
 * @param first how many rows it reads at most
 */
record Demand(Set<Var> variables, Repeats repeats, long first, Order order) {
  /** What a reader makes of equal rows. */
  enum Repeats {
    /** It wants each of them in its place. */
    LISTED,
    /** It only counts them, so they may be merged. */
    COUNTED,
    /** It ignores them. */
    IGNORED
  }

  /** What it makes of their order. */
  enum Order {
    ANY,
    /** The order shows in the result. */
    KEPT,
    /** The same, and it may stop early, so that nothing should wait for all rows. */
    EARLY
  }

  Demand(Collection<Var> variables, Repeats repeats) {
    this(
        new HashSet<>(variables),
        repeats,
        Long.MAX_VALUE,
        repeats == Repeats.LISTED ? Order.KEPT : Order.ANY);
  }

  /** Returns the demand of a step that reads more variables, and may drop or add rows. */
  Demand and(Collection<Var> more) {
    Demand wider = of(variables, repeats);
    wider.variables.addAll(more);
    return wider;
  }

  /** Returns the demand of a step that hands rows on in their order, but reads other things. */
  Demand of(Collection<Var> others, Repeats otherRepeats) {
    return new Demand(new HashSet<>(others), otherRepeats, Long.MAX_VALUE, order);
  }

  Demand with(Repeats other) {
    return new Demand(variables, other, first, order);
  }

  Demand ofFirst(long rows) {
    return new Demand(variables, repeats, rows, rows < Long.MAX_VALUE ? Order.EARLY : order);
  }

  boolean reads(@Nullable Expr term) {
    return term instanceof Var variable && variables.contains(variable);
  }

  /** Returns what to make of matches, given whether anybody reads what they bind. */
  Yield yieldOf(boolean read) {
    return read ? Yield.EACH : repeats == Repeats.IGNORED ? Yield.ANY : Yield.COUNT;
  }
}
