package dev.tendril.importers.internal.table;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.Value;
import dev.tendril.importers.internal.table.Records.Row;
import dev.tendril.storage.Literal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a table in two passes: the first finds each column's type, the second stores the rows. */
public final class TableReader {
  private static final int NO_COLUMN = Layout.NO_COLUMN;

  /** A table that was pasted from Markdown ends in a fence. */
  private static final Pattern COMMENT = Pattern.compile("#|```$");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum");

  private final Input input;
  private final Target target;
  private final Layout layout;
  private final List<Survey> surveys;
  private final boolean holdsEdges;

  /** The columns of a row's source and target, or of its id. */
  private final List<Integer> ids;

  private int predicate = NO_COLUMN;
  private int direction = NO_COLUMN;
  private List<Property> properties = List.of();

  private TableReader(Input input, Target target, Layout layout) {
    this.input = input;
    this.target = target;
    this.layout = layout;
    this.surveys = Stream.generate(Survey::new).limit(layout.width()).toList();
    this.holdsEdges = layout.holdsEdges();
    this.ids =
        holdsEdges
            ? List.of(layout.column(Column.SOURCE), layout.column(Column.TARGET))
            : List.of(layout.column(Column.ID));
  }

  public static void read(Input input, Target target) throws IOException {
    Layout layout = Layout.find(input, target.loader().prefixes());
    if (input.head().isBlank()) {
      throw input.error(1, "The file is empty.");
    }
    if (layout == null) {
      throw input.error(
          1,
          "No header names the columns source and target, or id, in %s. Name them with"
                  .formatted(BadRecord.quote(input.head().strip().lines().findFirst().orElse("")))
              + " --source-column and --target-column, or --id-column, or give a table without a"
              + " header one with --header.");
    }
    TableReader reader = new TableReader(input, target, layout);
    reader.forEachRow(false, reader::survey);
    reader.assignColumns();
    reader.forEachRow(true, reader::store);
  }

  private void forEachRow(boolean reporting, Consumer<Row> visitor) throws IOException {
    // Only the second pass reports skipped rows, but a strict import need not wait for it.
    BiConsumer<Long, String> faults =
        reporting || !input.options().lenient() ? input::reject : (line, reason) -> {};
    try (Lines lines = input.lines()) {
      while (lines.number() < layout.lastLine() && lines.next()) {
        if (lines.number() < layout.line() && lines.end() > lines.start()) {
          input.note(
              "Took line %d as the header, and left out what is above it."
                  .formatted(layout.line()));
        }
      }
      new Records(lines, layout.separator(), faults)
          .forEach(
              row -> {
                try {
                  if (isData(row, reporting)) {
                    visitor.accept(row);
                  }
                } catch (BadRecord bad) {
                  faults.accept(row.line(), bad.reason());
                }
              });
    }
  }

