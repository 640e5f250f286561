package dev.tendril.algorithms;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.storage.Monitor;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;

/** The threads and memory that an algorithm may use, and who watches it. Immutable. */
public final class Execution {
  private static final Execution DEFAULTS =
      new Execution(
          Runtime.getRuntime().availableProcessors(),
          new LingeringExecutor(ForkJoinPool.commonPool()),
          Monitor.NONE,
          Long.MAX_VALUE);

  private final int threads;
  private final Executor executor;
  private final Monitor monitor;
  private final long memoryBudget;

  private Execution(int threads, Executor executor, Monitor monitor, long memoryBudget) {
    this.threads = threads;
    this.executor = executor;
    this.monitor = monitor;
    this.memoryBudget = memoryBudget;
  }

  /** Returns one thread a core, from the common pool, with the free heap and no monitor. */
  public static Execution defaults() {
    return DEFAULTS;
  }

  /** Sets how many threads work at most. The calling thread is one of them. */
  public Execution withThreads(int threads) {
    Checks.atLeast(1, threads, "The number of threads");
    return new Execution(threads, executor, monitor, memoryBudget);
  }

  /** Sets where the other threads come from. If it is busy, the calling thread does their work. */
  public Execution withExecutor(Executor executor) {
    return new Execution(threads, requireNonNull(executor), monitor, memoryBudget);
  }

  /** Sets who hears of progress and can cancel. */
  public Execution withMonitor(Monitor monitor) {
    return new Execution(threads, executor, requireNonNull(monitor), memoryBudget);
  }

  /** Refuses runs that need more heap than this, even when more is free. */
  public Execution withMemoryBudget(long bytes) {
    Checks.atLeast(0, bytes, "The memory budget");
    return new Execution(threads, executor, monitor, bytes);
  }

  public int threads() {
    return threads;
  }

  public Executor executor() {
    return executor;
  }

  public Monitor monitor() {
    return monitor;
  }

  /** Returns the budget in bytes, or {@link Long#MAX_VALUE} if only the heap sets a limit. */
  public long memoryBudget() {
    return memoryBudget;
  }
}
