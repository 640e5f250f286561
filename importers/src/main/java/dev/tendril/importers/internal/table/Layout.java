package dev.tendril.importers.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.storage.internal.Prefixes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's header stands, what separates its cells, and what its columns are.
 *
 * @param line the header's first line, or 0 if the options gave the header
 */
public record Layout(
    int line,
    int lastLine,
    char separator,
    List<String> cells,
    List<Heading> headings,
    ImportOptions options) {
  static final int NO_COLUMN = -1;

  private static final String SEPARATORS = ",;\t|";
  private static final int MAX_TITLE_LINES = 100;

  /** Finds the first line that names the columns of edges or nodes, if there is one. */
  public static @Nullable Layout find(Input input, Prefixes prefixes) throws IOException {
    ImportOptions options = input.options();
    String separators = options.separator().map(String::valueOf).orElse(SEPARATORS);
    List<String> top = new ArrayList<>();
    try (Lines lines = input.lines()) {
      while (top.size() < MAX_TITLE_LINES && lines.next()) {
        top.add(new String(lines.bytes(), lines.start(), lines.end() - lines.start(), UTF_8));
      }
    }
    for (int first = 0; first < top.size(); first++) {
      List<String> record = top.subList(first, endOfRecord(top, first));
      Layout best = null;
      for (int i = 0; i < separators.length(); i++) {
        Layout layout = at(first + 1, record, separators.charAt(i), options, prefixes);
        if (layout != null
            && layout.fitsBelow(top.subList(0, first))
            && (best == null || layout.width() > best.width())) {
          best = layout;
        }
      }
      if (best != null) {
        return best;
      }
    }
    return null;
  }

  /** A spreadsheet's header may have line breaks within its quoted cells. */
  private static int endOfRecord(List<String> lines, int first) {
    long quotes = 0;
    for (int i = first; i < lines.size(); i++) {
      quotes += lines.get(i).chars().filter(c -> c == '"').count();
      if (quotes % 2 == 0) {
        return i + 1;
      }
    }
    return first + 1;
  }

  private static @Nullable Layout at(
      int line, List<String> record, char separator, ImportOptions options, Prefixes prefixes) {
    String text = String.join(" ", record);
    boolean given = !options.header().isEmpty();
    List<String> cells =
        Records.split(given ? text : text.replaceFirst("^#\\s*(?=\\w)", ""), separator);
    if (given) {
      if (text.isBlank() || cells.size() != options.header().size()) {
        return null;
      }
      cells = options.header();
    }
    List<Heading> headings = cells.stream().map(cell -> Heading.parse(cell, prefixes)).toList();
    Layout layout =
        new Layout(
            given ? 0 : line,
            given ? 0 : line + record.size() - 1,
            separator,
            cells,
            headings,
            options);
    boolean wantsEdges =
        options.column(Column.SOURCE).or(() -> options.column(Column.TARGET)).isPresent();
    boolean holdsNodes = layout.column(Column.ID) != NO_COLUMN;
    // An id beside a misspelt source or target would turn a table of edges into one of nodes.
    boolean halfEdges =
        layout.column(Column.SOURCE) != NO_COLUMN || layout.column(Column.TARGET) != NO_COLUMN;
    return layout.holdsEdges() || (holdsNodes && !(wantsEdges && halfEdges)) ? layout : null;
  }

  /** A cell that happens to say "id" below lines as full as its own is data, and no header. */
  private boolean fitsBelow(List<String> above) {
    return line == 0
        || holdsEdges()
        || (width() > 1 && column(Column.ID) == 0)
        || above.stream()
            .noneMatch(
                text ->
                    Records.split(text, separator).stream().filter(cell -> !cell.isEmpty()).count()
                        >= Math.max(2, width()));
  }

  public int width() {
    return cells.size();
  }

  boolean holdsEdges() {
    int source = column(Column.SOURCE);
    int target = column(Column.TARGET);
    // Asking for an id column makes a table of nodes of one that has a "from" and a "to".
    boolean wantsNodes =
        options.column(Column.ID).filter(name -> indexOf(name) != NO_COLUMN).isPresent()
            && options.column(Column.SOURCE).isEmpty();
    return source != NO_COLUMN && target != NO_COLUMN && source != target && !wantsNodes;
  }

  /** Returns the column that the options name for a role, or else the one with its usual name. */
  int column(Column role) {
    return Stream.concat(options.column(role).stream(), Heading.namesOf(role).stream())
        .mapToInt(this::indexOf)
        .filter(index -> index != NO_COLUMN)
        .findFirst()
        .orElse(NO_COLUMN);
  }

  int indexOf(String name) {
    for (int i = 0; i < width(); i++) {
      if (headings.get(i).isCalled(name) || cells.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    return NO_COLUMN;
  }
}
