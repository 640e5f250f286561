package dev.tendril.importers.internal.table;

import dev.tendril.importers.internal.Input;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Rows of cells in any format, which can be read more than once. */
public interface InputTable {
  /** What the format itself says of a column's cells. */
  enum Cells {
    /** Nothing: their text decides. */
    UNTYPED,
    /** They are no numbers or booleans, but may be dates. */
    TEXT,
    /** Each has its {@link TableRow#values}. */
    TYPED
  }

  /** The first rows, as they read if this character separates the cells. */
  record Top(char separator, List<? extends TableRow> rows) {
    /** For a format that has no separator, and no decimal comma. */
    public Top(List<? extends TableRow> rows) {
      this(',', rows);
    }
  }

  /** How many rows are searched for the header. */
  int TOP_ROWS = 100;

  /** Returns the name of a table that is a whole file. Spark writes one as a folder of parts. */
  static String nameOf(Input input) {
    int partitions = (int) input.folders().stream().takeWhile(InputTable::isPartition).count();
    boolean isPart = partitions > 0 || input.stem().matches("part-\\d+.*");
    return isPart
        ? input.folders().stream().skip(partitions).findFirst().orElse(input.stem())
        : input.stem();
  }

  /** Tells whether a folder is named as in {@code year=2020}, for a column that its files lack. */
  static boolean isPartition(String folder) {
    return folder.indexOf('=') > 0;
  }

  /** Returns what the table is called: its file's stem, or its sheet's name. */
  String name();

  /** Returns what leads a message about a row, if the file has other tables too. */
  default String place() {
    return "";
  }

  /** Returns the ways to read the first rows. */
  List<Top> tops() throws IOException;

  /**
   * Tells whether the format names the columns, and the first of the top rows holds those names.
   */
  default boolean hasFixedHeader() {
    return false;
  }

  default boolean holdsLists(int column) {
    return false;
  }

  default Cells cells(int column) {
    return Cells.UNTYPED;
  }

  /**
   * Visits the rows below the header that have any content.
   *
   * @param columns the columns that will be looked at; the others may be left empty
   * @param faults hears the line and the reason of each row that cannot be split into cells
   */
  void forEachRow(
      Layout layout, BitSet columns, BiConsumer<Long, String> faults, Consumer<TableRow> visitor)
      throws IOException;
}
