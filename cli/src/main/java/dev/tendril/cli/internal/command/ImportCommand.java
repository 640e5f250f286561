package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Interruption;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.cli.internal.console.Units;
import dev.tendril.engine.Graph;
import dev.tendril.engine.Statistics;
import dev.tendril.engine.Tendril;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tendril import}. */
@Command(
    description = "Create a store or add to it. All files land, or none.",
    footer = {
      "",
      "Formats and compression are recognised by extension, then by content.",
      "",
      "Example:",
      "  tendril import go.tendril go.obo.gz"
    })
public final class ImportCommand extends Subcommand {

  @Parameters(index = "0", paramLabel = "STORE", description = "The store's folder.")
  private Path folder = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "The files, folders or archives to read; - is standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--update",
      order = 49,
      description =
          "Replace stored values with the files', and add no twin of an edge that is there.")
  private boolean update;

  @Mixin private ImportFlags flags = new ImportFlags();

  @Override
  protected void run(Console console) throws IOException {
    try (Progress progress = new Progress(console);
        Interruption unused = new Interruption(progress)) {
      load(console, progress);
    }
  }

  private void load(Console console, Progress progress) throws IOException {
    long start = System.nanoTime();
    ImportOptions options =
        flags
            .importOptions(this)
            .withUpdate(update)
            .withSkipListener(record -> progress.warn("Skipped " + record));
    NewFolder fresh = NewFolder.ifUnused(folder);
    boolean discard = false;
    try (Tendril db = Tendril.open(folder, flags.storeOptions(this))) {
      console.warn(db.recoveryNotes());
      // Another process may have filled the folder before this one had the lock.
      discard = statistics(db).nodes() == 0;
      ImportReport report = db.load(files, options, progress);
      discard = false;
      progress.close();
      report.files().forEach(file -> console.note(file.toString()));
      if (report.skippedCount() > 0) {
        console.note(
            String.format(Locale.ROOT, "Bad records skipped: %,d.", report.skippedCount()));
      }
      Statistics now = statistics(db);
      console.note(
          String.format(
              Locale.ROOT,
              "Imported %,d statements in %.1f s. %s holds %,d nodes, %,d edges and %,d values in %s.",
              report.statements(),
              (double) (System.nanoTime() - start) / 1e9,
              folder,
              now.nodes(),
              now.edges(),
              now.values(),
              Units.size(db.bytesOnDisk())));
    } finally {
      if (discard && fresh != null) {
        fresh.remove();
      }
    }
  }

  private static Statistics statistics(Tendril db) {
    try (Graph graph = db.snapshot()) {
      return graph.statistics();
    }
  }
}
