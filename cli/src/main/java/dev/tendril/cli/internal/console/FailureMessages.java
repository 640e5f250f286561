package dev.tendril.cli.internal.console;

import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Puts failures into words. */
public final class FailureMessages {
  private FailureMessages() {}

  /** Returns a failure as a sentence for the user. */
  public static String describe(Throwable failure) {
    if (failure instanceof TendrilException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist.";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied.";
    }
    if (failure instanceof IOException) {
      return "Reading or writing failed: " + failure.getMessage() + ".";
    }
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory. Give Java a larger heap, as with JAVA_OPTS=-Xmx4g.";
    }
    return "Tendril failed unexpectedly (" + failure + "). --debug shows where.";
  }
}
