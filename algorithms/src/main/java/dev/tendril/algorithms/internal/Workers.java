package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Monitor;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shares a loop among threads. The ranges depend on the grain alone, so a result that is put
 * together range by range is the same on any number of threads.
 */
public final class Workers {
  /** One range of a loop, whose end is exclusive. */
  public interface Task {
    void run(int from, int to);
  }

  /** One range of a loop that has a result. */
  public interface Part<T> {
    T of(int from, int to);
  }

  private static final int CLOSED = Integer.MIN_VALUE;

  /** Helpers mostly finish sooner than this, and sooner than a thread that sleeps could wake. */
  private static final long SPIN_NANOS = 200_000;

  private final Monitor monitor;
  private final int count;
  private final int grain;
  private final Supplier<Task> tasks;
  private final AtomicLong next = new AtomicLong();
  private final AtomicInteger joined = new AtomicInteger();
  private final Semaphore finished = new Semaphore(0);
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  private Workers(Monitor monitor, int count, int grain, Supplier<Task> tasks) {
    this.monitor = monitor;
    this.count = count;
    this.grain = grain;
    this.tasks = tasks;
  }

  /** Runs a task on every range. */
  public static void forEach(Execution execution, int count, int grain, Task task) {
    forEachWith(execution, count, grain, () -> task);
  }

  /**
   * Runs every range of {@code [0, count)} on a task from {@code tasks}. Each thread gets its own
   * task, which may therefore keep scratch space.
   */
  public static void forEachWith(Execution execution, int count, int grain, Supplier<Task> tasks) {
    new Workers(execution.monitor(), count, grain, tasks).run(execution);
  }

  /** Returns the result of every range, in order. */
  public static <T> List<T> map(Execution execution, int count, int grain, Part<T> part) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(ranges(count, grain));
    forEach(execution, count, grain, (from, to) -> results.set(from / grain, part.of(from, to)));
    return IntStream.range(0, results.length()).mapToObj(results::get).toList();
  }

  /** Adds up the result of every range, in order. */
  public static double sum(Execution execution, int count, int grain, Part<Double> part) {
    return map(execution, count, grain, part).stream().mapToDouble(Double::doubleValue).sum();
  }

  private static int ranges(int count, int grain) {
    return (int) ((count + (grain - 1L)) / grain);
  }

  private void run(Execution execution) {
    try {
      for (int i = Math.min(execution.threads(), ranges(count, grain)); i > 1; i--) {
        execution.executor().execute(this::help);
      }
    } catch (RejectedExecutionException busy) {
      // The helpers so far and this thread will do.
    }
    work();
    // Only helpers that have started are awaited, so a busy executor cannot hold the loop up.
    await(joined.getAndSet(CLOSED));
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding lets a helper on the same core finish.
  private void await(int helpers) {
    long start = System.nanoTime();
    while (finished.availablePermits() < helpers && System.nanoTime() - start < SPIN_NANOS) {
      Thread.yield();
    }
    finished.acquireUninterruptibly(helpers);
  }

  private void help() {
    if (joined.getAndIncrement() >= 0) {
      work();
      finished.release();
    }
  }

  private void work() {
    try {
      Task task = null;
      long from;
      while (failure.get() == null && (from = next.getAndAdd(grain)) < count) {
        monitor.checkCancelled();
        task = task == null ? tasks.get() : task;
        task.run((int) from, (int) Math.min(count, from + grain));
      }
    } catch (RuntimeException | Error thrown) {
      failure.compareAndSet(null, thrown);
    }
  }
}
