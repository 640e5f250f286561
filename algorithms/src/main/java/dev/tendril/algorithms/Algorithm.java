package dev.tendril.algorithms;

/**
 * An algorithm that is set up and ready to run, as often as wanted.
 *
 * @param <R> its result
 */
public interface Algorithm<R> {
  /**
   * Runs the algorithm.
   *
   * @throws dev.tendril.storage.MemoryBudgetException before it starts, if it would not fit
   * @throws dev.tendril.storage.CancelledException if the execution's monitor stops it
   */
  R run(Execution execution);

  /** Runs the algorithm on all cores. */
  default R run() {
    return run(Execution.defaults());
  }
}
