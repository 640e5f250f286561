package dev.tendril.importers.internal.table;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Missing;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table in two passes: the first finds each column's type, the second stores the rows. */
final class TableReader {
  /** A table that was pasted from Markdown ends in a fence. */
  private static final Pattern COMMENT = Pattern.compile("#|```$");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum");

  private static final Pattern NEIGHBOURS =
      Pattern.compile("(?i)links|edges|neighbou?rs|targets|children|friends|connections|adjacent");

  private final InputTable table;
  private final Layout layout;
  private final Header header;
  private final Input input;
  private final Target target;
  private final List<Survey> surveys;

  /** The columns of a row's source and target, or of its id. */
  private final int[] ids;

  /** Whether the targets are lists, so that a row has an edge for each member. */
  private final boolean fansOut;

  private List<CodedNodes> coded = List.of(new CodedNodes(), new CodedNodes());
  private final BitSet nodes = new BitSet();
  private final BitSet repeated = new BitSet();
  private final List<List<PropertyValue>> values = new ArrayList<>();
  private @Nullable EdgeColumns edges;
  private List<IdGroups.Namer> namers = List.of();
  private List<Property> properties = List.of();

  TableReader(InputTable table, Layout layout, Input input, Target target) {
    this.table = table;
    this.layout = layout;
    this.header = layout.header();
    this.input = input;
    this.target = target;
    this.surveys =
        Stream.generate(() -> new Survey(input.missing())).limit(layout.width()).toList();
    this.ids = layout.roles().columns().stream().mapToInt(column -> column).toArray();
    this.fansOut = layout.holdsEdges() && table.holdsLists(ids[1]);
  }

  boolean holdsEdges() {
    return layout.holdsEdges();
  }

  void read(IdGroups groups, Clashes clashes) {
    input.run(this::survey);
    explainLayout();
    edges = holdsEdges() ? new EdgeColumns(table, layout, surveys, input) : null;
    List<Integer> columns = propertyColumns();
    ColumnTypes types = new ColumnTypes(table, layout, columns, surveys, input);
    properties = columns.stream().map(types::property).toList();
    namers = groups.namers(table, layout, input, target);
    BitSet all = new BitSet();
    all.set(0, layout.width());
    input.run(() -> forEachRow(all, true, this::store));
    coded = List.of(); // Tables that waited for one another are all kept to the end.
    if (!holdsEdges()) {
      clashes.check(nodes, repeated, properties, input, target);
    }
  }

  /** Looks at the columns whose type is open, and at the one that may hold directions. */
  private void survey() throws IOException {
    BitSet open = new BitSet();
    for (int i = 0; i < layout.width(); i++) {
      Heading heading = header.headings().get(i);
      boolean isPlainId = layout.roles().columns().contains(i) && heading.keyword().isEmpty();
      open.set(
          i, !isPlainId && (table.cells(i) != InputTable.Cells.TYPED || heading.isCalled("type")));
    }
    int[] columns = open.stream().toArray();
    if (columns.length > 0) {
      IntStream.of(ids).forEach(open::set);
      forEachRow(
          open,
          false,
          row -> {
            for (int column : columns) {
              Survey survey = surveys.get(column);
              if (table.cells(column) == InputTable.Cells.TYPED || row.values(column) == null) {
                survey.add(row.cell(column), row.line());
              } else {
                survey.isEmpty = false;
              }
            }
          });
    }
  }

  private void forEachRow(BitSet columns, boolean reporting, Consumer<TableRow> visitor)
      throws IOException {
    // Only the second pass reports skipped rows, but a strict import need not wait for it.
    BiConsumer<Long, String> faults =
        reporting || !input.options().lenient()
            ? (line, reason) -> input.reject(line, table.place() + reason)
            : (line, reason) -> {};
    boolean isRegular = table.hasFixedHeader();
    table.forEachRow(
        layout,
        columns,
        faults,
        row -> {
          try {
            if (isRegular || isData(row, reporting)) {
              requireIds(row);
              visitor.accept(row);
            }
          } catch (BadRecord bad) {
            faults.accept(row.line(), bad.reason());
          }
        });
  }

