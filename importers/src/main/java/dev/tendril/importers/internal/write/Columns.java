package dev.tendril.importers.internal.write;

import dev.tendril.importers.internal.ContentType;
import dev.tendril.importers.internal.Dates;
import dev.tendril.importers.internal.Missing;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.importers.internal.write.ExportedGraph.Fact;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The properties of all nodes or of all edges, for formats that declare them first. A property
 * whose values differ in type has a column for each type; integers and doubles share one.
 */
final class Columns {
  static final class Column {
    final int key;
    ValueType type;

    /** The most values that one node has in it. */
    int depth;

    /** How many nodes or edges have a value in it. */
    long holders;

    private final ContentType content = new ContentType();
    private boolean misleading;
    private boolean allNumbers = true;
    private boolean allIntegers = true;
    boolean hasEmptyText;

    // What a reader of tables would make of the values that it does not take for missing ones.
    private final ContentType withoutGaps = new ContentType();
    private boolean onlyGaps = true;
    private boolean allReadAsDates = true;
    private boolean allReadBackAsDates = true;
    private boolean allLocalMoments = true;
    private boolean allUtcMoments = true;

    private Column(int key, ValueType type) {
      this.key = key;
      this.type = type;
    }

    private void add(Literal value, ValueType own) {
      type = own.equals(type) ? type : ValueType.NUMBER;
      content.add(value.text());
      misleading |= own.equals(ValueType.STRING) && DECIMAL_COMMA.matcher(value.text()).matches();
      hasEmptyText |= value.text().isEmpty();
      if (value.text().isEmpty() || Missing.USUAL.contains(value.text())) {
        allReadBackAsDates = false;
      } else {
        addCell(value);
      }
      if (allLocalMoments || allUtcMoments) {
        boolean isMoment =
            value.datatype().equals(Dates.DATE_TIME)
                && value.text().equals(Dates.iso(value.text()))
                && SHORTEST_MOMENT.matcher(value.text()).matches();
        allLocalMoments &= isMoment && !value.text().endsWith("Z");
        allUtcMoments &= isMoment && value.text().endsWith("Z");
      }
      Number number = allNumbers ? value.number().orElse(null) : null;
      allNumbers = number != null;
      allIntegers &= number instanceof Long;
    }

    private void addCell(Literal value) {
      onlyGaps = false;
      withoutGaps.add(value.text());
      if (allReadAsDates) {
        Literal date = type.isNumeric() ? null : Dates.read(value.text(), true);
        allReadAsDates = date != null || Dates.isSwappable(value.text());
        allReadBackAsDates &= value.equals(date);
      }
    }

    /** Returns the type under which a format that has types keeps the values, if there is one. */
    @Nullable ValueType nativeType() {
      if (allUtcMoments) {
        return Tabulation.UTC_MOMENT;
      }
      boolean isDate = type.detail().equals(Vocabulary.DATE) && allReadBackAsDates;
      return type.detail().isEmpty() || isDate || allLocalMoments ? type : null;
    }

    /** Does what {@link #isEvident} does for a reader that knows dates and missing values too. */
    boolean isEvidentInTable() {
      if (!type.equals(ValueType.STRING) || onlyGaps) {
        return isEvident() || allReadBackAsDates;
      }
      return isEvident() && !allReadAsDates && withoutGaps.type().equals(ValueType.STRING);
    }

    /** Tells whether a reader that types by content arrives at this column's values. */
    boolean isEvident() {
      return !misleading && content.type().equals(type.isNumeric() ? ValueType.NUMBER : type);
    }

    /** Returns the nearest of the types that other programs know. */
    ValueType plainType() {
      if (allNumbers) {
        return allIntegers ? ValueType.LONG : ValueType.DOUBLE;
      }
      return type.equals(ValueType.BOOLEAN) ? type : ValueType.STRING;
    }
  }

  /** One value, and how many of its node's came before it in the same column. */
  record Cell(Column column, int index, Literal value) {}

  private record Identity(int key, ValueType type) {}

  /** Empty text reads as no value, and this as a number in a table that commas do not separate. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("|[-+.\\d]+,[-+\\deE]+|[-+\\d]+\\.\\d+\\.[.\\d]+");

  /** A moment that a count of microseconds gives back as it is spelled. */
  private static final Pattern SHORTEST_MOMENT = Pattern.compile(".{19}(\\.\\d{0,5}[1-9])?Z?");

  private final Map<Identity, Column> columns = new LinkedHashMap<>();
  private long owners;

  static Columns of(Owner owner, ExportedGraph graph) throws IOException {
    Columns columns = new Columns();
    if (owner == Owner.NODE) {
      graph.forEachNode(node -> columns.add(graph.facts(node)));
    } else {
      graph.forEachEdge(edge -> columns.add(graph.facts(edge)));
    }
    return columns;
  }

  /** Takes in one node or edge. */
  void add(List<Fact> facts) {
    owners++;
    for (Cell cell : cells(facts)) {
      Column column = cell.column();
      column.add(cell.value(), ValueType.of(cell.value()));
      column.depth = Math.max(column.depth, cell.index() + 1);
      column.holders += cell.index() == 0 ? 1 : 0;
    }
  }

  List<Cell> cells(List<Fact> facts) {
    List<Cell> cells = new ArrayList<>(facts.size());
    Map<Column, Integer> counts = new HashMap<>();
    for (Fact fact : facts) {
      ValueType type = ValueType.of(fact.value());
      Column column =
          columns.computeIfAbsent(
              new Identity(fact.key(), type.isNumeric() ? ValueType.NUMBER : type),
              unused -> new Column(fact.key(), type));
      cells.add(new Cell(column, counts.merge(column, 1, Integer::sum) - 1, fact.value()));
    }
    return cells;
  }

  List<Column> all() {
    return List.copyOf(columns.values());
  }

  boolean isFull(Column column) {
    return column.holders == owners;
  }
}
