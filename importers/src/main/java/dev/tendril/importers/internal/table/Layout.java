package dev.tendril.importers.internal.table;

import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.table.Roles.Evidence;
import dev.tendril.storage.internal.Prefixes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a table's header stands, what separates its cells, and what its columns are. */
public final class Layout {
  static final int NO_COLUMN = -1;

  /** As a separator, any run of spaces and tabs. */
  static final char SPACES = ' ';

  private final long line;
  private final char separator;
  private final Header header;
  private final Roles roles;
  private final List<? extends TableRow> below;
  private boolean replacesHeader;

  private Layout(
      long line, char separator, Header header, Roles roles, List<? extends TableRow> below) {
    this.line = line;
    this.separator = separator;
    this.header = header;
    this.roles = roles;
    this.below = below;
  }

  /** Finds the first row that names the columns of edges or nodes, if there is one. */
  static @Nullable Layout find(
      InputTable table, Input input, Prefixes prefixes, boolean isOneOfSeveral) throws IOException {
    Search search = new Search(table, input, prefixes, isOneOfSeveral);
    List<Layout> found = new ArrayList<>();
    for (InputTable.Top top : table.tops()) {
      search.addCandidates(top, found);
    }
    return found.stream()
        .min(
            Comparator.comparing((Layout layout) -> layout.separator == SPACES)
                .thenComparing(
                    layout -> layout.line > 0 && layout.roles.evidence() == Evidence.GUESSED)
                .thenComparingLong(layout -> layout.line)
                .thenComparingInt(layout -> -layout.width()))
        .orElse(null);
  }

  private record Search(InputTable table, Input input, Prefixes prefixes, boolean isOneOfSeveral) {
    void addCandidates(InputTable.Top top, List<Layout> found) {
      List<? extends TableRow> rows = top.rows();
      List<String> given = input.options().header();
      if (table.hasFixedHeader()) {
        add(at(0, rows.get(0).cells(), top, rows.subList(1, rows.size())), found);
        return;
      }
      boolean spaced = top.separator() == SPACES && input.options().separator().isEmpty();
      int firstData = (int) rows.stream().takeWhile(Layout::isComment).count();
      if (!given.isEmpty()
          && rows.stream()
              .skip(spaced ? firstData : 0)
              .limit(spaced ? 1 : rows.size())
              .anyMatch(row -> row.cells().size() == given.size())) {
        add(withGivenHeader(top, firstData), found);
        return;
      }
      // Any sentence has spaces, so with those only the first line or the comment above it counts.
      int end = spaced ? Math.min(firstData + 1, rows.size()) : rows.size();
      for (int i = spaced ? Math.max(firstData - 1, 0) : 0; i < end; i++) {
        Layout layout = candidate(top, i);
        if (layout != null
            && (!spaced || layout.linesUp())
            && layout.fitsBelow(rows.subList(0, i))) {
          found.add(layout);
          if (layout.roles.evidence() != Evidence.GUESSED) {
            return;
          }
        }
      }
    }

    /**
     * A table's own header is no row: the given one replaces it, unless that is for other tables.
     */
    private @Nullable Layout withGivenHeader(InputTable.Top top, int first) {
      List<String> given = input.options().header();
      Layout layout = at(0, given, top, top.rows());
      if (layout == null || first == top.rows().size()) {
        return layout;
      }
      TableRow row = top.rows().get(first);
      List<? extends TableRow> below = top.rows().subList(first + 1, top.rows().size());
      Layout own = candidate(top, first);
      boolean isWords =
          row.cells().size() == given.size()
              && !row.cells().equals(given)
              && row.cells().stream().noneMatch(Numbers::isFinite);
      boolean isAboveNumbers =
          !below.isEmpty()
              && below.stream()
                  .allMatch(
                      each ->
                          layout.roles.columns().stream()
                              .map(each::cell)
                              .allMatch(Numbers::isInteger));
      // ID may be Indonesia or Idaho.
      if (!isWords || !(isAboveNumbers || (own != null && !row.cells().contains("ID")))) {
        return layout;
      }
      if (own != null && isOneOfSeveral && own.holdsEdges() != layout.holdsEdges()) {
        return own;
      }
      Layout renamed = new Layout(row.line(), top.separator(), layout.header, layout.roles, below);
      renamed.replacesHeader = true;
      return renamed;
    }

