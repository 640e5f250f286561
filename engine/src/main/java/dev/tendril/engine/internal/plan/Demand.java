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
record Demand(Set<Var> variables, Repeats repeats, long first) {
  /** What a reader makes of equal rows. */
  enum Repeats {
    /** It wants each of them in its place. */
    LISTED,
    /** It only counts them, so they may be merged. */
    COUNTED,
    /** It ignores them. */
    IGNORED
  }

  Demand(Collection<Var> variables, Repeats repeats) {
    this(new HashSet<>(variables), repeats, Long.MAX_VALUE);
  }

  /** Returns the demand of a step that reads more variables, and may drop or add rows. */
  Demand and(Collection<Var> more) {
    Demand wider = new Demand(variables, repeats);
    wider.variables.addAll(more);
    return wider;
  }

  Demand with(Repeats other) {
    return new Demand(variables, other, first);
  }

  Demand ofFirst(long rows) {
    return new Demand(variables, repeats, rows);
  }

  boolean reads(@Nullable Expr term) {
    return term instanceof Var variable && variables.contains(variable);
  }

  /** Returns what to make of matches, given whether anybody reads what they bind. */
  Yield yieldOf(boolean read) {
    return read ? Yield.EACH : repeats == Repeats.IGNORED ? Yield.ANY : Yield.COUNT;
  }
}
