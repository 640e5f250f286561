package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * A plan made ready to run on one snapshot.
 *
 * @param width how many slots its batches have
 * @param columns the slots of the result's columns
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares or changes them.
public record Program(Pipeline pipeline, int width, int[] columns) {
  private static final int SHALLOW = 64;
  private static final long STACK_BYTES = 16L << 20;

  /** Optimises a plan, unless the query's options say not to, and chooses its steps. */
  public static Program of(Plan plan, List<Var> columns, Context context) {
    return withStackFor(plan, () -> new Planner(context).program(plan, columns, List.of()));
  }

  /** Does work that walks a plan by recursion, on a stack of its own if the plan is deep. */
  public static <T> T withStackFor(Plan plan, Supplier<T> work) {
    return isDeep(plan) ? onLargeStack(work) : work.get();
  }

  /**
   * Plans a shallow query whose first row gives the values of some parameters. Each end of a path
   * among those must be a node. Their slots follow those of the columns.
   */
  public static Program withParameters(
      Plan plan, List<Var> columns, List<Var> parameters, Context context) {
    return new Planner(context).program(plan, columns, parameters);
  }

  /**
   * Tells whether a plan has so many parts with inputs that walking it might exhaust an ordinary
   * stack.
   */
  private static boolean isDeep(Plan root) {
    Deque<Plan> open = new ArrayDeque<>(List.of(root));
    for (int inner = 0; !open.isEmpty(); ) {
      Plan plan = open.pop();
      int before = open.size();
      Plan unused =
          plan.map(
              input -> open.add(input) ? input : plan,
              expression -> {
                expression.visit(
                    part -> {
                      if (part instanceof Expr.Exists exists) {
                        open.add(exists.plan());
                      }
                    });
                return expression;
              });
      if (plan instanceof Plan.Shared shared) {
        open.add(shared.table());
      }
      if (open.size() > before && ++inner > SHALLOW) {
        return true;
      }
    }
    return false;
  }

  /** The thread has ended when this returns, since it reads the snapshot. */
  private static <T> T onLargeStack(Supplier<T> planner) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Thread thread =
        new Thread(
            null,
            () -> {
              try {
                result.complete(planner.get());
              } catch (StackOverflowError e) {
                result.completeExceptionally(
                    Run.error(Position.NONE, "The query is nested too deeply."));
              } catch (RuntimeException | Error e) {
                result.completeExceptionally(e);
              }
            },
            "tendril-planner",
            STACK_BYTES);
    thread.start();
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
        thread.interrupt();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    try {
      return result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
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
