package dev.tendril.importers.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.internal.Prefixes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table in a text file, with commas, semicolons, tabs, bars or spaces between its cells. */
public final class DelimitedTable implements InputTable {
  private static final String SEPARATORS = ",;\t| ";

  /** Comments do not count among the top rows, since some formats have hundreds. */
  private static final int TOP_LINES = 5_000;

  private static final int TOP_CHARS = 1 << 20;

  private final Input input;
  private final List<String> top = new ArrayList<>();

  DelimitedTable(Input input) throws IOException {
    this.input = input;
    int rows = 0;
    long chars = 0;
    try (Lines lines = input.lines()) {
      while (rows < TOP_ROWS && top.size() < TOP_LINES && chars < TOP_CHARS && lines.next()) {
        String line = new String(lines.bytes(), lines.start(), lines.end() - lines.start(), UTF_8);
        top.add(line);
        rows += line.startsWith("#") ? 0 : 1;
        chars += line.length();
      }
    }
  }

  public static boolean hasHeader(Input input) throws IOException {
    return Layout.find(new DelimitedTable(input), input, Prefixes.NONE, false) != null;
  }

  /**
   * Tells whether a file is a table with tabs, or with another separator, and no plain edge list.
   */
  public static boolean recognises(Sample sample, boolean withTabs) throws IOException {
    Input input = sample.input();
    Layout layout =
        sample.isPlainText()
            ? Layout.find(new DelimitedTable(input), input, Prefixes.NONE, false)
            : null;
    return layout != null
        && layout.width() > 1
        && (layout.separator() == '\t') == withTabs
        && !isEdgeList(layout, sample);
  }

  /** An edge list is read far more quickly, and knows such a header too. */
  private static boolean isEdgeList(Layout layout, Sample sample) {
    Roles roles = layout.roles();
    if (layout.line() == 0 || layout.replacesHeader() || roles.evidence() == Roles.Evidence.ASKED) {
      return false;
    }
    if (roles.evidence() == Roles.Evidence.GUESSED || !layout.holdsEdges()) {
      return !layout.isSure() && !layout.holdsEdges() && sample.isPairs();
    }
    if (layout.isSure() && layout.separator() != Layout.SPACES) {
      return false;
    }
    int width = layout.width();
    boolean weighted =
        width == 3
            && (layout.isSure() || layout.header().indexOf("weight") == 2)
            && layout.below().stream().allMatch(row -> Numbers.isFinite(row.cell(2)));
    return roles.columns().equals(List.of(0, 1))
        && (width == 2 || weighted)
        && (layout.isSure() || layout.line() == 1)
        && !sample.input().options().qualifiedIds();
  }

  public static void read(Input input, Target target) throws IOException {
    if (input.head().isBlank()) {
      throw input.error(1, "The file is empty.");
    }
    DelimitedTable table = new DelimitedTable(input);
    Tables.of(target.state()).read(ApocCsv.split(table, input), input, target);
  }

  @Override
  public String name() {
    return InputTable.nameOf(input);
  }

  @Override
  public List<Top> tops() {
    String separators = input.options().separator().map(String::valueOf).orElse(SEPARATORS);
    List<Top> tops = new ArrayList<>();
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      if (i == 0 || top.stream().anyMatch(line -> line.indexOf(separator) >= 0)) {
        tops.add(new Top(separator, rows(separator)));
      }
    }
    return tops;
  }

  private List<TableRow> rows(char separator) {
    List<TableRow> rows = new ArrayList<>();
    for (int i = 0; i < top.size(); i++) {
      try {
        String record = String.join(" ", top.subList(i, endOfRecord(i)));
        List<String> cells = CsvRecords.split(record, separator);
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(new TableRow.Text(i + 1, cells));
        }
      } catch (BadRecord tooWide) {
        throw input.error(i + 1, tooWide.reason());
      }
    }
    if (hasRowNames(rows, separator)) {
      rows.set(
          0,
          new TableRow.Text(
              rows.get(0).line(),
              Stream.concat(Stream.of(""), rows.get(0).cells().stream()).toList()));
    }
    return rows;
  }

  /** R writes no heading above the rows' names, which it quotes or else counts from 1. */
  private boolean hasRowNames(List<TableRow> rows, char separator) {
    return rows.size() > 1
        && IntStream.range(1, rows.size())
            .allMatch(i -> rows.get(i).cells().size() == rows.get(0).cells().size() + 1)
        && rows.stream().anyMatch(row -> !row.cell(rows.get(0).cells().size()).isEmpty())
        && (rows.stream().allMatch(row -> top.get((int) row.line() - 1).startsWith("\""))
            || (separator == '\t'
                && input.extension().equals("tsv")
                && rows.size() > 2
                && IntStream.range(1, rows.size())
                    .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(i)))));
  }

  /** A spreadsheet's header may have line breaks within its quoted cells. */
  private int endOfRecord(int first) {
    long quotes = 0;
    for (int i = first; i < Math.min(top.size(), first + TOP_ROWS); i++) {
      quotes += top.get(i).indexOf('"') < 0 ? 0 : top.get(i).chars().filter(c -> c == '"').count();
      if (quotes % 2 == 0) {
        return i + 1;
      }
    }
    return first + 1;
  }

  @Override
  public void forEachRow(
      Layout layout, BitSet columns, BiConsumer<Long, String> faults, Consumer<TableRow> visitor)
      throws IOException {
    int lastLine = layout.line() == 0 ? 0 : endOfRecord((int) layout.line() - 1);
    try (Lines lines = input.lines()) {
      while (lines.number() < lastLine && lines.next()) {
        if (lines.number() < layout.line() && lines.end() > lines.start()) {
          input.note(
              "Took line %d as the header, and left out what is above it."
                  .formatted(layout.line()));
        }
      }
      if (layout.separator() == Layout.SPACES) {
        forEachSpacedRow(lines, layout.width(), faults, visitor);
      } else {
        new CsvRecords(input, lines, layout.separator(), faults).forEach(visitor);
      }
    }
  }

  private static void forEachSpacedRow(
      Lines lines, int width, BiConsumer<Long, String> faults, Consumer<TableRow> visitor)
      throws IOException {
    while (lines.next()) {
      List<String> cells;
      try {
        cells = spacedCells(lines.text(), width);
      } catch (BadRecord bad) {
        faults.accept(lines.number(), bad.reason());
        continue;
      }
      if (!cells.isEmpty()) {
        visitor.accept(new TableRow.Text(lines.number(), cells));
      }
    }
  }

  private static List<String> spacedCells(String line, int width) {
    if (line.startsWith("#") || line.startsWith("%")) {
      return List.of();
    }
    List<String> cells = Fields.split(line, Fields.SPACES);
    if (cells.isEmpty() || cells.size() >= width) {
      return cells;
    }
    // Programs that put one space between cells put two around an empty one.
    List<String> exact = CsvRecords.splitExactly(line, ' ');
    if (exact.size() != width) {
      throw new BadRecord(
          "The row has %d cells and the header has %d.".formatted(cells.size(), width));
    }
    return exact;
  }
}
