package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.run.Run;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs streaming steps one after another, depth first and without recursion. */
final class StepChain implements Operator {
  private final Operator[] operators;
  private final Run run;

  /** Drops rows between the steps, if it is set. */
  @Nullable UnaryOperator<Batch> pruner;

  private @Nullable Batch waiting;
  private int level = -1;

  StepChain(List<Pipeline.Line> lines, Worker worker) {
    run = worker.run();
    Profile profile = worker.context().profile();
    operators = new Operator[lines.size()];
    for (int i = 0; i < operators.length; i++) {
      Step.Streaming step = (Step.Streaming) lines.get(i).step();
      operators[i] = profile == null ? step.open(worker) : profile.watch(step, step.open(worker));
    }
  }

  @Override
  public void accept(Batch input) {
    waiting = input;
    level = -1;
  }

  /** Never returns an empty batch. */
  @Override
  public @Nullable Batch next() {
    Batch batch = waiting;
    waiting = null;
    while (batch != null || level >= 0) {
      if (batch != null && batch.size() > 0) {
        if (level == operators.length - 1) {
          return batch;
        }
        operators[++level].accept(pruner == null ? batch : pruner.apply(batch));
      } else if (level < 0) {
        return null;
      }
      batch = operators[level].next();
      run.spend(batch == null ? 16 : 256L + batch.size());
      level -= batch == null ? 1 : 0;
    }
    return null;
  }
}
