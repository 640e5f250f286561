package dev.tendril.engine;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.Optional;

/**
 * A stored statement as it was written, whichever way a step is following it. It is valid only
 * while the filter that is given it runs.
 */
public interface Statement {
  Node source();

  Node predicate();

  /** Returns the node or literal at the other end. */
  Term target();

  /** Returns a property of the edge, such as {@code weight}. */
  Optional<Literal> property(String key);
}
