package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.engine.Tendril;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportReport;
import dev.tendril.importers.internal.registry.Importer;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.TendrilException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command's first argument: a store, or a data file that is read for this one run. */
final class DataSource {
  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "A store, or a data file or folder that is read for this one run.")
  Path path = Path.of("");

  @Mixin private ImportFlags flags = new ImportFlags();

  boolean isStore() {
    // The manifest spares most commands from loading the importer, which takes milliseconds.
    return Files.isDirectory(path)
        && (Files.exists(path.resolve("manifest")) || !Importer.isDataFolder(path));
  }

  /** Opens the source. Only for writing does it take the store's lock. */
  Tendril open(Subcommand command, Console console, boolean forWriting) {
    StoreOptions options = flags.storeOptions(command);
    // Whoever writes to a folder takes it for a store.
    if (isStore() || (forWriting && Files.isDirectory(path))) {
      Tendril db = Tendril.open(path, forWriting ? options.mustExist() : options.readOnly());
      console.warn(db.recoveryNotes());
      return db;
    }
    if (!Files.exists(path) && !path.toString().equals("-")) {
      throw new TendrilException("There is no store or file " + path + ".");
    }
    ImportOptions reading = flags.importOptions(command);
    Tendril db = Tendril.inMemory(options);
    ImportReport report;
    try (Progress progress = new Progress(console)) {
      report =
          db.load(
              List.of(path),
              reading.withSkipListener(record -> progress.warn("Skipped " + record)),
              progress);
    } catch (RuntimeException e) {
      db.close();
      throw e;
    }
    report.notes().forEach(note -> console.note("note: " + note));

    if (forWriting) {
      console.warn(
          List.of(
              path
                  + " is a data file, so what is written lasts for this run only. Import it into a store to keep it."));
    }
    return db;
  }
}