    private static void add(@Nullable Layout layout, List<Layout> found) {
      if (layout != null) {
        found.add(layout);
      }
    }

    private @Nullable Layout candidate(InputTable.Top top, int index) {
      TableRow row = top.rows().get(index);
      if (row.cells().stream().allMatch(cell -> cell.chars().noneMatch(Character::isLetter))
          && input
              .options()
              .column(Column.ID)
              .or(() -> input.options().column(Column.SOURCE))
              .isEmpty()) {
        return null;
      }
      List<String> cells = new ArrayList<>(row.cells());
      boolean isRemark =
          row.cell(0).matches("(?s)#(\\s.*)?") && !input.extension().matches("csv|tsv");
      if (top.separator() == SPACES && row.cell(0).equals("#")) {
        cells.remove(0);
      } else if (!cells.isEmpty()) {
        cells.set(0, Header.withoutHash(cells.get(0)));
      }
      Layout layout = at(row.line(), cells, top, top.rows().subList(index + 1, top.rows().size()));
      // SNAP's edge lists say "# FromNodeId ToNodeId", and are no tables for that.
      return layout != null && isRemark && !layout.isSure() ? null : layout;
    }

    private @Nullable Layout at(
        long line, List<String> cells, InputTable.Top top, List<? extends TableRow> below) {
      Header header = Header.of(cells, prefixes);
      Roles roles =
          Roles.of(header, new Roles.Context(input.options(), table.name(), isOneOfSeveral, below));
      return roles == null ? null : new Layout(line, top.separator(), header, roles, below);
    }
  }

  private static boolean isComment(TableRow row) {
    return row.cell(0).startsWith("#") || row.cell(0).startsWith("%");
  }

  /** Tells whether the options or standard names gave the roles. */
  boolean isSure() {
    return roles.evidence().compareTo(Evidence.STANDARD) <= 0;
  }

  private boolean linesUp() {
    return width() > 1
        && !below.isEmpty()
        && below.get(0).cells().size() == width()
        && (roles.evidence() == Evidence.ASKED
            || (holdsEdges()
                ? roles.columns().equals(List.of(0, 1))
                    || header.cells().get(0).isEmpty()
                    || !header.cells().contains("to")
                : roles.columns().get(0) == 0));
  }

  /** A cell that happens to say "id" below rows as full as its own is data, and no header. */
  private boolean fitsBelow(List<? extends TableRow> above) {
    if (roles.evidence() == Evidence.ASKED || (holdsEdges() && isSure()) || above.isEmpty()) {
      return true;
    }
    TableRow previous = above.get(above.size() - 1);
    boolean adjoins = previous.line() == line - 1 && !isComment(previous);
    if (width() == 1) {
      return isSure()
          && above.stream().noneMatch(row -> isFull(row, 2))
          && !(adjoins && header.cells().get(0).equals("ID") && !previous.cell(0).contains(" "));
    }
    if (above.stream().noneMatch(row -> isFull(row, width()) && !isComment(row))) {
      return true;
    }
    // A title may have a comma in it, but is the only line of its kind.
    boolean belowTitle =
        above.stream().filter(row -> isFull(row, width())).count() == 1
            && !header.cells().get(0).equals("ID");
    return isSure()
        && roles.columns().get(0) == 0
        && header.cells().stream().noneMatch(Numbers::isFinite)
        && (!adjoins || !isFull(previous, width()) || belowTitle);
  }

  private static boolean isFull(TableRow row, int width) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count() >= width;
  }

  /** Returns the line on which the header starts, or 0 if it stands on none. */
  public long line() {
    return line;
  }

  /** Tells whether the options' header stands in for one that the table has. */
  boolean replacesHeader() {
    return replacesHeader;
  }

  char separator() {
    return separator;
  }

  Header header() {
    return header;
  }

  Roles roles() {
    return roles;
  }

  /** Returns the first rows below the header. */
  List<? extends TableRow> below() {
    return below;
  }

  int width() {
    return header.cells().size();
  }

  boolean holdsEdges() {
    return roles.holdsEdges();
  }
}
