package dev.tendril.importers.internal.write;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.Formulas;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.table.Heading;
import dev.tendril.importers.internal.write.Columns.Cell;
import dev.tendril.importers.internal.write.Columns.Column;
import dev.tendril.importers.internal.write.Subgraph.Fact;
import dev.tendril.storage.Name;
import dev.tendril.storage.internal.Prefixes;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes a table of edges or of nodes. A header names a type where the cells would suggest another.
 */
final class TableWriter {
  /** Readers trim unquoted cells, and a spreadsheet may split at a separator other than ours. */
  private static final QuoteStrategy QUOTING =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return !value.equals(value.strip())
              || value.chars().anyMatch(c -> ",;\t\uFEFF".indexOf(c) >= 0);
        }
      };

  private static final Pattern UNFIT_FOR_HEADER = Pattern.compile("^[:~]|\\p{Cntrl}");

  private final Subgraph graph;
  private final CsvWriter csv;
  private final Columns columns;
  private final Map<Column, Integer> positions = new HashMap<>();
  private final List<String> header = new ArrayList<>();

  private TableWriter(Subgraph graph, Owner owner, char separator, Writer out) throws IOException {
    this.graph = graph;
    this.columns = Columns.of(owner, graph);
    this.csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QUOTING)
            .build(out);
  }

  static void writeCsv(Subgraph graph, ExportOptions options, Writer out) throws IOException {
    write(graph, options, ',', out);
  }

  static void writeTsv(Subgraph graph, ExportOptions options, Writer out) throws IOException {
    write(graph, options, '\t', out);
  }

  private static void write(Subgraph graph, ExportOptions options, char separator, Writer out)
      throws IOException {
    TableWriter table =
        new TableWriter(graph, options.nodeTable() ? Owner.NODE : Owner.EDGE, separator, out);
    if (options.nodeTable()) {
      table.writeHeader(List.of("id"), Owner.NODE);
      graph.forEachNode(node -> table.writeRows(List.of(table.id(node)), graph.facts(node)));
      graph.lose("Edges left out, which need a table of their own", graph.edgeCount());
    } else {
      table.writeEdges();
      graph.loseIsolatedNodes();
      graph.loseNodeProperties(" (--nodes writes their table)");
    }
    table.csv.flush();
    graph.loseMetadata("graph", "key", "group");
  }

  private void writeEdges() throws IOException {
    int fixed = graph.undirectedCount() > 0 ? 4 : 3;
    writeHeader(List.of("source", "target", "predicate", "type").subList(0, fixed), Owner.EDGE);
    graph.forEachEdge(
        edge -> {
          String label =
              Objects.requireNonNullElse(graph.label(edge.predicate(), text -> true), "edge");
          String direction = edge.undirected() ? "Undirected" : "Directed";
          writeRows(
              List.of(id(edge.source()), id(edge.target()), label, direction).subList(0, fixed),
              graph.facts(edge));
        });
  }

  private String id(int node) {
    return graph.id(node, text -> !text.isEmpty());
  }

  private void writeHeader(List<String> fixed, Owner owner) {
    header.addAll(fixed);
    for (Column column : columns.all()) {
      positions.put(column, header.size());
      header.add(heading(column, owner));
    }
    csv.writeRecord(header.stream().map(Formulas::guard).toList());
  }

  private String heading(Column column, Owner owner) {
    String suffix = ":" + column.type;
    String name =
        graph.key(
            column.key,
            key ->
                !UNFIT_FOR_HEADER.matcher(key).find()
                    && readsAs(key + suffix, key)
                    && (owner == Owner.EDGE || !Heading.hasRole(key, ImportOptions.Column.SOURCE)));
    boolean taken =
        name.equalsIgnoreCase("type") || header.stream().anyMatch(name::equalsIgnoreCase);
    return column.isEvident() && !taken && readsAs(name, name) ? name : name + suffix;
  }

  private boolean readsAs(String cell, String key) {
    return Stream.of(Prefixes.NONE, graph.snapshot.prefixes())
        .map(prefixes -> Heading.parse(cell, prefixes))
        .allMatch(heading -> heading.keyword().isEmpty() && heading.key().equals(key));
  }

  /** A node with several values in one column takes a row for each. */
  private void writeRows(List<String> fixed, List<Fact> facts) {
    List<List<String>> rows = new ArrayList<>(List.of(newRow(fixed)));
    for (Cell cell : columns.cells(facts)) {
      if (cell.index() == rows.size()) {
        rows.add(newRow(fixed));
      }
      rows.get(cell.index()).set(requireNonNull(positions.get(cell.column())), cell.value().text());
      graph.lose("Empty texts, which read as no value", cell.value().text().isEmpty() ? 1 : 0);
    }
    for (List<String> row : rows) {
      if (row.equals(header)) {
        row.set(0, new Name(row.get(0)).toIri());
      }
      csv.writeRecord(row.stream().map(Formulas::guard).toList());
    }
  }

  private List<String> newRow(List<String> fixed) {
    List<String> row = new ArrayList<>(fixed);
    row.addAll(Collections.nCopies(header.size() - fixed.size(), ""));
    return row;
  }
}
