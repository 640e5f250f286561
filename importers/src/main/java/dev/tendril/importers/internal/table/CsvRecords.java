package dev.tendril.importers.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.Formulas;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Lines;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Splits a table into records with FastCSV. That parser stops for good at a stray quote and accepts
 * an unclosed one, so it is fed line by line from a window to which it can return, and after the
 * last line comes a marker that only an unclosed quote can swallow.
 */
public final class CsvRecords {
  /** The parser sees only LF, since a lone CR in quotes makes it miss the end of the record. */
  private record Line(String text, String end) {}

  private static final Pattern LINE_FEED = Pattern.compile("\n");

  /** Decoded text never holds half a surrogate pair. */
  private static final String END = String.valueOf(Character.MIN_LOW_SURROGATE);

  /** A cell of more lines than this is taken for an unclosed quote, before they fill the heap. */
  private static final int MAX_CELL_LINES = 1 << 19;

  private final Input input;
  private final Lines lines;
  private final char separator;
  private final BiConsumer<Long, String> faults;

  /** The lines from {@link #first} on that the parser has been given. */
  private final Deque<Line> window = new ArrayDeque<>();

  private long first;

  CsvRecords(Input input, Lines lines, char separator, BiConsumer<Long, String> faults) {
    this.input = input;
    this.lines = lines;
    this.separator = separator;
    this.faults = faults;
    this.first = lines.number() + 1;
  }

  /** Visits all records of a file. The visitor returns what is wrong with one, if anything. */
  public static void read(
      Input input, char separator, Function<List<String>, @Nullable String> visitor)
      throws IOException {
    try (Lines lines = input.lines()) {
      new CsvRecords(input, lines, separator, input::reject)
          .forEach(
              row -> {
                String fault = visitor.apply(row.cells());
                if (fault != null) {
                  throw input.error(row.line(), fault);
                }
              });
    }
  }

  /** Splits one line, or returns no cells if its quotes are wrong. */
  public static List<String> split(String line, char separator) {
    return separator == Layout.SPACES
        ? Fields.split(line, Fields.SPACES)
        : splitExactly(line, separator);
  }

  /**
   * Splits one {@code line}, or returns no cells if its quotes are wrong. If spaces separate, each
   * space is a separator of its own.
   */
  static List<String> splitExactly(String line, char separator) {
    if (line.indexOf('"') < 0) {
      return splitUnquoted(line, separator).stream().map(Formulas::unguard).toList();
    }
    try {
      Iterator<TableRow> rows = parse(new StringReader(line), separator, 1);
      return rows.hasNext()
          ? rows.next().cells().stream().map(Formulas::unguard).toList()
          : List.of();
    } catch (CsvParseException strayQuote) {
      return List.of();
    }
  }

  private static List<String> splitUnquoted(String line, char separator) {
    List<String> cells = new ArrayList<>();
    for (int start = 0, end = 0; end >= 0; start = end + 1) {
      InputLimits.requireRoom(cells);
      end = line.indexOf(separator, start);
      cells.add(line.substring(start, end < 0 ? line.length() : end).strip());
    }
    return cells;
  }

  /** Visits the remaining records that have any content. */
  void forEach(Consumer<TableRow> visitor) throws IOException {
    // Most tables have no quote at all, and splitting them needs no parser.
    while (lines.next()) {
      long number = lines.number();
      String line = currentLine();
      if (line.indexOf('"') >= 0) {
        first = number;
        window.add(new Line(line, lines.takeLineEnd()));
        parseRest(visitor);
        return;
      }
      List<String> cells = cellsOf(line, number);
      if (unguard(cells)) {
        visitor.accept(new TableRow.Text(number, cells));
      }
    }
  }

  private String currentLine() {
    try {
      return lines.text();
    } catch (BadRecord undecodable) {
      faults.accept(lines.number(), undecodable.reason());
      return "";
    }
  }

