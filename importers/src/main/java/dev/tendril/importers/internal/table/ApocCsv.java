package dev.tendril.importers.internal.table;

import dev.tendril.importers.internal.Input;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The nodes, or else the relationships, of a CSV file in which APOC has exported both. */
record ApocCsv(InputTable whole, boolean holdsEdges, List<String> names) implements InputTable {
  /** Returns the two tables in such a file, and any other table as it is. */
  static List<InputTable> split(DelimitedTable table, Input input) throws IOException {
    Top top = input.head().contains("_labels") ? top(table) : null;
    if (top == null) {
      return List.of(table);
    }
    List<String> names = top.rows().get(0).cells();
    return List.of(new ApocCsv(table, false, names), new ApocCsv(table, true, names));
  }

  private static @Nullable Top top(DelimitedTable table) {
    return table.tops().stream()
        .filter(top -> !top.rows().isEmpty())
        .filter(
            top ->
                top.rows().get(0).cells().containsAll(List.of("_id", "_labels", "_start", "_end")))
        .findFirst()
        .orElse(null);
  }

  @Override
  public String name() {
    return whole.name();
  }

  /** The nodes' columns come first, and one name may be a column of both. */
  @Override
  public List<Top> tops() throws IOException {
    Top top =
        whole.tops().stream()
            .filter(each -> !each.rows().isEmpty() && each.rows().get(0).cells().equals(names))
            .findFirst()
            .orElseThrow();
    List<String> header = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      boolean own = (i >= names.indexOf("_start")) == holdsEdges;
      header.add(own ? inNeo4jsWords(names.get(i)) : ":IGNORE");
    }
    return List.of(
        new Top(top.separator(), List.of(new TableRow.Text(top.rows().get(0).line(), header))));
  }

  private static String inNeo4jsWords(String name) {
    return switch (name) {
      case "_id" -> ":ID";
      case "_labels" -> ":LABEL";
      case "_start" -> ":START_ID";
      case "_end" -> ":END_ID";
      case "_type" -> ":TYPE";
      default -> name;
    };
  }

  @Override
  public void forEachRow(
      Layout layout, BitSet columns, BiConsumer<Long, String> faults, Consumer<TableRow> visitor)
      throws IOException {
    int id = names.indexOf("_id");
    int labels = names.indexOf("_labels");
    whole.forEachRow(
        layout,
        columns,
        holdsEdges ? (line, reason) -> {} : faults,
        row -> {
          if (row.cell(id).isEmpty() == holdsEdges && !row.cells().equals(names)) {
            List<String> cells = new ArrayList<>(row.cells());
            if (!row.cell(labels).isEmpty()) {
              cells.set(labels, row.cell(labels).replaceFirst("^:", "").replace(':', ';'));
            }
            visitor.accept(new TableRow.Text(row.line(), cells));
          }
        });
  }
}
