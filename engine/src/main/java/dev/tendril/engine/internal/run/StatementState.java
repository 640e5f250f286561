package dev.tendril.engine.internal.run;

import dev.tendril.storage.Node;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the expressions of one statement share, through all its stages and threads. */
public final class StatementState {
  /** What is still known of an edge that the statement has removed. */
  public record RemovedEdge(Node source, Node predicate, Node target) {}

  private final Map<String, @Nullable Object> parameters;
  private Map<Long, RemovedEdge> removedEdges = Map.of();
  private @Nullable Instant now;
  private boolean removes;

  /** Takes parameters that are {@link Values}. */
  public StatementState(Map<String, @Nullable Object> parameters) {
    this.parameters = parameters;
  }

  public Map<String, @Nullable Object> parameters() {
    return parameters;
  }

  /** Returns the time at which the statement first asked for it. */
  public synchronized Instant now() {
    now = now == null ? Instant.now() : now;
    return now;
  }

  /** Notes that rows may hold nodes and edges that are gone. */
  public void startRemoving() {
    removedEdges = removes ? removedEdges : new HashMap<>();
    removes = true;
  }

  public boolean removes() {
    return removes;
  }

  public Map<Long, RemovedEdge> removedEdges() {
    return removedEdges;
  }
}
