package dev.tendril.engine.internal.cypher;

import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Routine;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.traversal.TraversalSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The plan of some clauses so far, and what their names stand for. */
final class ClauseScope {
  private static final TraversalSource.Call ROWS_SO_FAR =
      new TraversalSource.Call("the rows so far", List.of(), Position.NONE);

  final Binding binding;

  /** A path or a list of edges stays an expression, so that it costs nothing unless it is read. */
  Map<String, Expr> names = new LinkedHashMap<>();

  /** The names that {@code WITH} does not hide: those that a subquery takes from around it. */
  Map<String, Expr> lasting = Map.of();

  /** The variables that a pattern of this stage binds in every row. */
  final Set<Var> matched = new HashSet<>();

  /** While an effect is bound, the variables that it binds itself. */
  @Nullable Set<Var> effectVariables;

  /** Consecutive patterns make one join, which follows this. */
  private Plan base = Plan.Values.UNIT;

  private final List<Plan> parts = new ArrayList<>();
  private final List<Expr> conditions = new ArrayList<>();
  private Plan.Call input = new Plan.Call(ROWS_SO_FAR, List.of());
  private final List<Supplier<Routine.Stage>> stages = new ArrayList<>();

  ClauseScope(Binding binding) {
    this.binding = binding;
  }

  /** Returns a frame whose plan has this one's rows put into it. */
  ClauseScope inner(Map<String, Expr> visible) {
    ClauseScope inner = new ClauseScope(binding);
    inner.names.putAll(visible);
    inner.matched.addAll(matched);
    return inner;
  }

  /** Returns a frame for a routine that starts from one of this frame's rows. */
  ClauseScope routineOn(Map<String, Expr> visible) {
    ClauseScope inner = inner(visible);
    inner.restart();
    return inner;
  }

  Expr resolve(String name, Position at) {
    Expr value = names.get(name);
    if (value == null) {
      throw CypherError.SYNTAX.at(
          at,
          "The variable '"
              + name
              + "' is not defined here."
              + Spelling.suggest(name, names.keySet()));
    }
    return binding.read(value);
  }

  void define(String name, Expr value, Position at) {
    if (names.putIfAbsent(name, value) != null) {
      throw CypherError.SYNTAX.at(at, "The variable '" + name + "' is defined already.");
    }
  }

  Var declare(@Nullable String name, StaticType type, Position at) {
    Var variable = binding.fresh(name, type);
    if (name != null) {
      define(name, variable, at);
    }
    if (effectVariables != null) {
      effectVariables.add(variable);
    }
    return variable;
  }

  Plan plan() {
    if (!parts.isEmpty()) {
      base = lateral(base, Plan.filter(Plan.join(parts), Expr.all(conditions)));
      parts.clear();
      conditions.clear();
    }
    return base;
  }

  private static Plan lateral(Plan left, Plan right) {
    return Plan.isUnit(left) ? right : new Plan.Lateral(left, right);
  }

  void change(UnaryOperator<Plan> change) {
    base = change.apply(plan());
  }

  /** Goes on with a plan that reads each row so far. */
  void then(Plan next) {
    change(before -> lateral(before, next));
  }

  void thenOptionally(Plan next) {
    then(new Plan.LeftJoin(Plan.Values.UNIT, next, Constant.TRUE));
  }

  void join(List<Plan> patterns, List<Expr> tests) {
    parts.addAll(patterns);
    conditions.addAll(tests);
  }

  /** Drops the rows in which a variable that the next patterns use is null. */
  void requireValue(Var variable) {
    if (matched.add(variable)) {
      base = Plan.filter(base, Expr.call(Expr.BOUND, variable));
    }
  }

  void filter(Expr condition) {
    change(before -> Plan.filter(before, condition));
  }

  Var compute(@Nullable String name, Expr value) {
    if (value instanceof Var variable) {
      return variable;
    }
    Var target = binding.fresh(name, binding.types.of(value));
    change(before -> new Plan.Extend(before, target, value));
    return target;
  }

  /** Ends a stage with the effect that a function binds. */
  void stage(Supplier<Effect> binder) {
    int start = binding.tick();
    Set<Var> own = new HashSet<>();
    effectVariables = own;
    Effect effect = binder.get();
    effectVariables = null;
    int end = binding.tick();
    Plan.Call before = input;
    Plan plan = plan();
    restart();
    List<Var> handed = input.columns();
    // Only later clauses tell what is read.
    stages.add(
        () ->
            new Routine.Stage(
                before,
                plan,
                binding.readSince(start, binding.variables.possible(plan)),
                effect,
                binding.readSince(end, handed)));
  }

  private void restart() {
    Set<Var> visible = new LinkedHashSet<>();
    names.values().forEach(value -> visible.addAll(binding.variables.mentioned(value)));
    input = new Plan.Call(ROWS_SO_FAR, List.copyOf(visible));
    base = input;
    matched.clear();
  }

  Routine routine(List<Var> columns) {
    columns.forEach(binding::read);
    return new Routine(
        stages.stream().map(Supplier::get).toList(),
        new Routine.Stage(input, plan(), columns, new Effect.Series(List.of()), columns));
  }
}
