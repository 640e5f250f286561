package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import java.io.IOException;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code tendril completion}. */
@Command(
    description = "Print a script that makes Bash or Zsh complete commands and flags.",
    // Bash 3.2, which macOS has, reads nothing from `source <(...)`.
    footer = {"", "Example:", "  eval \"$(tendril completion)\""})
public final class CompletionCommand extends Subcommand {
  private final Supplier<CommandLine> parser;

  /** The script is made from what {@code parser} gives, which must know every subcommand. */
  public CompletionCommand(Supplier<CommandLine> parser) {
    this.parser = parser;
  }

  @Override
  protected void run(Console console) throws IOException {
    console.out().write(AutoComplete.bash("tendril", parser.get()));
  }
}
