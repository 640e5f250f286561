package dev.tendril.storage.internal.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** File work on a thread of its own, which does not keep the JVM alive. */
public final class Background<T> {
  /** The work. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private final CompletableFuture<T> outcome = new CompletableFuture<>();

  private Background() {}

  public static <T> Background<T> start(String name, Work<T> work) {
    return start(name, work, () -> {});
  }

  /** Starts work, and on the same thread something more once its outcome is known. */
  public static <T> Background<T> start(String name, Work<T> work, Runnable afterwards) {
    Background<T> background = new Background<>();
    Thread thread =
        new Thread(
            () -> {
              try {
                background.outcome.complete(work.run());
              } catch (IOException | RuntimeException | Error e) {
                background.outcome.completeExceptionally(e);
              }
              afterwards.run();
            },
            name);
    thread.setDaemon(true);
    thread.start();
    return background;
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
