package dev.tendril.engine;

import dev.tendril.engine.internal.convert.JavaValues;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.Optional;

/**
 * A stored statement as it was written, whichever way a step is following it. One that is given to
 * a filter is valid only while the filter runs.
 */
public interface Statement {
  Node source();

  Node predicate();

  /** Returns the node or literal at the other end. */
  Term target();

  /** Returns the named graph that it stands in, if any. */
  Optional<Node> graph();

  /** Returns a property of the edge, such as {@code weight}. */
  Optional<Literal> property(String key);

  /** Does the same, and reads the value as {@link Row#value(String, Class)} reads a cell. */
  default <T> Optional<T> property(String key, Class<T> type) {
    return JavaValues.read(property(key), type, "property", key);
  }
}
