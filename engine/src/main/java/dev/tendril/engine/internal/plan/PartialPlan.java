package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.exec.Frontier;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.exec.Step;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A pipeline that is being planned, and what is known of the rows at its end. */
final class PartialPlan {
  final List<Pipeline.Line> lines = new ArrayList<>();
  final Set<Var> certain;
  final Set<Var> possible;

  /** The variables whose values are put into the plan, as in {@code EXISTS}, not joined with it. */
  Set<Var> outer;

  /** The graphs among whose subjects and objects a variable's value is known to be. */
  final Map<Var, Graphs> matchedIn = new HashMap<>();

  /** The order in which variables were bound. An earlier one changes less often. */
  final List<Var> order = new ArrayList<>();

  /** Whether it runs on batches of another's rows, so that no step may wait for all of them. */
  final boolean nested;

  /** Whether its rows come in the order of those it started from. */
  boolean inOrder = true;

  double rows;

  /** Variables in which no two rows agree, each row standing for one, or null if none are known. */
  @Nullable Set<Var> unique;

  private PartialPlan(
      Set<Var> certain, Set<Var> possible, Set<Var> outer, boolean nested, double rows) {
    this.certain = new HashSet<>(certain);
    this.possible = new HashSet<>(possible);
    this.outer = outer;
    this.nested = nested;
    this.rows = rows;
  }

  /** Starts from one row, which has values for some variables. */
  static PartialPlan from(Set<Var> outer, Set<Var> certain) {
    PartialPlan flow = new PartialPlan(certain, outer, outer, false, 1);
    flow.certain.retainAll(outer);
    return flow;
  }

  /** Starts from this flow's rows. */
  PartialPlan branch(boolean onBatches) {
    PartialPlan branch = new PartialPlan(certain, possible, outer, onBatches, rows);
    branch.matchedIn.putAll(matchedIn);
    branch.order.addAll(order);
    return branch;
  }

  /** Tells whether nothing has happened to the row from which it starts. */
  boolean isFresh() {
    return !nested && lines.isEmpty();
  }

  void add(Step step, double newRows, Supplier<String> description) {
    rows = Math.min(Estimator.HUGE, newRows);
    lines.add(new Pipeline.Line(step, rows, description));
    unique = null;
  }

  /** Adds a step that only drops rows, or changes their columns. */
  void addFilter(Step step, double newRows, Supplier<String> description) {
    Set<Var> known = unique;
    Pipeline.Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
    if (last != null && last.step() instanceof Frontier frontier && frontier.absorb(step)) {
      lines.remove(lines.size() - 1);
      add(frontier, newRows, () -> last.description().get() + "; " + description.get());
    } else {
      add(step, newRows, description);
    }
    unique = known;
  }

  /** Adds a step that binds a variable to distinct terms for each row. */
  void addListing(Step step, Var variable, double each, Supplier<String> description) {
    boolean first = isFresh();
    add(step, rows * each, description);
    bind(variable, true);
    unique = first ? Set.of(variable) : null;
  }

  /**
   * Returns what {@link #unique} will be after a step that binds a variable to distinct terms for
   * each row.
   */
  @Nullable Set<Var> uniqueWith(Var variable) {
    if (unique == null && !isFresh()) {
      return null;
    }
    Set<Var> wider = new HashSet<>(unique == null ? Set.of() : unique);
    wider.add(variable);
    return wider;
  }

  /** Returns the most rows that any of its steps is expected to yield. */
  double widest() {
    return lines.stream().mapToDouble(Pipeline.Line::estimate).max().orElse(1);
  }

  void bind(Var variable, boolean always) {
    if (possible.add(variable)) {
      order.add(variable);
    }
    if (always) {
      certain.add(variable);
    }
  }

  /** Unbinds all other variables but the outer ones. */
  void retain(Collection<Var> kept) {
    possible.removeIf(variable -> !kept.contains(variable) && !outer.contains(variable));
    certain.retainAll(possible);
    matchedIn.keySet().retainAll(possible);
    unique = (unique != null && possible.containsAll(unique)) ? unique : null;
  }

  boolean isBound(Expr term) {
    return term instanceof Constant || (term instanceof Var variable && certain.contains(variable));
  }

  /**
   * Tells whether an end of a pattern counts as bound. Outside RDF, one that a row leaves unbound
   * matches nothing.
   */
  boolean isBound(Expr term, Plan.View view) {
    return view == Plan.View.STATEMENTS ? isBound(term) : !isFree(term);
  }

  boolean isFree(Expr term) {
    return term instanceof Var variable && !possible.contains(variable);
  }

  /** Returns those of some variables that may be bound, with the outer ones. */
  List<Var> live(Set<Var> needed) {
    List<Var> live = new ArrayList<>();
    for (Var variable : possible) {
      if (needed.contains(variable) || outer.contains(variable)) {
        live.add(variable);
      }
    }
    return live;
  }

  Pipeline pipeline() {
    return new Pipeline(lines);
  }
}
