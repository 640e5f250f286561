package dev.tendril.importers.internal.table;

import static dev.tendril.importers.internal.table.Layout.NO_COLUMN;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that name a row's node, or the ends of its edge.
 *
 * @param columns the id's, or the source's and the target's
 * @param rival the columns of the other reading, if the table could as well be of the other kind
 */
record Roles(List<Integer> columns, Evidence evidence, List<Integer> rival) {
  /** How the columns were found, the surest first. */
  enum Evidence {
    /** The options name them. */
    ASKED,
    /** They are called {@code id}, {@code source} and {@code target}, or as Neo4j calls them. */
    STANDARD,
    /** They are called as ends often are, such as {@code node1} and {@code node2}. */
    USUAL,
    /** They are called like ids of something, such as {@code userId}. */
    GUESSED
  }

  /** What is known of a table beside its header. */
  record Context(
      ImportOptions options,
      String table,
      boolean isOneOfSeveral,
      List<? extends TableRow> below) {}

  private Roles(Evidence evidence, Integer... columns) {
    this(List.of(columns), evidence, List.of());
  }

  boolean holdsEdges() {
    return columns.size() == 2;
  }

  private Roles over(@Nullable Roles other) {
    return other == null ? this : new Roles(columns, evidence, other.columns);
  }

  /** Returns null if the header names neither an id nor two ends. */
  static @Nullable Roles of(Header header, Context context) {
    Roles nodes = nodes(header, context.options());
    Roles edges = namedEdges(header, context.options());
    boolean certain = edges != null;
    if (edges == null) {
      ColumnNames.Ends ends = ColumnNames.ends(header.plainNames());
      if (ends != null && !recurs(header, ends, context.below())) {
        edges = new Roles(Evidence.USUAL, ends.source(), ends.target());
        certain = ends.isCertain();
      }
    }
    boolean idIsAsked = nodes != null && nodes.evidence == Evidence.ASKED;
    if (edges == null && (nodes == null || idIsAsked)) {
      Roles guessed = guess(header, context);
      if (nodes == null) {
        return guessed;
      }
      edges = guessed != null && guessed.holdsEdges() ? guessed : null;
    }
    if (edges == null || nodes == null) {
      return edges == null ? nodes : edges;
    }
    if (edges.evidence == Evidence.ASKED) {
      return edges;
    }
    if (idIsAsked) {
      // Among several tables, the flag is meant for those in which that column leads.
      boolean meantForOthers =
          context.isOneOfSeveral() && nodes.columns.get(0) > Collections.min(edges.columns);
      return meantForOthers ? edges.over(nodes) : nodes;
    }
    return certain ? edges.over(nodes) : nodes.over(edges);
  }

  private static @Nullable Roles nodes(Header header, ImportOptions options) {
    int asked = header.asked(Column.ID, options, NO_COLUMN);
    int id = asked != NO_COLUMN ? asked : header.standard(Column.ID);
    return id == NO_COLUMN ? null : new Roles(id == asked ? Evidence.ASKED : Evidence.STANDARD, id);
  }

  private static @Nullable Roles namedEdges(Header header, ImportOptions options) {
    int askedSource = header.asked(Column.SOURCE, options, NO_COLUMN);
    int askedTarget = header.asked(Column.TARGET, options, askedSource);
    int source = askedSource != NO_COLUMN ? askedSource : header.standard(Column.SOURCE);
    int target = askedTarget != NO_COLUMN ? askedTarget : header.standard(Column.TARGET);
    boolean asked = askedSource != NO_COLUMN || askedTarget != NO_COLUMN;
    return source == NO_COLUMN || target == NO_COLUMN || source == target
        ? null
        : new Roles(asked ? Evidence.ASKED : Evidence.STANDARD, source, target);
  }

  /** Above {@code node2 node3}, the line {@code node1 node2} is an edge like any other. */
  private static boolean recurs(
      Header header, ColumnNames.Ends ends, List<? extends TableRow> below) {
    String source = header.cells().get(ends.source());
    String target = header.cells().get(ends.target());
    return below.stream()
        .filter(row -> !row.cells().equals(header.cells()))
        .flatMap(row -> Stream.of(row.cell(ends.source()), row.cell(ends.target())))
        .anyMatch(
            cell ->
                ColumnNames.differInDigits(cell, source)
                    || ColumnNames.differInDigits(cell, target));
  }

  /**
   * One column of ids makes a table of nodes, and two make one of edges unless the first is a key.
   */
  private static @Nullable Roles guess(Header header, Context context) {
    List<String> names = header.plainNames();
    List<Integer> ids =
        IntStream.range(0, names.size())
            .filter(
                column ->
                    ColumnNames.isIdOfSomething(names.get(column))
                        || (ColumnNames.endsLikeAnId(names.get(column))
                            && holdsIntegers(column, context.below())))
            .boxed()
            .toList();
    if (ids.isEmpty() || header.cells().stream().anyMatch(Numbers::isFinite)) {
      return null;
    }
    int first = ids.get(0);
    Roles nodes = new Roles(Evidence.GUESSED, first);
    if (ids.size() == 1) {
      return first == 0 ? nodes : null;
    }
    Roles edges = new Roles(Evidence.GUESSED, first, ids.get(1));
    String group = IdGroups.key(ColumnNames.groupOf(names.get(first)));
    boolean isKey =
        first == 0
            && !names.get(0).equalsIgnoreCase(names.get(ids.get(1)))
            && isDistinct(first, context.below())
            && (ids.size() > 2
                || ids.get(1) > 1
                || group.equals(IdGroups.key(IdGroups.stem(context.table()))));
    return isKey ? nodes.over(edges) : edges;
  }

  private static boolean holdsIntegers(int column, List<? extends TableRow> rows) {
    return !rows.isEmpty() && rows.stream().allMatch(row -> Numbers.isInteger(row.cell(column)));
  }

  private static boolean isDistinct(int column, List<? extends TableRow> rows) {
    return rows.stream().map(row -> row.cell(column)).distinct().count() == rows.size();
  }
}
