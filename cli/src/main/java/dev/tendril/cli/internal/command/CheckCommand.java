package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Units;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tendril check}. */
@Command(description = "Verify every checksum and invariant of a store. A writer may be at work.")
public final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "STORE", description = "The store's folder.")
  private Path folder = Path.of("");

  @Override
  protected void run(Console console) throws IOException {
    try (Tendril db = Tendril.open(folder, StoreOptions.defaults().readOnly())) {
      console.warn(db.recoveryNotes());
      db.check(Monitor.NONE);
      console.out().write(folder + " is sound (" + Units.size(db.bytesOnDisk()) + ").\n");
    }
  }
}
