package dev.tendril.engine.internal.exec;

import dev.tendril.querylang.algebra.Plan;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A procedure whose arguments may differ from row to row. */
public interface TableFunction {
  /** Returns its rows for some arguments, with a cell for each of the call's fields. */
  Iterator<@Nullable Object[]> rows(
      Plan.Invoke call, List<@Nullable Object> arguments, Worker worker);
}