  private List<String> cellsOf(String unquoted, long number) {
    try {
      return splitUnquoted(unquoted, separator);
    } catch (BadRecord tooWide) {
      throw input.error(number, tooWide.reason());
    }
  }

  /** Takes the guards off a record's formulas, and tells whether it has any content. */
  private static boolean unguard(List<String> cells) {
    boolean hasContent = false;
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        hasContent = true;
        cells.set(i, Formulas.unguard(cells.get(i)));
      }
    }
    return hasContent;
  }

  /** The plain twin of {@link #forEach}. */
  void parseRest(Consumer<TableRow> visitor) {
    while (!parseFromWindow(visitor)) {
      long number = first;
      String line = takeLine().text();
      if (separator == '\t') {
        // Many programs write tab-separated text without any quoting.
        visitor.accept(new TableRow.Text(number, cellsOf(line, number)));
      } else {
        faults.accept(
            number, "A quote is not closed within 16 MiB, or text follows a closing quote.");
      }
    }
  }

  /** Returns true at the end of the file, and false if the window starts with a bad record. */
  private boolean parseFromWindow(Consumer<TableRow> visitor) {
    Iterator<TableRow> rows = parse(new Feed(), separator, first);
    while (true) {
      TableRow row;
      try {
        row = rows.next();
      } catch (CsvParseException e) {
        if (e.getCause() instanceof TendrilException ours) {
          throw ours;
        }
        if (e.getCause() instanceof BadRecord tooWide) {
          throw input.error(first, tooWide.reason());
        }
        return false;
      }
      List<String> cells = row.cells();
      if (cells.get(cells.size() - 1).contains(END)) {
        return cells.equals(List.of(END));
      }
      cells.replaceAll(this::withLineEnds);
      takeLine();
      if (unguard(cells)) {
        visitor.accept(row);
      }
    }
  }

  /** Puts the file's own line ends back into a cell, and moves the window past them. */
  private String withLineEnds(String cell) {
    return cell.indexOf('\n') < 0
        ? cell
        : LINE_FEED.matcher(cell).replaceAll(lineFeed -> takeLine().end());
  }

  private Line takeLine() {
    first++;
    return window.remove();
  }

  private static Iterator<TableRow> parse(Reader text, char separator, long firstLine) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .skipEmptyLines(false)
        .trimWhitespacesAroundQuotes(separator > ' ')
        .maxBufferSize(InputLimits.TEXT)
        .build(new RowBuilder(firstLine), text)
        .iterator();
  }

  private static final class RowBuilder extends AbstractBaseCsvCallbackHandler<TableRow> {
    private final long firstLine;
    private List<String> cells = new ArrayList<>();

    RowBuilder(long firstLine) {
      this.firstLine = firstLine;
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
      InputLimits.requireRoom(cells);
      String cell = new String(text, offset, length);
      cells.add(quoted ? cell : cell.strip());
    }

    @Override
    protected TableRow buildRecord() {
      if (cells.isEmpty()) {
        cells.add("");
      }
      TableRow row = new TableRow.Text(firstLine + getStartingLineNumber() - 1, cells);
      cells = new ArrayList<>(cells.size());
      return row;
    }
  }

  /** Gives the parser the window, then new lines, which join the window, then the end marker. */
  private final class Feed extends Reader {
    private String text =
        window.stream().map(line -> line.text() + "\n").collect(Collectors.joining());
    private int at;
    private boolean ended;

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      if (at == text.length()) {
        if (ended) {
          return -1;
        }
        if (window.size() > MAX_CELL_LINES) {
          throw new CsvParseException("The quote is not closed.");
        }
        ended = !lines.next();
        text = ended ? END : nextLine();
        at = 0;
      }
      int count = Math.min(length, text.length() - at);
      text.getChars(at, at + count, into, offset);
      at += count;
      return count;
    }

    private String nextLine() throws IOException {
      String line = currentLine();
      window.add(new Line(line, lines.takeLineEnd()));
      return line + "\n";
    }

    @Override
    public void close() {}
  }
}
