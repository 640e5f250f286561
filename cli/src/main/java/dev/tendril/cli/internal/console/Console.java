package dev.tendril.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/**
 * The standard streams, in UTF-8 whatever the locale. Results go to one, all else to the other.
 *
 * @param outIsTerminal whether a person reads the results
 * @param errIsTerminal whether progress can be drawn
 */
public record Console(
    InputStream in, Writer out, PrintWriter err, boolean outIsTerminal, boolean errIsTerminal) {
  private static final int MOST_WARNINGS = 20;

  public static Console system() {
    return new Console(
        System.in,
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16),
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true),
        // Java 17 cannot tell for each stream, so the launcher does, except on Windows.
        Boolean.getBoolean("tendril.terminal.out")
            || (Boolean.getBoolean("tendril.terminal.guess") && hasConsole()),
        Boolean.getBoolean("tendril.terminal.err"));
  }

  @SuppressWarnings("SystemConsoleNull") // The launcher picks the provider that returns null.
  private static boolean hasConsole() {
    return System.console() != null;
  }

  /** Writes lines to standard error. Stored text in them cannot send the terminal commands. */
  public void note(String lines) {
    for (String line : lines.split("\n", -1)) {
      err.println(Escapes.visible(line));
    }
  }

  public void error(String message) {
    note("error: " + message);
  }

  public void warn(List<String> warnings) {
    for (String warning : warnings.subList(0, Math.min(warnings.size(), MOST_WARNINGS))) {
      note("warning: " + warning);
    }
    if (warnings.size() > MOST_WARNINGS) {
      note("warning: and " + (warnings.size() - MOST_WARNINGS) + " more.");
    }
  }
}
