package dev.tendril.importers.internal.table;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.ImportState;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.internal.Loader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The tables of one import, whose ids and column flags only make sense taken together. */
public final class Tables {
  private record Complaint(Input input, long line) {}

  private final ImportOptions options;
  private final boolean severalFiles;
  private final IdGroups groups;
  private final Clashes clashes;

  /** With qualified ids, tables wait until all headers are known. */
  private final List<TableReader> waiting = new ArrayList<>();

  private final Set<Column> flagsMet = EnumSet.noneOf(Column.class);

  /** For each column flag, the first table that would be misread if it were a misspelling. */
  private final Map<Column, Complaint> flagsMissed = new EnumMap<>(Column.class);

  /** Returns what the tables of the import with this {@code state} know of one another. */
  public static Tables of(ImportState state) {
    return state.shared(
        Tables.class, () -> new Tables(state.loader(), state.options(), state.fileCount() > 1));
  }

  private Tables(Loader loader, ImportOptions options, boolean severalFiles) {
    this.options = options;
    this.severalFiles = severalFiles;
    this.groups = new IdGroups(loader, options.qualifiedIds());
    this.clashes = new Clashes(loader, options.update());
  }

  /** Reads a file's tables, now or at the {@link #finish}. At least one of them needs a header. */
  public void read(List<? extends InputTable> tables, Input input, Target target)
      throws IOException {
    List<TableReader> readers = new ArrayList<>();
    for (InputTable table : tables) {
      Layout layout =
          Layout.find(table, input, target.loader().prefixes(), severalFiles || tables.size() > 1);
      if (layout != null) {
        checkFlags(layout, input);
        groups.learnFrom(layout);
        readers.add(new TableReader(table, layout, input, target));
      } else if (tables.size() > 1) {
        input.note(
            "The sheet " + BadRecord.quote(table.name()) + " is left out. " + noHeader(table));
      }
    }
    if (readers.isEmpty()) {
      throw input.error(1, tables.isEmpty() ? "The file is empty." : noHeader(tables.get(0)));
    }
    if (options.qualifiedIds()) {
      waiting.addAll(readers);
    } else {
      readers.forEach(this::store);
    }
  }

  private static String noHeader(InputTable table) throws IOException {
    InputTable.Top top = table.tops().get(0);
    List<String> cells = top.rows().isEmpty() ? List.of() : top.rows().get(0).cells();
    String first = String.join("" + top.separator(), cells);
    boolean mayBeMatrix =
        cells.size() > 2 && (cells.get(0).isEmpty() || cells.stream().allMatch(Numbers::isFinite));
    return "No header names the columns source and target, or id, in %s. Name them with"
            .formatted(BadRecord.quote(first))
        + " --source-column and --target-column, or --id-column, or give a table without a"
        + " header one with --header."
        + (mayBeMatrix
            ? " A matrix of weights, saved as text, needs --input-format adjacency."
            : "");
  }

  private void store(TableReader reader) {
    reader.read(groups, clashes);
  }

  private void checkFlags(Layout layout, Input input) {
    for (Column role : Column.values()) {
      if (layout.header().asked(role, options, Layout.NO_COLUMN) != Layout.NO_COLUMN) {
        flagsMet.add(role);
      } else if (options.column(role).isPresent() && dependsOn(layout, role)) {
        flagsMissed.putIfAbsent(role, new Complaint(input, layout.line()));
      }
    }
  }

  private boolean dependsOn(Layout layout, Column role) {
    if (role == Column.PREDICATE) {
      return layout.holdsEdges();
    }
    if (role == Column.ID) {
      return !layout.isSure() && !layout.holdsEdges();
    }
    // An id beside a misspelt source or target would turn a table of edges into one of nodes.
    return !layout.isSure()
        || (!layout.holdsEdges()
            && Stream.of(Column.SOURCE, Column.TARGET)
                .anyMatch(
                    end ->
                        layout.header().standard(end) != Layout.NO_COLUMN
                            || layout.header().asked(end, options, Layout.NO_COLUMN)
                                != Layout.NO_COLUMN));
  }

  /** Reads the tables that have waited, nodes first, once every column flag has found a table. */
  public void finish() {
    flagsMissed.forEach(
        (role, first) -> {
          if (!flagsMet.contains(role)) {
            throw first
                .input()
                .error(
                    first.line(),
                    "No column is called %s, as --%s-column says."
                        .formatted(
                            BadRecord.quote(options.column(role).orElseThrow()),
                            role.name().toLowerCase(Locale.ROOT)));
          }
        });
    waiting.sort(Comparator.comparing(TableReader::holdsEdges));
    waiting.forEach(this::store);
  }
}
