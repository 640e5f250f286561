package dev.tendril.engine.internal.procedure;

import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.storage.internal.Edit;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Supplier;

/** The query in which a procedure is called. */
public interface Caller {
  /** A query among the arguments, and what runs it to its distinct nodes in order. */
  record Subquery(dev.tendril.engine.internal.exec.Pipeline steps, Supplier<IntList> nodes) {}

  /** Checks and plans such a query. */
  Subquery subquery(TraversalQuery query, String user);

  boolean isMainSource(TraversalSource source);

  /** Returns the transaction of a query that writes. */
  Edit transaction();
}
