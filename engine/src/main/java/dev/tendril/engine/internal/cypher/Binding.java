package dev.tendril.engine.internal.cypher;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.exec.TableFunction;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.cypher.CypherStatement;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the binders of one statement share. */
final class Binding {
  final CypherStatement statement;
  final Worker worker;
  final Function<String, @Nullable CypherProcedure> procedures;
  final GraphNames names;
  final Typing types = new Typing();
  final Variables variables = new Variables();
  final Map<String, TableFunction> called = new HashMap<>();

  /** Whether an earlier stage may have changed the store, so that the snapshot says little. */
  boolean afterWrites;

  /** Whether the plans hold the value of a parameter, and so serve no other run. */
  boolean holdsParameters;

  /** A fault in a parameter's value, which stops a run but not {@code EXPLAIN}. */
  @Nullable QueryException runFault;

  /** When each variable was last read, by a clock that ticks at each effect. */
  private final Map<Var, Integer> lastRead = new HashMap<>();

  private int clock;
  private int generated;

  Binding(
      CypherStatement statement,
      Worker worker,
      Function<String, @Nullable CypherProcedure> procedures,
      boolean writes) {
    this.statement = statement;
    this.worker = worker;
    this.procedures = procedures;
    names = new GraphNames(worker.scope(), !writes);
  }

  Var fresh(@Nullable String name, StaticType type) {
    Var variable = Var.generated((name == null ? "_" : name.strip()) + "#", ++generated);
    types.declare(variable, type);
    return variable;
  }

  /** Returns more than the number of its variables. */
  int width() {
    return generated + 1;
  }

  /** Notes that an expression is read, and returns it. */
  <T extends Expr> T read(T value) {
    variables.mentioned(value).forEach(variable -> lastRead.put(variable, clock));
    return value;
  }

  int tick() {
    return ++clock;
  }

  List<Var> readSince(int time, Collection<Var> some) {
    return some.stream().filter(variable -> lastRead.getOrDefault(variable, -1) >= time).toList();
  }
}
