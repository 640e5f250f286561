package dev.tendril.querylang;

import java.util.ArrayList;
import java.util.List;

/** A source and the steps that follow it. It yields a table. */
public record Pipeline(Source source, List<Step> steps) implements Value {
  public Pipeline {
    steps = List.copyOf(steps);
  }

  /** Returns a source without steps. */
  public static Pipeline of(Source source) {
    return new Pipeline(source, List.of());
  }

  /** Returns this pipeline with one more step. */
  public Pipeline then(Step step) {
    if (steps.isEmpty()) {
      return new Pipeline(source, List.of(step));
    }
    List<Step> longer = new ArrayList<>(steps);
    longer.add(step);
    return new Pipeline(source, longer);
  }

  @Override
  public Position at() {
    return source.at();
  }
}
