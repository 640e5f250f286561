package dev.tendril.importers;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** What an import read, guessed and skipped. Immutable; {@link #toString} words it for people. */
public final class ImportReport {
  /**
   * How many skipped records a report lists. {@link ImportOptions#withSkipListener} hears them all.
   */
  public static final int MAX_LISTED = 1_000;

  /**
   * One file that was read. The counts include RDF statements that the store held already.
   *
   * @param file the file as it was named
   * @param format the format's name
   * @param edges statements between nodes
   * @param values statements from a node to a literal
   * @param notes what was guessed, changed or left out, a sentence each
   */
  public record FileSummary(
      String file, String format, long edges, long values, List<String> notes) {
    public FileSummary {
      notes = List.copyOf(notes);
    }

    @Override
    public String toString() {
      return String.format(
              Locale.ROOT, "%s (%s): %,d edges, %,d values", file, format, edges, values)
          + notes.stream().map(note -> "\n  " + note).collect(Collectors.joining());
    }
  }

  /** A bad record that a lenient import left out. Its line is 0 if that is unknown. */
  public record Skipped(String file, long line, String reason) {
    @Override
    public String toString() {
      return file + (line > 0 ? ", line " + line : "") + ": " + reason;
    }
  }

  private final List<FileSummary> files;
  private final List<Skipped> skipped;
  private final long skippedCount;

  public ImportReport(List<FileSummary> files, List<Skipped> skipped, long skippedCount) {
    this.files = List.copyOf(files);
    this.skipped = List.copyOf(skipped);
    this.skippedCount = skippedCount;
  }

  /** Returns the files in the order they were read. */
  public List<FileSummary> files() {
    return files;
  }

  /** Counts the edges and values read from all files. */
  public long statements() {
    return files.stream().mapToLong(file -> file.edges() + file.values()).sum();
  }

  /** Returns every file's notes, each led by the name of its file. */
  public List<String> notes() {
    return files.stream()
        .flatMap(file -> file.notes().stream().map(note -> file.file() + ": " + note))
        .toList();
  }

  /** Returns the first {@link #MAX_LISTED} skipped records. */
  public List<Skipped> skipped() {
    return skipped;
  }

  /** Counts all skipped records. */
  public long skippedCount() {
    return skippedCount;
  }

  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    files.forEach(file -> lines.add(file.toString()));
    skipped.forEach(record -> lines.add("Skipped " + record));
    if (skippedCount > skipped.size()) {
      lines.add(String.format(Locale.ROOT, "Skipped %,d more.", skippedCount - skipped.size()));
    }
    return lines.toString();
  }
}
