package dev.tendril.engine.plugin;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds a procedure that reads the graph. List the class in {@code
 * META-INF/services/dev.tendril.engine.plugin.UserProcedure}, and {@link java.util.ServiceLoader}
 * finds it. One instance serves all queries, on any thread.
 */
public interface UserProcedure {
  /** Returns the name, arguments and columns. */
  Signature signature();

  /**
   * Computes the rows, which the query asks for only as far as it reads them. An exception ends the
   * query and reaches its caller unchanged.
   *
   * @return a list for each row, with a cell for each column; a null cell is empty
   */
  Iterator<? extends List<? extends @Nullable Object>> run(Invocation call);
}
