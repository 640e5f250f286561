package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.engine.Tendril;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tendril backup}. */
@Command(
    description = "Copy a store's last commit into a new store. A writer may be at work.",
    footer = {
      "",
      "The copy is a store like any other. To restore it, use it or move it into place."
    })
public final class BackupCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "STORE", description = "The store's folder.")
  private Path folder = Path.of("");

  @Parameters(index = "1", paramLabel = "COPY", description = "A folder that is missing or empty.")
  private Path copy = Path.of("");

  @Mixin private MemoryFlag memory = new MemoryFlag();

  @Override
  protected void run(Console console) {
    try (Tendril db = Tendril.open(folder, memory.storeOptions(this).readOnly());
        Progress progress = new Progress(console)) {
      console.warn(db.recoveryNotes());
      db.backup(copy, progress);
    }
    console.note("Backed up " + folder + " to " + copy + ".");
  }
}
