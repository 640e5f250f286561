package dev.tendril.storage.internal;

import dev.tendril.storage.Monitor;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.jspecify.annotations.Nullable;

/** A rule that every commit must keep, whichever way it was written. */
public interface CommitCheck {
  /** Tells cheaply whether a state has anything to check, so that changes must be noted. */
  boolean appliesTo(Snapshot state);

  /**
   * Throws if a state breaks the rule.
   *
   * @param changed the nodes whose values or outgoing edges have changed, or null after a bulk load
   */
  void check(Snapshot state, @Nullable IntSet changed, Monitor monitor);
}
