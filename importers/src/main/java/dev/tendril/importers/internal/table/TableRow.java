package dev.tendril.importers.internal.table;

import dev.tendril.importers.internal.PropertyValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of a table. It may change once its visitor has returned. */
public interface TableRow {
  /** A row of cells that are all text. */
  record Text(long line, List<String> cells) implements TableRow {}

  /** Returns the line on which the row starts, or its number in a format that has no lines. */
  long line();

  List<String> cells();

  /** Returns a cell's text, which is empty beyond the row's ends. */
  default String cell(int column) {
    return column < 0 || column >= cells().size() ? "" : cells().get(column);
  }

  /** Returns the values of a cell that the format itself types, or null if only its text tells. */
  default @Nullable List<PropertyValue> values(int column) {
    return null;
  }

  /** Returns the ids that a cell lists, in a column that {@link InputTable#holdsLists}. */
  default List<String> members(int column) {
    return List.of();
  }

  /**
   * Returns a number that stands for a cell's text within its column, or -1 if it is empty or the
   * format has none.
   */
  default long code(int column) {
    return -1;
  }
}
