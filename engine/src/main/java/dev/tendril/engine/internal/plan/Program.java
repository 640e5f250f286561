package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import java.util.List;

/**
 * A plan made ready to run on one snapshot.
 *
 * @param width how many slots its batches have
 * @param columns the slots of the result's columns
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares or changes them.
public record Program(Pipeline pipeline, int width, int[] columns) {
  /** Optimises a plan, unless the query's options say not to, and chooses its steps. */
  public static Program of(Plan plan, List<Var> columns, Context context) {
    try {
      return new Planner(context).program(plan, columns);
    } catch (StackOverflowError e) {
      throw Run.error(Position.NONE, "The query is nested too deeply for this thread's stack.");
    }
  }

  /** Starts it. A row of the result may stand for many. */
  public Source open(Context context) {
    return open(context.main());
  }

  public Source open(Worker worker) {
    return pipeline.open(Batch.blank(1, width, null), worker);
  }
}
