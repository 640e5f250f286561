package dev.tendril.engine.internal.run;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.QueryOptions;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.OpenEdit;
import dev.tendril.storage.internal.Store;
import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A transaction under the store's time-out, if that has one.
 *
 * <p>Its own thread uses the edit only inside a {@link #step}, and notices there when time is up.
 * Between steps it may be stuck in the application's code. Then a thread that waits for the writer
 * rolls the transaction back, so no timer thread is needed.
 */
public final class TimedEdit {
  /** A stretch of work on the edit. */
  public interface Step extends AutoCloseable {
    @Override
    void close();
  }

  private final @Nullable Duration timeout;
  private final ReentrantLock inUse = new ReentrantLock();
  private final Step locked = inUse::unlock;
  private volatile @Nullable OpenEdit open;
  private volatile boolean ended;
  private long startNanos;

  private TimedEdit(@Nullable Duration timeout) {
    this.timeout = timeout;
  }

  /** Runs {@code work} as a transaction, and commits unless it throws or runs out of time. */
  public static <T extends @Nullable Object> T run(
      Store store, Monitor monitor, Function<TimedEdit, T> work) {
    TimedEdit timed = new TimedEdit(store.transactionTimeout().orElse(null));
    OpenEdit open = store.begin(timed.watching(monitor));
    try {
      timed.start(open);
      T result = timed.apply(work);
      try (Step unused = timed.step()) {
        open.commit();
      }
      return result;
    } finally {
      timed.end(open);
    }
  }

  private void start(OpenEdit begun) {
    if (timeout != null) {
      startNanos = System.nanoTime();
      begun.whileOthersWait(() -> endIfStuck(begun));
    }
    open = begun;
  }

  private <T extends @Nullable Object> T apply(Function<TimedEdit, T> work) {
    try {
      return work.apply(this);
    } catch (RuntimeException e) {
      if (e instanceof CancelledException || !isOverdue()) {
        throw e;
      }
      // The failure may come from reading what another thread has just rolled back.
      CancelledException timedOut = timedOut();
      timedOut.addSuppressed(e);
      throw timedOut;
    }
  }

  public Edit edit() {
    return requireNonNull(open).edit();
  }

  /** Keeps other threads from rolling back until the step is closed. Steps may nest. */
  public Step step() {
    if (timeout == null) {
      return () -> {};
    }
    inUse.lock();
    if (isOverdue()) {
      inUse.unlock();
      throw timedOut();
    }
    return locked;
  }

  /** Throws {@link CancelledException} if the transaction's time is up. */
  public void requireTime() {
    if (isOverdue()) {
      throw timedOut();
    }
  }

  /** Returns options whose query also stops when the transaction's time is up. */
  public QueryOptions limit(QueryOptions options) {
    return timeout == null ? options : options.withMonitor(watching(options.monitor()));
  }

  private Monitor watching(Monitor monitor) {
    return timeout == null
        ? monitor
        : new Monitor() {
          @Override
          public void checkCancelled() {
            requireTime();
            monitor.checkCancelled();
          }

          @Override
          public void progress(String phase, long done, long total) {
            monitor.progress(phase, done, total);
          }
        };
  }

  private boolean isOverdue() {
    return timeout != null && open != null && !ended && Deadline.hasPassed(timeout, startNanos);
  }

  private CancelledException timedOut() {
    return new CancelledException(
        "The transaction timed out after %s s, and was rolled back."
            .formatted(Deadline.seconds(requireNonNull(timeout))));
  }

  private void endIfStuck(OpenEdit begun) {
    if (isOverdue() && inUse.tryLock()) {
      try {
        begun.close();
      } finally {
        inUse.unlock();
      }
    }
  }

  private void end(OpenEdit begun) {
    inUse.lock();
    try {
      ended = true;
      begun.close();
    } finally {
      inUse.unlock();
    }
  }
}
