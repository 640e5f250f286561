package dev.tendril.importers.internal.table;

import static dev.tendril.importers.internal.table.Layout.NO_COLUMN;

import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Name;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that say what kind of edge a row is: its predicate, direction and negation. */
final class EdgeColumns {
  /** Names for the predicate that go with the usual names of the ends, as in SSSOM and SIF. */
  private static final List<String> USUAL_PREDICATES =
      List.of(
          "predicate_id",
          "interaction",
          "interaction_type",
          "metaedge",
          "relationship",
          "rel",
          "edge_type",
          "edge_label",
          "relation_type");

  private final Header header;
  private final boolean allUndirected;
  private final int direction;
  private final int predicate;
  private final int negated;
  private final int modifier;
  private final @Nullable String predicateInName;

  EdgeColumns(InputTable table, Layout layout, List<Survey> surveys, Input input) {
    header = layout.header();
    allUndirected = input.options().undirected();
    int asked = header.asked(Column.PREDICATE, input.options(), NO_COLUMN);
    int type = header.indexOf("type");
    boolean holdsDirections =
        type != NO_COLUMN
            && type != asked
            && header.headings().get(type).type() == null
            && surveys.get(type).holdsDirections();
    direction = holdsDirections ? type : NO_COLUMN;
    predicate = asked != NO_COLUMN ? asked : choosePredicate(layout, input);
    boolean isStatement =
        header.cells().get(layout.roles().columns().get(0)).matches("(?i)subject(_id)?");
    negated = isStatement ? header.indexOf("negated") : NO_COLUMN;
    modifier = isStatement ? header.indexOf("predicate_modifier") : NO_COLUMN;
    predicateInName = predicate == NO_COLUMN ? predicateInName(table, layout, input) : null;
  }

  private int choosePredicate(Layout layout, Input input) {
    List<Integer> candidates =
        Stream.concat(
                Heading.namesOf(Column.PREDICATE).stream(),
                layout.isSure()
                    ? Stream.empty()
                    : USUAL_PREDICATES.stream()
                        .flatMap(
                            name -> Stream.of(name, name.replace("_", " "), name.replace("_", ""))))
            .map(header::indexOf)
            .filter(column -> column != NO_COLUMN && column != direction)
            .filter(column -> !layout.roles().columns().contains(column))
            .distinct()
            .toList();
    if (candidates.isEmpty()) {
      return NO_COLUMN;
    }
    int chosen = candidates.get(0);
    boolean isEvident =
        header.headings().get(chosen).isCalled("predicate")
            || header.headings().get(chosen).isCalled(":TYPE");
    boolean holdsNumbers =
        layout.below().stream().anyMatch(row -> Numbers.isFinite(row.cell(chosen)));
    if (!isEvident && (candidates.size() > 1 || holdsNumbers)) {
      input.note(
          "The column %s names the edges; --predicate-column chooses another."
              .formatted(header.quote(List.of(chosen))));
    }
    return chosen;
  }

  /** LDBC calls a table of {@code Person.id} and {@code Place.id} person_isLocatedIn_place. */
  private @Nullable String predicateInName(InputTable table, Layout layout, Input input) {
    List<String> parts = List.of(IdGroups.stem(table.name()).split("_", -1));
    for (int end = 0; end < 2; end++) {
      String group = ColumnNames.groupOf(header.cells().get(layout.roles().columns().get(end)));
      if (parts.size() != 3 || group.isEmpty() || !group.equalsIgnoreCase(parts.get(2 * end))) {
        return null;
      }
    }
    if (!layout.roles().columns().stream()
        .allMatch(c -> ColumnNames.isIdOfSomething(header.cells().get(c)))) {
      return null;
    }
    input.note("The edges are called " + BadRecord.quote(parts.get(1)) + ", after the file.");
    return parts.get(1);
  }

  /** Tells whether a column is used up by the edge itself, and so is no property. */
  boolean isTaken(int column) {
    return column == predicate || column == direction;
  }

  boolean isUndirected(TableRow row) {
    return allUndirected || (direction != NO_COLUMN && Survey.isUndirected(row.cell(direction)));
  }

  /** A row of KGX or SSSOM that denies its statement must not read as asserting it. */
  int predicate(TableRow row, Input input, Target target) {
    String label = predicate == NO_COLUMN ? predicateInName : row.cell(predicate);
    if (row.cell(negated).equalsIgnoreCase("true") || row.cell(modifier).equalsIgnoreCase("not")) {
      input.tally("Negated rows, whose predicate has 'not_' in front");
      return target.predicate(
          new Name("not_" + (label == null || label.isEmpty() ? "edge" : label)));
    }
    return target.edgeLabel(label);
  }
}
