package dev.tendril.engine.internal.cypher;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.exec.TableFunction;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.registry.Procedures;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.cypher.Clause;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A procedure as {@code CALL} sees it. */
public interface CypherProcedure extends TableFunction {
  /** Returns its arguments in order, or null if it checks them itself. */
  @Nullable Map<String, StaticType> inputs();

  /**
   * Returns its columns. If the arguments are not known yet they are null, and so may the columns
   * be.
   */
  @Nullable List<String> columns(
      @Nullable List<@Nullable Object> arguments, Position at, Worker worker);

  default boolean writes(Clause.Invoke call, Map<String, ?> parameters) {
    return false;
  }

  /** Returns the procedure of a name, or null. */
  static @Nullable CypherProcedure find(String name) {
    CypherProcedure schema = SchemaProcedure.find(name);
    Procedure declared = schema == null ? Procedures.find(name) : null;
    return declared == null ? schema : new DeclaredProcedure(declared);
  }

  static QueryException noColumn(String field, List<String> columns, Position at) {
    return CypherError.SYNTAX.at(
        at,
        "The procedure has no column '"
            + field
            + "'. It yields "
            + String.join(", ", columns)
            + ".");
  }
}
