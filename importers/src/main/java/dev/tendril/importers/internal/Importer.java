package dev.tendril.importers.internal;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportReport;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.Loader;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Reads files into a loader. */
public final class Importer {
  private record Job(Source source, Input input, Format format) {}

  private final List<ImportReport.Skipped> skipped = new ArrayList<>();
  private final ImportOptions options;
  private long skippedCount;

  private Importer(ImportOptions options) {
    this.options = options;
  }

  /**
   * Reads files, among which {@code -} is standard input. RDF and ontologies are read first, so
   * that the other files can use their prefixes and alternative ids.
   *
   * @throws BadInputException if a file cannot be read; the caller then discards the loader
   */
  public static ImportReport load(
      Loader loader, List<Path> files, ImportOptions options, Monitor monitor) {
    List<Source> sources = new ArrayList<>();
    try {
      files.forEach(file -> sources.add(new Source(file, monitor)));
      return new Importer(options).read(sources, loader);
    } finally {
      sources.forEach(Source::close);
    }
  }

  /** Drops the case and punctuation from a format's name, as in N-Triples or RDF/XML. */
  public static String simplifyName(String format) {
    return format.toLowerCase(Locale.ROOT).replaceAll("[-/_. ]", "");
  }

  /** Returns what to throw when the importing thread is interrupted. */
  public static CancelledException interrupted() {
    return new CancelledException("The import was interrupted.");
  }

  private ImportReport read(List<Source> sources, Loader loader) {
    Formats formats = new Formats();
    List<Job> jobs = new ArrayList<>();
    for (Source source : sources) {
      Input input = new Input(source, options, this::skip);
      try {
        jobs.add(new Job(source, input, formats.of(input)));
      } catch (IOException e) {
        throw source.unreadable(e);
      }
    }
    requireOneMatrix(jobs);
    jobs.sort(Comparator.comparing(job -> job.format().stage()));
    loader.expectInput(sources.stream().mapToLong(Source::expectedBytes).sum());

    Int2ObjectMap<String> idGroups = new Int2ObjectOpenHashMap<>();
    List<ImportReport.FileSummary> summaries = new ArrayList<>();
    for (Job job : jobs) {
      Target target = new Target(loader, idGroups);
      Input input = job.input();
      boolean isEmpty;
      try {
        job.format().parser().read(input, target);
        isEmpty = input.head().isBlank() && target.edges() + target.values() == 0;
      } catch (IOException e) {
        throw job.source().unreadable(e);
      }
      if (isEmpty) {
        input.note("The file is empty.");
      }
      summaries.add(
          new ImportReport.FileSummary(
              input.name(), job.format().name(), target.edges(), target.values(), input.notes()));
    }
    return new ImportReport(summaries, skipped, skippedCount);
  }

  private void requireOneMatrix(List<Job> jobs) {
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
