package dev.tendril.querylang.algebra;

import java.util.List;

/**
 * Plans with effects between them. A stage computes all its rows, and then has its effect on each
 * in turn. The next stage sees the changes, and starts from the rows that the effect yields.
 */
public record Routine(List<Stage> stages, Stage last) {
  /**
   * A plan, and what is done with its rows.
   *
   * @param input the leaf of the plan that stands for the rows so far
   * @param columns the variables of the plan that are read
   * @param kept the variables that the next stage gets
   */
  public record Stage(
      Plan.Call input, Plan plan, List<Var> columns, Effect effect, List<Var> kept) {}
}
