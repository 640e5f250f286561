package dev.tendril.storage.internal.io;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Monitor;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;

/** File work on a thread of its own, which does not keep the JVM alive. */
public final class Background<T> {
  /** The work. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private final CompletableFuture<T> outcome = new CompletableFuture<>();

  private final Thread thread;

  private Background(String name, Work<T> work, Runnable afterwards) {
    thread =
        new Thread(
            () -> {
              try {
                outcome.complete(work.run());
              } catch (IOException | RuntimeException | Error e) {
                outcome.completeExceptionally(e);
              }
              afterwards.run();
            },
            name);
  }

  public static <T> Background<T> start(String name, Work<T> work) {
    return start(name, work, () -> {});
  }

  /** Starts work, and on the same thread something more once its outcome is known. */
  public static <T> Background<T> start(String name, Work<T> work, Runnable afterwards) {
    Background<T> background = new Background<>(name, work, afterwards);
    background.thread.setDaemon(true);
    background.thread.start();
    return background;
  }

  public boolean isThreadAlive() {
    return thread.isAlive();
  }

  /** Waits, unless interrupted, until the thread has done what comes afterwards too. */
  public void awaitThread() {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits for the work until a monitor cancels the waiting. */
  public void awaitEnd(Monitor monitor) {
    while (!hasEnded()) {
      monitor.checkCancelled();
      LockSupport.parkNanos(1_000_000);
    }
  }

  public boolean hasEnded() {
    return outcome.isDone();
  }

  /** Waits, even if interrupted, until the work no longer touches its files. */
  public void awaitEnd() {
    outcome.handle((result, failure) -> true).join();
  }

  /** Waits, and returns the result or throws what the work threw. */
  public T result() throws IOException {
    try {
      return outcome.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error failure) {
        throw failure;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }
}
