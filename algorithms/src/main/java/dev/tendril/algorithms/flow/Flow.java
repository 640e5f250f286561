package dev.tendril.algorithms.flow;

import dev.tendril.algorithms.WeightedEdge;
import java.util.List;

/**
 * A flow from a source to a sink.
 *
 * @param value how much leaves the source
 * @param edges the edges that carry some, each pointing the way it flows and weighing its amount
 */
public record Flow(double value, List<WeightedEdge> edges) {
  public Flow {
    edges = List.copyOf(edges);
  }
}
