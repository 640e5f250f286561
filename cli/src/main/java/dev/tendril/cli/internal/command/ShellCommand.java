package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.TextFile;
import dev.tendril.cli.internal.shell.Prompt;
import dev.tendril.cli.internal.shell.Shell;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tendril shell}. */
@Command(
    description = "Run traversals and SPARQL interactively, or from standard input.",
    footer = {"", "Example:", "  tendril shell go.tendril"})
public final class ShellCommand extends Subcommand {
  @Mixin private DataSource source = new DataSource();

  @Option(
      names = "--history",
      paramLabel = "FILE",
      order = 1,
      description = "Keep the history here. Default: .tendril_history in the home folder.")
  private Path history = Path.of(System.getProperty("user.home"), ".tendril_history");

  @Override
  protected void run(Console console) throws IOException {
    try (Tendril db = source.open(this, console, false)) {
      // A store's lock is held only while a query writes, so other processes can write too.
      Shell shell =
          new Shell(db, source.isStore() ? () -> source.open(this, console, true) : null, console);
      if (!console.outIsTerminal() || !Prompt.converse(shell, db, console, history)) {
        shell.runScript(TextFile.read(Path.of("-"), console));
      }
    }
  }
}
