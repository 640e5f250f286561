package dev.tendril.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Interrupts the thread that made it when time is up. RDF4J's own limit counts whole seconds. */
final class Deadline {
  private final Thread worker = Thread.currentThread();
  private boolean cancelled;
  private boolean passed;

  /** Starts the clock, unless there is no limit. */
  Deadline(@Nullable Duration limit) {
    if (limit != null) {
      CompletableFuture.delayedExecutor(limit.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
          .execute(this::strike);
    }
  }

  /** Ends the time now. Any thread may call it. */
  synchronized void strike() {
    if (!cancelled) {
      passed = true;
      worker.interrupt();
    }
  }

  synchronized boolean hasPassed() {
    return passed;
  }

  /** Stops the clock, and takes back an interrupt that it has sent. */
  synchronized void cancel() {
    cancelled = true;
    if (passed) {
      Thread.interrupted();
    }
  }
}
