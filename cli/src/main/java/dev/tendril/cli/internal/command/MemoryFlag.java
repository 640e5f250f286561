package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Units;
import dev.tendril.storage.StoreOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The memory budget of a command that may write a store. */
final class MemoryFlag {
  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      order = 60,
      converter = Units.Size.class,
      description =
          "Turn to the disk beyond this much heap, such as 512m. Default: a third of the heap.")
  private @Nullable Long memory;

  /** Returns the options, or throws the command's {@link Subcommand#badUsage}. */
  StoreOptions storeOptions(Subcommand command) {
    try {
      return memory == null
          ? StoreOptions.defaults()
          : StoreOptions.defaults().withMemoryBudget(memory);
    } catch (IllegalArgumentException e) {
      throw command.badUsage(String.valueOf(e.getMessage()));
    }
  }
}
