package dev.tendril.engine.internal.function;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import org.jspecify.annotations.Nullable;

/** The kinds of error that openCypher tells apart. The kind travels as the exception's cause. */
public enum CypherError {
  SYNTAX,
  SEMANTIC,
  TYPE,
  ARGUMENT,
  PARAMETER_MISSING,
  PROCEDURE,
  ENTITY_NOT_FOUND,
  CONSTRAINT;

  private static final class Kind extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final CypherError error;

    Kind(CypherError error) {
      super(error.name(), null, false, false);
      this.error = error;
    }
  }

  public QueryException at(Position at, String reason) {
    QueryException failure = Run.error(at, reason);
    failure.initCause(new Kind(this));
    return failure;
  }

  public static @Nullable CypherError of(QueryException failure) {
    return failure.getCause() instanceof Kind kind ? kind.error : null;
  }
}