  private boolean isData(Row row, boolean reporting) {
    List<String> cells = row.cells();
    boolean isComment =
        cells.size() == 1 && layout.width() > 1 && COMMENT.matcher(cells.get(0)).lookingAt();
    if (isComment || (layout.width() > 1 && cells.equals(layout.cells()))) {
      if (reporting) {
        input.tally("Comments and repeats of the header left out");
      }
      return false;
    }
    for (int i = layout.width(); i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        throw new BadRecord(
            "The row has %d cells and the header has %d.".formatted(cells.size(), layout.width()));
      }
    }
    for (int column : ids) {
      if (cell(row, column).isEmpty()) {
        throw new BadRecord("The row has no " + BadRecord.quote(layout.cells().get(column)) + ".");
      }
    }
    if (reporting && cells.size() < layout.width()) {
      input.tally("Rows shorter than the header, whose last cells were taken as empty");
    }
    return true;
  }

  private static String cell(Row row, int column) {
    return column == NO_COLUMN || column >= row.cells().size() ? "" : row.cells().get(column);
  }

  private void survey(Row row) {
    for (int i = 0; i < layout.width(); i++) {
      if (!ids.contains(i) || !layout.headings().get(i).keyword().isEmpty()) {
        surveys.get(i).add(cell(row, i), row.line());
      }
    }
  }

  private void assignColumns() {
    char separator = layout.separator();
    if (separator != ',' && separator != '\t' && input.options().separator().isEmpty()) {
      input.note("Guessed that '" + separator + "' separates the cells.");
    }
    if (holdsEdges) {
      assignEdgeColumns();
    }
    List<Integer> columns = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < layout.width(); i++) {
      Heading heading = layout.headings().get(i);
      if (!layout.cells().get(i).isEmpty()
          && !heading.keyword().equals("IGNORE")
          && !seen.add(heading.key() + ":" + heading.keyword() + heading.type())) {
        throw input.error(
            layout.line(), "Two columns are called " + BadRecord.quote(heading.name()) + ".");
      }
      // Neo4j also keeps a named id column as a property.
      boolean isNamedId = heading.keyword().equals("ID") && !heading.name().isEmpty();
      boolean hasRole = ids.contains(i) || i == predicate || i == direction;
      if ((isNamedId || !hasRole)
          && !surveys.get(i).isEmpty
          && !heading.keyword().equals("IGNORE")) {
        columns.add(i);
      }
    }
    properties = Property.of(columns, layout, surveys, input);
  }

  private void assignEdgeColumns() {
    int type = layout.indexOf("type");
    String asked = input.options().column(Column.PREDICATE).orElse(null);
    if (asked != null) {
      predicate = layout.indexOf(asked);
      if (predicate == NO_COLUMN) {
        throw input.error(layout.line(), "No column is called " + BadRecord.quote(asked) + ".");
      }
    }
    if (type != NO_COLUMN
        && type != predicate
        && layout.headings().get(type).type() == null
        && surveys.get(type).holdsDirections()) {
      direction = type;
    }
    for (String name : Heading.namesOf(Column.PREDICATE)) {
      int column = layout.indexOf(name);
      if (predicate == NO_COLUMN && column != direction && !ids.contains(column)) {
        predicate = column;
      }
    }
  }

  private void store(Row row) {
    List<List<Value>> values = new ArrayList<>(properties.size());
    for (Property property : properties) {
      String cell = cell(row, property.column());
      // An edge has one value for a key, so a list stays as it was written.
      boolean whole = holdsEdges && property.isList() && !cell.isEmpty();
      values.add(whole ? List.of(Value.of(Literal.of(cell))) : property.read(cell));
    }
    if (!holdsEdges && TOTAL.matcher(cell(row, ids.get(0))).matches()) {
      input.note("Line " + row.line() + " looks like a row of totals, and became a node.");
    }
    int node = node(row, ids.get(0));
    long edge = holdsEdges ? edge(row, node) : ABSENT;
    for (int i = 0; i < values.size(); i++) {
      for (Value value : values.get(i)) {
        int key = target.key(properties.get(i).key());
        if (holdsEdges) {
          value.setOn(edge, key, target.loader());
        } else {
          target.value(node, key, value.literal());
        }
      }
    }
  }

  private long edge(Row row, int source) {
    boolean undirected = input.options().undirected() || Survey.isUndirected(cell(row, direction));
    int label = target.edgeLabel(cell(row, predicate));
    return target.edge(source, label, node(row, ids.get(1)), DEFAULT_GRAPH, undirected);
  }

  private int node(Row row, int column) {
    String id = cell(row, column);
    String group = layout.headings().get(column).group();
    if (group.isEmpty()) {
      return target.node(id);
    }
    if (input.options().qualifiedIds()) {
      return target.node(group + "/" + id);
    }
    int node = target.node(id);
    String other = target.idGroups().put(node, group);
    if (other != null && !other.equals(group)) {
      throw input.error(
          row.line(),
          "The id %s is in both the groups %s and %s; --qualified-ids keeps them apart."
              .formatted(BadRecord.quote(id), other, group));
    }
    return node;
  }
}
