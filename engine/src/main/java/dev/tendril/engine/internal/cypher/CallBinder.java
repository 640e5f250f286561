package dev.tendril.engine.internal.cypher;

import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.CypherFunctions;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.registry.Procedures;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.Clause;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.cypher.NamedExpression;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds one call of a procedure. */
final class CallBinder {
  private final ClauseScope frame;
  private final Binding binding;
  private final Clause.Invoke clause;
  private final Position at;

  CallBinder(ClauseScope frame, Clause.Invoke clause) {
    this.frame = frame;
    this.clause = clause;
    binding = frame.binding;
    at = clause.at();
  }

  /**
   * Returns the variables that it binds.
   *
   * @param alone whether the call is the whole statement, and so may leave out its brackets and
   *     {@code YIELD}
   */
  Map<String, Var> bind(boolean alone, boolean mayWrite) {
    CypherProcedure procedure = binding.procedures.apply(clause.procedure());
    if (procedure == null) {
      String hint =
          Spelling.suggest(
              clause.procedure(), Procedures.all().stream().map(Procedure::name).toList());
      throw CypherError.PROCEDURE.at(
          at,
          "Unknown procedure '"
              + clause.procedure()
              + "'."
              + (hint.isEmpty() ? " CALL procedures() lists them all." : hint));
    }
    binding.called.put(clause.procedure(), procedure);
    Map<String, Var> yielded = new LinkedHashMap<>();
    if (procedure.writes(clause, binding.worker.run().statement().parameters())) {
      if (!mayWrite) {
        throw CypherError.SYNTAX.at(
            at, clause.procedure() + " writes here, so it cannot stand in a subquery or a UNION.");
      }
      binding.afterWrites = true;
      frame.stage(() -> new Effect.Perform(call(procedure, alone, yielded)));
    } else if (clause.optional()) {
      ClauseScope inner = frame.inner(frame.names);
      inner.then(call(procedure, alone, yielded));
      inner.names.putAll(yielded);
      filter(inner);
      frame.thenOptionally(inner.plan());
      return yielded;
    } else {
      frame.then(call(procedure, alone, yielded));
    }
    filter(frame);
    return yielded;
  }

  private void filter(ClauseScope rows) {
    if (clause.where() != null) {
      rows.filter(new ExpressionBinder(rows).bind(clause.where()));
    }
  }

  private Plan.Invoke call(CypherProcedure procedure, boolean alone, Map<String, Var> yielded) {
    List<Expr> arguments = arguments(procedure, alone);
    boolean fixed =
        arguments.stream()
            .allMatch(
                argument ->
                    binding.variables.mentioned(argument).isEmpty()
                        && !ExpressionBinder.contains(argument, Expr.Exists.class::isInstance));
    List<String> columns =
        procedure.columns(
            fixed
                ? arguments.stream()
                    .<@Nullable Object>map(
                        argument ->
                            CypherFunctions.constant(argument, binding.worker.environment()))
                    .toList()
                : null,
            at,
            binding.worker);
    List<NamedExpression> yields = clause.yields();
    if (yields.isEmpty() && alone && columns != null) {
      yields =
          columns.stream()
              .map(column -> new NamedExpression(Constant.string(column), column, at))
              .toList();
    } else if (yields.isEmpty() && (columns == null || !columns.isEmpty())) {
      throw CypherError.SYNTAX.at(at, "Inside a query, a call must name its columns after YIELD.");
    }
    List<String> fields = new ArrayList<>();
    for (NamedExpression item : yields) {
      String field = ((Constant) item.value()).text();
      if (columns != null && !columns.contains(field)) {
        throw CypherProcedure.noColumn(field, columns, item.at());
      }
      fields.add(field);
      yielded.put(item.name(), frame.declare(item.name(), StaticType.ANY, item.at()));
    }
    return new Plan.Invoke(
        clause.procedure(), arguments, fields, List.copyOf(yielded.values()), at);
  }

  private List<Expr> arguments(CypherProcedure procedure, boolean alone) {
    Map<String, StaticType> inputs = procedure.inputs();
    List<Expr> written = clause.arguments();
    if (written == null) {
      if (!alone && inputs != null && !inputs.isEmpty()) {
        throw CypherError.SYNTAX.at(at, "Inside a query, a call needs its arguments in brackets.");
      }
      written =
          inputs == null
              ? List.of()
              : inputs.keySet().stream()
                  .<Expr>map(
                      name ->
                          new Expr.Call(CypherForms.PARAMETER, List.of(Constant.string(name)), at))
                  .toList();
    }
    List<Expr> arguments = written.stream().map(new ExpressionBinder(frame)::bind).toList();
    if (inputs != null) {
      if (inputs.size() != arguments.size()) {
        throw CypherError.SYNTAX.at(
            at,
            "%s takes %d arguments, not %d."
                .formatted(clause.procedure(), inputs.size(), arguments.size()));
      }
      Iterator<Expr> each = arguments.iterator();
      inputs
          .values()
          .forEach(
              type ->
                  binding.types.require(
                      each.next(),
                      at,
                      type == StaticType.FLOAT
                          ? new StaticType[] {type, StaticType.INTEGER}
                          : new StaticType[] {type}));
    }
    return arguments;
  }
}
