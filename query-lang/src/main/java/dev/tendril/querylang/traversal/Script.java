package dev.tendril.querylang.traversal;

import dev.tendril.querylang.internal.ScriptReader;
import java.util.List;
import java.util.Map;

/**
 * A whole query.
 *
 * @param prefixes what its {@code PREFIX} lines declare
 * @param definitions what its {@code LET} lines bind, used or not
 */
public record Script(
    Mode mode,
    Map<String, String> prefixes,
    List<TraversalQuery> definitions,
    TraversalQuery query) {
  /** How deep brackets may nest. */
  public static final int MAX_NESTING = 64;

  /** How many sources and steps a query may have in all. */
  public static final int MAX_STEPS = 1000;

  /** What is wanted of a query. */
  public enum Mode {
    RUN,
    EXPLAIN,
    PROFILE
  }

  public Script {
    prefixes = Map.copyOf(prefixes);
    definitions = List.copyOf(definitions);
  }

  /** Returns a script that declares nothing. */
  public static Script of(Mode mode, TraversalQuery query) {
    return new Script(mode, Map.of(), List.of(), query);
  }

  /**
   * Parses a query.
   *
   * @throws dev.tendril.querylang.SyntaxException at the first fault
   */
  public static Script parse(String text) {
    return ScriptReader.read(text);
  }

  /** Tells whether running this runs a {@code Write} step. A procedure may write too. */
  public boolean writes() {
    for (TraversalStep step : query.steps()) {
      if (step instanceof TraversalStep.Write) {
        return mode != Mode.EXPLAIN;
      }
    }
    return false;
  }
}
