package dev.tendril.storage.internal.io;

import dev.tendril.storage.StoreException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Turns I/O errors into sentences. */
public final class Failures {
  private Failures() {}

  /** Returns the exception for a failed action, such as {@code "commit to"}, on a store. */
  public static StoreException cannot(String action, Disk disk, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException denied
            ? "no permission for " + denied.getFile()
            : cause instanceof NoSuchFileException missing
                ? missing.getFile() + " is missing"
                : Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    return new StoreException("Cannot " + action + " " + disk.location() + ": " + reason, cause);
  }
}
