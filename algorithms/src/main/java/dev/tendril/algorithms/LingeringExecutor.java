package dev.tendril.algorithms;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on a pool whose threads stay awake for a moment after each. Waking one takes about as
 * long as a step of a training or a small level of a search, and those come one after another.
 */
final class LingeringExecutor implements Executor {
  private static final long LINGER_NANOS = 200_000;

  private final Executor pool;
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();

  /** How many threads linger that no task has been promised to. */
  private final AtomicInteger idle = new AtomicInteger();

  LingeringExecutor(Executor pool) {
    this.pool = pool;
  }

  @Override
  public void execute(Runnable task) {
    if (claimIdleThread()) {
      tasks.add(task);
    } else {
      pool.execute(() -> runFrom(task));
    }
  }

  private boolean claimIdleThread() {
    return idle.getAndUpdate(count -> Math.max(0, count - 1)) > 0;
  }

  private void runFrom(Runnable first) {
    for (Runnable task = first; task != null; task = linger()) {
      task.run();
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding matters only to speed.
  private @Nullable Runnable linger() {
    idle.incrementAndGet();
    long start = System.nanoTime();
    Runnable task;
    // A thread that cannot claim itself has been promised a task, and must wait for it.
    while ((task = tasks.poll()) == null
        && (System.nanoTime() - start < LINGER_NANOS || !claimIdleThread())) {
      // A plain spin would starve the thread that it waits for, if the two share a core.
      Thread.yield();
    }
    return task;
  }
}
