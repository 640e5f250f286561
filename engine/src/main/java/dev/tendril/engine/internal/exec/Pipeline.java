package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import java.util.List;
import java.util.function.Supplier;

/** Steps that follow one another. */
public record Pipeline(List<Line> lines) {
  /**
   * A step as the planner sees it.
   *
   * @param estimate how many rows it is expected to yield
   * @param description its wording, which is only made for a plan that is shown
   */
  public record Line(Step step, double estimate, Supplier<String> description) {}

  /** Fewer rows than this are not worth sharing among threads. */
  private static final double FEW = 128;

  /** Starts the steps on one row. */
  public Source open(Batch seed, Worker worker) {
    Source source = Source.of(seed);
    double rowsIn = 1;
    int first = 0;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      boolean blocks = line.step instanceof Step.Blocking;
      // The first step that yields many rows ends a segment, so that threads can share those rows.
      if (blocks || (rowsIn < FEW && line.estimate >= FEW) || i == lines.size() - 1) {
        int end = blocks ? i : i + 1;
        source =
            first == end
                ? source
                : new ParallelStage(source, lines.subList(first, end), rowsIn, worker);
        if (line.step instanceof Step.Blocking step) {
          Profile profile = worker.context().profile();
          source =
              profile == null
                  ? step.open(source, seed, worker)
                  : profile.watch(step, source, input -> step.open(input, seed, worker));
        }
        rowsIn = line.estimate;
        first = i + 1;
      }
    }
    return source;
  }

  /** Returns the operator for steps that all stream. */
  StepChain chain(Worker worker) {
    return new StepChain(lines, worker);
  }
}
