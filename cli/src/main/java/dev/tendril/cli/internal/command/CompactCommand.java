package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.cli.internal.console.Units;
import dev.tendril.engine.Tendril;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tendril compact}. */
@Command(description = "Fold a store's recent changes into its files now, and reclaim space.")
public final class CompactCommand extends Subcommand {
  @Parameters(paramLabel = "STORE", description = "The store's folder.")
  private Path folder = Path.of("");

  @Mixin private MemoryFlag memory = new MemoryFlag();

  @Override
  protected void run(Console console) {
    try (Tendril db = Tendril.open(folder, memory.storeOptions(this).mustExist());
        Progress progress = new Progress(console)) {
      console.warn(db.recoveryNotes());
      long before = db.bytesOnDisk();
      db.compact(progress);
      progress.close();
      console.note(
          "Compacted %s from %s to %s."
              .formatted(folder, Units.size(before), Units.size(db.bytesOnDisk())));
    }
  }
}
