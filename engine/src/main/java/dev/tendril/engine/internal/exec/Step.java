package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import java.util.List;

/** One line of a physical plan. */
public abstract sealed class Step permits Step.Streaming, Step.Blocking {
  /** Works on each batch by itself, so that threads can share the batches among them. */
  public abstract static non-sealed class Streaming extends Step {
    /** Returns an operator for one thread. */
    protected abstract Operator open(Worker worker);
  }

  /** Sees all its input, in order, on one thread. */
  public abstract static non-sealed class Blocking extends Step {
    /** Takes the one row from which the pipeline started, as well as its own input. */
    protected abstract Source open(Source input, Batch seed, Worker worker);
  }

  /** Returns the pipelines that it runs. */
  public List<Pipeline> children() {
    return List.of();
  }
}
