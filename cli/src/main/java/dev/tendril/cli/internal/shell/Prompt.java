package dev.tendril.cli.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.FailureMessages;
import dev.tendril.engine.Tendril;
import java.io.IOError;
import java.io.IOException;
import java.nio.file.Path;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Reads the shell's entries from a terminal. */
public final class Prompt {
  private Prompt() {}

  /** Runs entries until the user leaves. Returns false at once if the input is no terminal. */
  public static boolean converse(Shell shell, Tendril db, Console console, Path history)
      throws IOException {
    try (Terminal terminal =
        TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).build()) {
      if (terminal.getWidth() == 0 && terminal.getType().startsWith(Terminal.TYPE_DUMB)) {
        return false;
      }
      // While a line is being read, the reader takes the signal instead.
      terminal.handle(Terminal.Signal.INT, signal -> shell.cancel());
      LineReader reader = reader(terminal, new Suggestions(db), history);
      console.note("Type a traversal or SPARQL. Tab completes, :help says more, Ctrl-D leaves.");
      for (boolean more = true; more; ) {
        try {
          more = shell.run(reader.readLine("tendril> "));
        } catch (UserInterruptException e) {
          // Ctrl-C at the prompt drops the line.
        } catch (EndOfFileException | IOError e) {
          more = false;
        } catch (RuntimeException | OutOfMemoryError e) {
          console.error(FailureMessages.describe(e));
        }
      }
      return true;
    }
  }

  private static LineReader reader(Terminal terminal, Suggestions suggestions, Path history) {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .appName("tendril")
        .parser(new EntryParser())
        .highlighter(new Colours())
        .completer(
            (reader, line, candidates) -> {
              for (String word : suggestions.at(line.line().substring(0, line.cursor()))) {
                candidates.add(new Candidate(word, word, null, null, null, null, false));
              }
            })
        .variable(LineReader.HISTORY_FILE, history)
        .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ... ")
        .option(LineReader.Option.CASE_INSENSITIVE, true)
        // Otherwise ! and \ in a query would be taken for references to the history.
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
        .build();
  }
}
