package dev.tendril.storage;

import java.util.Optional;
import java.util.Set;

/** What a listener is told of a commit, once that is durable. */
public interface Commit {
  /** Returns the commit's place in the order of commits. The first after opening the store is 1. */
  long number();

  /**
   * Returns the nodes that the commit added or removed, or whose properties or edges it changed. An
   * edge counts for both its ends. A change that the transaction itself took back may count too.
   *
   * <p>Returns nothing if any node may have changed: after an import or a bulk load, after a change
   * to more than 10,000 nodes, and while the listeners are far behind.
   */
  Optional<Set<Node>> changedNodes();
}
