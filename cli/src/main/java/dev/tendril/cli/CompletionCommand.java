package dev.tendril.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code tendril completion}. */
@Command(
    description = "Print a script that makes Bash or Zsh complete commands and flags.",
    // Bash 3.2, which macOS has, reads nothing from `source <(...)`.
    footer = {"", "Example:", "  eval \"$(tendril completion)\""})
final class CompletionCommand extends Subcommand {
  @Override
  void run(Console console) throws IOException {
    console.out().write(AutoComplete.bash("tendril", Main.parser(Main.SUBCOMMANDS)));
  }
}