  private boolean isData(TableRow row, boolean reporting) {
    List<String> cells = row.cells();
    if (layout.width() > 1 && (isComment(cells) || isHeader(cells))) {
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
    if (reporting && cells.size() < layout.width()) {
      input.tally("Rows shorter than the header, whose last cells were taken as empty");
    }
    return true;
  }

  private static boolean isComment(List<String> cells) {
    return cells.size() == 1 && COMMENT.matcher(cells.get(0)).lookingAt();
  }

  private boolean isHeader(List<String> cells) {
    List<String> names = header.cells();
    return cells.size() == names.size()
        && cells.get(1).equals(names.get(1))
        && Header.withoutHash(cells.get(0)).equals(Header.withoutHash(names.get(0)))
        && cells.subList(1, cells.size()).equals(names.subList(1, names.size()));
  }

  private void requireIds(TableRow row) {
    for (int column : ids) {
      if (row.code(column) < 0 && row.cell(column).isEmpty() && !(fansOut && column == ids[1])) {
        throw new BadRecord("The row has no " + header.quote(List.of(column)) + ".");
      }
    }
  }

  private void explainLayout() {
    char separator = layout.separator();
    if (separator != ',' && separator != '\t' && input.options().separator().isEmpty()) {
      input.note("Guessed that '" + separator + "' separates the cells.");
    }
    if (layout.replacesHeader()) {
      input.note("Took line " + layout.line() + " for a header, which --header replaces.");
    }
    Roles roles = layout.roles();
    if (!holdsEdges()) {
      pointOutNeighbours();
    }
    // Neo4j's and Neptune's headers leave no doubt, whatever the other columns are called.
    boolean isDeclared = header.cells().get(ids[0]).matches("(?is).*:(START_)?ID\\b.*|~.*");
    if (!isDeclared && (!layout.isSure() || !roles.rival().isEmpty())) {
      String rival =
          roles.rival().isEmpty()
              ? ""
              : ", and not %s as %s"
                  .formatted(header.quote(roles.rival()), describe(roles.rival()));
      input.note(
          "Took %s as %s%s; --id-column, or --source-column and --target-column, choose otherwise."
              .formatted(header.quote(roles.columns()), describe(roles.columns()), rival));
    }
  }

  /** A record may list the nodes that it leads to. */
  private void pointOutNeighbours() {
    Set<String> known =
        layout.below().stream().map(row -> row.cell(ids[0])).collect(Collectors.toSet());
    for (int i = 0; i < layout.width(); i++) {
      int column = i;
      String name = header.cells().get(column);
      if (table.holdsLists(column)
          && (NEIGHBOURS.matcher(name).matches()
              || layout.below().stream()
                  .flatMap(row -> row.members(column).stream())
                  .anyMatch(known::contains))) {
        input.note(
            "The lists in %s seem to name other nodes. To make edges of them, import the file again with"
                    .formatted(BadRecord.quote(name))
                + " --source-column %s --target-column %s."
                    .formatted(header.cells().get(ids[0]), name));
      }
    }
  }

  private static String describe(List<Integer> columns) {
    return columns.size() == 1 ? "the ids of nodes" : "the ends of edges";
  }

  private List<Integer> propertyColumns() {
    List<Integer> columns = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < layout.width(); i++) {
      Heading heading = header.headings().get(i);
      boolean isId = layout.roles().columns().contains(i);
      if (heading.keyword().equals("IGNORE") || (isId && holdsEdges())) {
        continue;
      }
      if (!header.cells().get(i).isEmpty()
          && !seen.add(heading.key() + ":" + heading.keyword() + heading.type())) {
        throw input.error(
            layout.line(), "Two columns are called " + BadRecord.quote(heading.name()) + ".");
      }
      // Neo4j also keeps a named id column as a property.
      boolean isNamedId = heading.keyword().equals("ID") && !heading.name().isEmpty();
      boolean hasRole = isId || (edges != null && edges.isTaken(i));
      if ((isNamedId || !hasRole)
          && (table.cells(i) == InputTable.Cells.TYPED || !surveys.get(i).isEmpty)) {
        columns.add(i);
      }
    }
    return columns;
  }

  /** Reads all of a row before it stores any, so that a bad one leaves nothing behind. */
  private void store(TableRow row) {
    values.clear();
    for (Property property : properties) {
      values.add(property.read(row, edges != null));
    }
    int node = node(row, 0);
    if (edges == null) {
      storeNode(node, row);
    } else if (fansOut) {
      for (String end : row.members(ids[1])) {
        storeEdge(edges, node, lookUp(end, 1, row), row);
      }
    } else {
      storeEdge(edges, node, node(row, 1), row);
    }
  }

  private void storeNode(int node, TableRow row) {
    (nodes.get(node) ? repeated : nodes).set(node);
    String id = row.cell(ids[0]);
    if (Character.isLetter(id.charAt(0)) && TOTAL.matcher(id).matches()) {
      input.note("Line " + row.line() + " looks like a row of totals, and became a node.");
    }
    for (int i = 0; i < values.size(); i++) {
      for (PropertyValue value : values.get(i)) {
        target.value(node, properties.get(i).predicate(target), value.literal());
      }
    }
  }

  private void storeEdge(EdgeColumns kind, int source, int end, TableRow row) {
    int predicate = kind.predicate(row, input, target);
    long edge = target.edge(source, predicate, end, DEFAULT_GRAPH, kind.isUndirected(row));
    for (int i = 0; i < values.size(); i++) {
      for (PropertyValue value : values.get(i)) {
        target.set(edge, properties.get(i).predicate(target), value);
      }
    }
  }

  private int node(TableRow row, int end) {
    long code = row.code(ids[end]);
    int node = code < 0 ? ABSENT : coded.get(end).get(code);
    if (node == ABSENT) {
      node = lookUp(row.cell(ids[end]), end, row);
      if (code >= 0) {
        coded.get(end).put(code, node);
      }
    }
    return node;
  }

  private int lookUp(String id, int end, TableRow row) {
    if (Missing.USUAL.contains(id) && !id.equalsIgnoreCase("NA")) {
      input.tally(
          "Ids such as "
              + BadRecord.quote(id)
              + " that look like missing values, and became a node");
    }
    return namers.get(end).node(id, row.line());
  }
}
