package dev.tendril.querylang.cypher;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One clause, whose names are still as they were written. */
public sealed interface Clause {
  Position at();

  record Match(boolean optional, List<PathPattern> patterns, @Nullable Expr where, Position at)
      implements Clause {}

  record Unwind(Expr list, String name, Position at) implements Clause {}

  /** {@code WITH} or {@code RETURN}. */
  record Projection(
      boolean returns,
      boolean distinct,
      boolean star,
      List<NamedExpression> items,
      List<Plan.Key> order,
      @Nullable Expr skip,
      @Nullable Expr limit,
      @Nullable Expr where,
      Position at)
      implements Clause {}

  /**
   * {@code CALL { ... }}.
   *
   * @param imports the names in brackets before it, or null if a leading {@code WITH} lists them
   */
  record Subquery(
      boolean optional,
      CypherQuery query,
      @Nullable List<String> imports,
      boolean importsAll,
      Position at)
      implements Clause {}

  /**
   * Calls a procedure.
   *
   * @param arguments null if there are no brackets, so that parameters of their names supply them
   * @param yields each column's name as a string, and the variable that it binds; empty unless
   *     columns are named
   */
  record Invoke(
      boolean optional,
      String procedure,
      @Nullable List<Expr> arguments,
      List<NamedExpression> yields,
      @Nullable Expr where,
      Position at)
      implements Clause {}

  record LoadCsv(boolean headers, Expr url, String name, char separator, Position at)
      implements Clause {}

  /** A clause that changes the store. */
  sealed interface Writing extends Clause {}

  record Create(List<PathPattern> patterns, Position at) implements Writing {}

  record Merge(
      PathPattern pattern, List<Assignment> onCreate, List<Assignment> onMatch, Position at)
      implements Writing {}

  /** {@code SET} or {@code REMOVE}. */
  record Assign(List<Assignment> assignments, Position at) implements Writing {}

  record Delete(boolean detach, List<Expr> targets, Position at) implements Writing {}

  record ForEach(String name, Expr list, List<Clause> body, Position at) implements Writing {}

  /** A change of the constraints, which has no names to resolve. */
  record Define(Effect change, Position at) implements Writing {}

  /**
   * One item of {@code SET} or {@code REMOVE}.
   *
   * @param target a property, a subscript, a name, or a test of labels
   * @param value what is assigned; for labels, whether they are added
   * @param keepsOthers whether it was written with {@code +=}
   */
  record Assignment(Expr target, Expr value, boolean keepsOthers, Position at) {}
}
