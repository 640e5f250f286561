package dev.tendril.importers.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.importers.internal.table.ColumnNames;
import dev.tendril.importers.internal.table.Heading;
import dev.tendril.importers.internal.write.Columns.Cell;
import dev.tendril.importers.internal.write.Columns.Column;
import dev.tendril.importers.internal.write.ExportedGraph.Fact;
import dev.tendril.storage.Name;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.StoredEdge;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A graph's edges or nodes as the rows of a table. A heading names a type that is not evident. */
public final class Tabulation {
  /** Receives a row's cells, which are empty where it has no value. */
  public interface RowVisitor {
    void visit(List<String> cells) throws IOException;
  }

  /** Among the {@link #types}, that of dates with times which are all in UTC. */
  public static final ValueType UTC_MOMENT =
      new ValueType(ValueType.Kind.TYPED, Vocabulary.XSD + "dateTimeStamp");

  private static final Pattern UNFIT_FOR_HEADER = Pattern.compile("^[:~]|\\p{Cntrl}");

  private final ExportedGraph graph;
  private final Owner owner;
  private final Columns columns;
  private final Map<Column, Integer> positions = new HashMap<>();
  private final List<String> header = new ArrayList<>();
  private final List<ValueType> types = new ArrayList<>();
  private final int fixed;

  private Tabulation(ExportedGraph graph, ExportOptions options, Predicate<Column> isEvident)
      throws IOException {
    this.graph = graph;
    this.owner = options.nodeTable() ? Owner.NODE : Owner.EDGE;
    this.columns = Columns.of(owner, graph);
    header.addAll(owner == Owner.NODE ? List.of("id") : List.of("source", "target", "predicate"));
    if (owner == Owner.EDGE && graph.undirectedCount() > 0) {
      header.add("type");
    }
    fixed = header.size();
    types.addAll(Collections.nCopies(fixed, ValueType.STRING));
    for (Column column : columns.all()) {
      boolean evident = isEvident.test(column);
      positions.put(column, header.size());
      header.add(heading(column, evident));
      types.add(requireNonNullElse(column.nativeType(), ValueType.STRING));
    }
  }

  /** For a format whose reader finds the types from the cells' text. */
  static Tabulation ofText(ExportedGraph graph, ExportOptions options) throws IOException {
    return new Tabulation(graph, options, Column::isEvidentInTable);
  }

  /** For a format that has types for text, numbers, booleans and dates. */
  public static Tabulation ofTypes(ExportedGraph graph, ExportOptions options) throws IOException {
    return new Tabulation(graph, options, column -> column.nativeType() != null);
  }

  public List<String> header() {
    return header;
  }

  /** Returns each column's type, which is text wherever only the heading can tell it. */
  public List<ValueType> types() {
    return types;
  }

  private String heading(Column column, boolean isEvident) {
    String suffix = ":" + column.type;
    String name =
        graph.key(
            column.key,
            key ->
                !UNFIT_FOR_HEADER.matcher(key).find()
                    && readsAs(key + suffix, key)
                    && (owner == Owner.EDGE || !Heading.hasRole(key, ImportOptions.Column.SOURCE)));
    boolean taken =
        name.equalsIgnoreCase("type")
            || header.stream().anyMatch(name::equalsIgnoreCase)
            || (owner == Owner.NODE && ColumnNames.mayBeSource(name));
    return isEvident && !taken && readsAs(name, name) ? name : name + suffix;
  }

  private boolean readsAs(String cell, String key) {
    return Stream.of(Prefixes.NONE, graph.snapshot.prefixes())
        .map(prefixes -> Heading.parse(cell, prefixes))
        .allMatch(heading -> heading.keyword().isEmpty() && heading.key().equals(key));
  }

  /** Visits the rows, and reports what the table leaves out. */
  public void forEachRow(RowVisitor visitor) throws IOException {
    if (owner == Owner.NODE) {
      graph.forEachNode(node -> visitRows(List.of(id(node)), graph.facts(node), visitor));
      graph.lose("Edges left out, which need a table of their own", graph.edgeCount());
    } else {
      graph.forEachEdge(edge -> visitRows(ends(edge), graph.facts(edge), visitor));
      graph.loseIsolatedNodes();
      graph.loseNodeProperties(" (--nodes writes their table)");
    }
    graph.loseMetadata("graph", "key", "group");
  }

  private List<String> ends(StoredEdge edge) {
    String label = requireNonNullElse(graph.label(edge.predicate(), text -> true), "edge");
    String direction = edge.undirected() ? "Undirected" : "Directed";
    return List.of(id(edge.source()), id(edge.target()), label, direction).subList(0, fixed);
  }

  private String id(int node) {
    return graph.id(node, text -> !text.isEmpty());
  }

  /** A node with several values in one column takes a row for each. */
  private void visitRows(List<String> first, List<Fact> facts, RowVisitor visitor)
      throws IOException {
    List<List<String>> rows = new ArrayList<>(List.of(newRow(first)));
    for (Cell cell : columns.cells(facts)) {
      if (cell.index() == rows.size()) {
        rows.add(newRow(first));
      }
      rows.get(cell.index()).set(requireNonNull(positions.get(cell.column())), cell.value().text());
      graph.lose("Empty texts, which read as no value", cell.value().text().isEmpty() ? 1 : 0);
    }
    for (List<String> row : rows) {
      if (row.equals(header)) {
        row.set(0, new Name(row.get(0)).toIri());
      }
      visitor.visit(row);
    }
  }

  private List<String> newRow(List<String> first) {
    List<String> row = new ArrayList<>(first);
    row.addAll(Collections.nCopies(header.size() - first.size(), ""));
    return row;
  }
}
