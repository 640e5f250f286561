package dev.tendril.cli.internal.console;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import java.util.List;
import java.util.Locale;

/** Draws the progress of a long operation on one line of a terminal, and nothing elsewhere. */
public final class Progress implements Monitor, AutoCloseable {
  private static final long QUIET_NANOS = 400_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int LONGEST_PHASE = 60;
  private static final String ERASE_LINE = "\r\033[K";

  private final Console console;
  private long nextDrawing = System.nanoTime() + QUIET_NANOS;
  private boolean drawn;
  private boolean closed;
  private volatile boolean cancelled;

  public Progress(Console console) {
    this.console = console;
  }

  @Override
  public synchronized void progress(String phase, long done, long total) {
    if (!console.errIsTerminal() || closed || System.nanoTime() - nextDrawing < 0) {
      return;
    }
    nextDrawing = System.nanoTime() + REDRAW_NANOS;
    String amount =
        total > 0
            ? (int) (100.0 * (double) done / (double) total) + "%"
            : String.format(Locale.ROOT, "%,d", done);
    // A line that wraps could not be erased.
    String name =
        phase.length() > LONGEST_PHASE
            ? "..." + phase.substring(phase.length() - LONGEST_PHASE)
            : phase;
    console.err().print(ERASE_LINE + Escapes.visible(name) + ": " + amount);
    console.err().flush();
    drawn = true;
  }

  /** Makes the operation stop at its next check. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  @Override
  public void checkCancelled() {
    if (cancelled) {
      throw new CancelledException("Interrupted. Nothing was changed.");
    }
  }

  /** Erases the line, and draws no more. */
  @Override
  public synchronized void close() {
    closed = true;
    erase();
  }

  /** Prints a warning where the progress was, which is then drawn again below it. */
  public synchronized void warn(String warning) {
    erase();
    console.warn(List.of(warning));
  }

  private void erase() {
    if (drawn) {
      console.err().print(ERASE_LINE);
      console.err().flush();
      drawn = false;
    }
  }
}
