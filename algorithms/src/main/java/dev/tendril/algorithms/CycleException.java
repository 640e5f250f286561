package dev.tendril.algorithms;

import dev.tendril.storage.TendrilException;
import java.util.Arrays;

/** A graph has a cycle that the algorithm cannot allow. The message lists it. */
public final class CycleException extends TendrilException {
  private static final long serialVersionUID = 1L;
  private static final int MOST_LISTED = 50;

  private final int[] cycle;

  /** Makes one whose message is the finding, a colon and the cycle. */
  public CycleException(String finding, Adjacency graph, int[] cycle) {
    super(finding + ": " + list(graph, cycle));
    this.cycle = cycle.clone();
  }

  /** Returns the cycle's nodes in order, each once. */
  public int[] cycle() {
    return cycle.clone();
  }

  private static String list(Adjacency graph, int[] cycle) {
    StringBuilder text = new StringBuilder();
    Arrays.stream(cycle)
        .limit(MOST_LISTED)
        .forEach(node -> text.append(graph.name(node)).append(" -> "));
    if (cycle.length > MOST_LISTED) {
      text.append('(').append(cycle.length - MOST_LISTED).append(" more) -> ");
    }
    return text.append(graph.name(cycle[0])).toString();
  }
}
