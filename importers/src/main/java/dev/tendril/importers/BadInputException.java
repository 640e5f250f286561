package dev.tendril.importers;

import dev.tendril.storage.TendrilException;
import org.jspecify.annotations.Nullable;

/** A file is missing, damaged or not what its format demands. The store is as it was. */
public final class BadInputException extends TendrilException {
  private static final long serialVersionUID = 1L;

  private final String file;
  private final long line;
  private final String reason;

  public BadInputException(String file, long line, String reason) {
    this(file, line, reason, null);
  }

  public BadInputException(String file, long line, String reason, @Nullable Throwable cause) {
    super(new ImportReport.Skipped(file, line, reason).toString(), cause);
    this.file = file;
    this.line = Math.max(line, 0);
    this.reason = reason;
  }

  /** Returns the file as it was named, or {@code standard input}. */
  public String file() {
    return file;
  }

  /** Returns the line, counted from 1, or 0 if the fault lies in no one line. */
  public long line() {
    return line;
  }

  /** Returns what is wrong, without the file and line. */
  public String reason() {
    return reason;
  }
}
