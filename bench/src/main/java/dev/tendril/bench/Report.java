package dev.tendril.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The results of one section. In every measure, less is better. */
public final class Report {
  /** The task that sums up those before it. */
  public static final String MEAN = "Geometric mean";

  /** The peer that is an earlier release. */
  public static final String RELEASE = "Earlier release";

  private static final String LIMIT = "(limit)";

  /** One figure of Tendril's beside a peer's, or beside a fixed limit. */
  record Row(String task, String unit, double ours, String peer, double theirs, Goal target) {
    boolean hasPeer() {
      return !peer.equals(LIMIT);
    }

    /** Tells whether the peer is Tendril itself, in another set-up or release. */
    boolean isOwn() {
      return peer.startsWith("Tendril") || peer.equals(RELEASE);
    }

    boolean misses() {
      return ours / theirs > target.most();
    }

    public String toMarkdown() {
      boolean hasTarget = Double.isFinite(target.most());
      return "| %s | %s %s | %s | %s %s | %s | %s |"
          .formatted(
              task,
              round(ours),
              unit,
              peer,
              round(theirs),
              unit,
              round(theirs / ours) + "×",
              hasTarget ? round(1 / target.most()) + "×" + (misses() ? ", **missed**" : "") : "");
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public void compare(
      String task, String unit, double ours, String peer, double theirs, Goal target) {
    Row row = new Row(task, unit, ours, peer, theirs, target);
    rows.add(row);
    System.err.println(row.toMarkdown());
  }

  /** Adds a figure that must not exceed a limit. */
  public void limit(String task, String unit, double ours, double limit) {
    compare(task, unit, ours, LIMIT, limit, Goal.within(1));
  }

  /** Adds a sentence below the table, such as why a peer did not run. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Stops the run unless a peer's answer is Tendril's. */
  public static void requireSame(String task, Object ours, String peer, Object theirs) {
    if (!ours.equals(theirs)) {
      throw new IllegalStateException(
          "%s: Tendril answers %s, and %s answers %s".formatted(task, ours, peer, theirs));
    }
  }

  public static double median(double... values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /** Saves the rows, so that a later run of another section can still draw them. */
  public void save(Path file) throws IOException {
    Stream<String> lines =
        rows.stream()
            .map(
                r ->
                    String.join(
                        "\t",
                        r.task,
                        r.unit,
                        "" + r.ours,
                        r.peer,
                        "" + r.theirs,
                        "" + r.target.most()));
    Files.write(file, Stream.concat(lines, notes.stream()).toList());
  }

  public static Report read(Path file) throws IOException {
    Report report = new Report();
    for (String line : Files.readAllLines(file)) {
      String[] cells = line.split("\t", -1);
      if (cells.length == 1) {
        report.note(line);
      } else {
        report.rows.add(
            new Row(
                cells[0],
                cells[1],
                Double.parseDouble(cells[2]),
                cells[3],
                Double.parseDouble(cells[4]),
                new Goal(Double.parseDouble(cells[5]))));
      }
    }
    return report;
  }

  List<String> notes() {
    return notes;
  }

  List<Row> rows() {
    return rows;
  }

  public String toMarkdown() {
    StringBuilder text = new StringBuilder();
    text.append("| Task | Tendril | Peer | Its figure | Peer ÷ Tendril | Target |\n");
    text.append("|---|--:|---|--:|--:|--:|\n");
    rows.forEach(row -> text.append(row.toMarkdown()).append('\n'));
    notes.forEach(note -> text.append('\n').append(note).append('\n'));
    return text.toString();
  }

  /** Keeps three digits, which is more than two runs agree on. */
  static String round(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value)
            .round(new java.math.MathContext(3))
            .stripTrailingZeros()
            .toPlainString()
        : "–";
  }
}
