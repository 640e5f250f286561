package dev.tendril.querylang.traversal;

import dev.tendril.querylang.Position;
import java.util.ArrayList;
import java.util.List;

/** A source and the steps that follow it. It yields a table. */
public record TraversalQuery(TraversalSource source, List<TraversalStep> steps) implements Value {
  public TraversalQuery {
    steps = List.copyOf(steps);
  }

  /** Returns a source without steps. */
  public static TraversalQuery of(TraversalSource source) {
    return new TraversalQuery(source, List.of());
  }

  /** Returns this pipeline with one more step. */
  public TraversalQuery then(TraversalStep step) {
    if (steps.isEmpty()) {
      return new TraversalQuery(source, List.of(step));
    }
    List<TraversalStep> longer = new ArrayList<>(steps);
    longer.add(step);
    return new TraversalQuery(source, longer);
  }

  @Override
  public Position at() {
    return source.at();
  }
}
