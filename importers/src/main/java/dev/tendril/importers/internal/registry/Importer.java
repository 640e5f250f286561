package dev.tendril.importers.internal.registry;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportReport;
import dev.tendril.importers.internal.Archives;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.ByteSource;
import dev.tendril.importers.internal.ImportState;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.TempFolder;
import dev.tendril.importers.internal.table.CsvRecords;
import dev.tendril.importers.internal.table.Tables;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.Library;
import dev.tendril.storage.internal.Loader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads files into a loader. */
public final class Importer {
  private record Job(ByteSource source, Input input, Format format) {}

  private static final int MAX_NAMED = 10;

  private final ImportOptions options;
  private final Formats formats = new Formats();
  private final List<Job> jobs = new ArrayList<>();
  private final List<ImportReport.FileSummary> summaries = new ArrayList<>();
  private final List<ImportReport.Skipped> skipped = new ArrayList<>();
  private long skippedCount;

  private Importer(ImportOptions options) {
    this.options = options;
  }

  /**
   * Reads files, folders and archives, among which {@code -} is standard input. RDF and ontologies
   * are read first, so that the other files can use their prefixes and alternative ids.
   *
   * @throws BadInputException if a file cannot be read; the caller then discards the loader
   */
  public static ImportReport load(
      Loader loader, List<Path> files, ImportOptions options, Monitor monitor) {
    Library.requireModulesOfFormats();
    try (TempFolder scratch = new TempFolder()) {
      Importer importer = new Importer(options);
      files.forEach(file -> importer.plan(file, monitor, scratch));
      return importer.read(loader);
    }
  }

  /**
   * Visits the records of a delimited file, in any encoding and compression that an import reads.
   *
   * @param visitor returns what is wrong with a record, if anything, which ends the reading
   */
  public static void forEachRecord(
      Path file,
      char separator,
      Monitor monitor,
      Function<List<String>, @Nullable String> visitor) {
    Library.requireModulesOfFormats();
    try (TempFolder scratch = new TempFolder()) {
      ByteSource source = new ByteSource(file, monitor, scratch);
      Input input = new Input(source, ImportOptions.defaults(), skipped -> {});
      try {
        CsvRecords.read(input, separator, visitor);
      } catch (IOException e) {
        throw source.unreadable(e);
      }
    }
  }

  /** Tells whether a folder holds files to import, and so is neither a store nor empty. */
  public static boolean isDataFolder(Path folder) {
    return Archives.holdsData(folder);
  }

  private void plan(Path path, Monitor monitor, TempFolder scratch) {
    if (!ByteSource.isStandardInput(path) && Files.isDirectory(path)) {
      planAll(path.toString(), Archives.ofFolder(path, monitor, scratch));
      return;
    }
    ByteSource source = new ByteSource(path, monitor, scratch);
    Archives.Contents contents = Archives.ofFile(source);
    if (contents != null) {
      planAll(source.name(), contents);
    } else if (!plan(source)) {
      throw new BadInputException(source.name(), 0, whyUnknown(source));
    }
  }

  private String whyUnknown(ByteSource source) {
    try {
      if (new Input(source, options, this::skip).head().isBlank()) {
        return "The file is empty.";
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
    return source.extension().equals("xls")
        ? "This is Excel's old format; save the sheet as CSV or xlsx."
        : "The format is not recognised. Give a table without a header one with --header, or name"
            + " the format with --input-format"
            + formats.choices();
  }

  /** Returns false if the file's format is not recognised. */
  private boolean plan(ByteSource source) {
    Input input = new Input(source, options, this::skip);
    try {
      Format format = formats.of(input);
      input.forgetHead();
      return format != null && jobs.add(new Job(source, input, format));
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private void planAll(String name, Archives.Contents contents) {
    List<String> unknown = new ArrayList<>();
    for (ByteSource file : contents.files()) {
      if (file.size() == 0 || !plan(file)) {
        unknown.add(file.part(0));
      }
    }
    List<String> notes = new ArrayList<>();
    if (!unknown.isEmpty()) {
      notes.add(
          "Left out as empty or in no known format, which --input-format or --header would name: "
              + listed(unknown));
    }
    if (!contents.leftOut().isEmpty()) {
      notes.add("Left out as no data: " + listed(contents.leftOut()));
    }
    if (unknown.size() == contents.files().size()) {
      notes.add(0, "The " + contents.kind() + " holds no file to import.");
      throw new BadInputException(name, 0, String.join(" ", notes));
    }
    if (!notes.isEmpty()) {
      summaries.add(new ImportReport.FileSummary(name, contents.kind(), 0, 0, notes));
    }
  }

  private static String listed(List<String> names) {
    return names.stream().limit(MAX_NAMED).map(BadRecord::quote).collect(Collectors.joining(", "))
        + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more." : ".");
  }

  private ImportReport read(Loader loader) {
    requireOneMatrix();
    jobs.sort(Comparator.comparing(job -> job.format().stage()));
    loader.expectInput(jobs.stream().mapToLong(job -> job.source().expectedBytes()).sum());
    ImportState state = new ImportState(loader, options, jobs.size());
    List<Target> targets = new ArrayList<>();
    for (Job job : jobs) {
      Target target = new Target(state, job.input());
      targets.add(target);
      job.input().run(() -> job.format().read(job.input(), target));
      job.input().forgetHead();
    }
    Tables.of(state).finish();
    for (int i = 0; i < jobs.size(); i++) {
      summaries.add(summary(jobs.get(i), targets.get(i)));
    }
    return new ImportReport(summaries, skipped, skippedCount);
  }

  private static ImportReport.FileSummary summary(Job job, Target target) {
    Input input = job.input();
    input.run(
        () -> {
          if (target.edges() + target.values() == 0 && input.head().isBlank()) {
            input.note("The file is empty.");
          }
        });
    return new ImportReport.FileSummary(
        input.name(), job.format().name(), target.edges(), target.values(), input.notes());
  }

  private void requireOneMatrix() {
    if (options.matrix().isEmpty() || jobs.isEmpty()) {
      return;
    }
    List<Job> matrices =
        jobs.stream().filter(job -> List.of("mtx", "idx").contains(job.format().name())).toList();
    if (matrices.isEmpty()) {
      throw jobs.get(0)
          .input()
          .error(0, "Only a Matrix Market or IDX file can be stored as a matrix.");
    }
    if (matrices.size() > 1) {
      throw matrices
          .get(1)
          .input()
          .error(0, "One name holds one matrix; import this file under another.");
    }
  }

  private void skip(ImportReport.Skipped record) {
    if (skippedCount++ < ImportReport.MAX_LISTED) {
      skipped.add(record);
    }
    options.skipListener().accept(record);
  }
}
