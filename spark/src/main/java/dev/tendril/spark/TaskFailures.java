package dev.tendril.spark;

import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Lets a task's failure reach the caller as what it is, and not wrapped by Spark. */
final class TaskFailures {
  private TaskFailures() {}

  static <T extends @Nullable Object> T unwrapped(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof TendrilException ours) {
          throw ours;
        }
      }
      throw e instanceof RuntimeException unchecked
          ? unchecked
          : e instanceof IOException io
              ? new UncheckedIOException(io)
              : new TendrilException(
                  "Spark failed: " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                  e);
    }
  }
}
