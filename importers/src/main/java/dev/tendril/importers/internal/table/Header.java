package dev.tendril.importers.internal.table;

import static dev.tendril.importers.internal.table.Layout.NO_COLUMN;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.storage.internal.Prefixes;
import java.util.List;
import java.util.stream.Collectors;

/** The names of a table's columns, as written and as understood. */
record Header(List<String> cells, List<Heading> headings) {
  static Header of(List<String> cells, Prefixes prefixes) {
    return new Header(cells, cells.stream().map(cell -> Heading.parse(cell, prefixes)).toList());
  }

  /**
   * Returns the names that may suggest a role, and for a column that declares a type an empty one.
   */
  List<String> plainNames() {
    return headings.stream()
        .map(heading -> heading.type() == null && heading.keyword().isEmpty() ? heading.name() : "")
        .toList();
  }

  /** Returns the column that the options name for a role, other than one that is taken. */
  int asked(Column role, ImportOptions options, int taken) {
    String name = options.column(role).orElse(null);
    if (name == null) {
      return NO_COLUMN;
    }
    int column = indexOf(name, taken);
    return column == NO_COLUMN ? indexOf(withoutHash(name), taken) : column;
  }

  /** Headers are often written as comments. */
  static String withoutHash(String cell) {
    return cell.startsWith("#") ? cell.replaceFirst("^#\\s*(?=\\w)", "") : cell;
  }

  /** Returns the column that has one of a role's standard names. */
  int standard(Column role) {
    return Heading.namesOf(role).stream()
        .mapToInt(this::indexOf)
        .filter(column -> column != NO_COLUMN)
        .findFirst()
        .orElse(NO_COLUMN);
  }

  int indexOf(String name) {
    return indexOf(name, NO_COLUMN);
  }

  private int indexOf(String name, int taken) {
    for (int i = 0; i < cells.size(); i++) {
      if (i != taken
          && (headings.get(i).isCalled(name)
              || cells.get(i).equalsIgnoreCase(name)
              || (cells.get(i).isEmpty() && unnamed(i).equals(name)))) {
        return i;
      }
    }
    return NO_COLUMN;
  }

  /** Returns the name of a column whose heading is empty. */
  static String unnamed(int column) {
    return "column" + (column + 1);
  }

  /** Quotes the names of one or two columns for a message. */
  String quote(List<Integer> columns) {
    return columns.stream()
        .map(column -> BadRecord.quote(cells.get(column)))
        .collect(Collectors.joining(" and "));
  }
}
