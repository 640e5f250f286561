package dev.tendril.querylang.traversal;

import dev.tendril.querylang.QueryMode;
import java.util.List;
import java.util.Map;

/**
 * A whole query.
 *
 * @param prefixes what its {@code PREFIX} lines declare
 * @param definitions what its {@code LET} lines bind, used or not
 */
public record Script(
    QueryMode mode,
    Map<String, String> prefixes,
    List<TraversalQuery> definitions,
    TraversalQuery query) {
  /** How many sources and steps a query may have in all. */
  public static final int MAX_STEPS = 1000;

  public Script {
    prefixes = Map.copyOf(prefixes);
    definitions = List.copyOf(definitions);
  }

  /** Returns a script that declares nothing. */
  public static Script of(QueryMode mode, TraversalQuery query) {
    return new Script(mode, Map.of(), List.of(), query);
  }

  /** Tells whether running this runs a {@code Write} step. A procedure may write too. */
  public boolean writes() {
    for (TraversalStep step : query.steps()) {
      if (step instanceof TraversalStep.Write) {
        return mode != QueryMode.EXPLAIN;
      }
    }
    return false;
  }
}
