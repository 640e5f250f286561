package dev.tendril.formats.internal.xlsx;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.ByteSource;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.table.InputTable;
import dev.tendril.importers.internal.table.Layout;
import dev.tendril.importers.internal.table.TableRow;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** One sheet, whose cells read as they would in CSV. A row's number stands for its line. */
final class SheetTable implements InputTable {
  private final Input input;
  private final int index;
  private final String sheet;
  private final boolean isOneOfSeveral;
  private final CellText cellText;
  private final List<TableRow> top = new ArrayList<>();

  SheetTable(Input input, int index, String sheet, boolean isOneOfSeveral) throws IOException {
    this.input = input;
    this.index = index;
    this.sheet = sheet;
    this.isOneOfSeveral = isOneOfSeveral;
    this.cellText = new CellText(input);
    read(row -> top.add(row) && top.size() < TOP_ROWS);
  }

  /** The library meets damage with all kinds of exception. */
  static TendrilException failure(Input input, long row, Exception e) {
    if (e instanceof TendrilException ours) {
      return ours;
    }
    return Thread.currentThread().isInterrupted()
        ? ByteSource.interrupted()
        : input.error(
            row,
            "The workbook is damaged, or has a password or Excel's old format: "
                + BadRecord.quote(String.valueOf(e.getMessage()))
                + ".");
  }

  boolean isEmpty() {
    return top.isEmpty();
  }

  @Override
  public String name() {
    return isOneOfSeveral && !sheet.matches("(?i)sheet ?1") ? sheet : InputTable.nameOf(input);
  }

  @Override
  public String place() {
    return isOneOfSeveral ? "In the sheet " + BadRecord.quote(sheet) + ": " : "";
  }

  @Override
  public List<Top> tops() {
    return List.of(new Top(top));
  }

  @Override
  public void forEachRow(
      Layout layout, BitSet columns, BiConsumer<Long, String> faults, Consumer<TableRow> visitor)
      throws IOException {
    if (layout.line() > top.get(0).line()) {
      input.note(
          place()
              + "Took row %d as the header, and left out what is above it."
                  .formatted(layout.line()));
    }
    read(
        row -> {
          if (row.line() > layout.line()) {
            visitor.accept(row);
          }
          return true;
        });
  }

  /** Visits the rows that have content, for as long as the visitor returns true. */
  private void read(Predicate<TableRow> visitor) throws IOException {
    try (ReadableWorkbook book =
            new ReadableWorkbook(input.file().toFile(), new ReadingOptions(true, true));
        var rows = open(book)) {
      var iterator = rows.iterator();
      for (long line = 0; ; ) {
        TableRow row;
        try {
          if (!iterator.hasNext()) {
            return;
          }
          row = convert(iterator.next());
        } catch (RuntimeException e) {
          throw failure(input, line + 1, e);
        }
        line = row.line();
        input.checkCancelled();
        if (!row.cells().stream().allMatch(String::isEmpty) && !visitor.test(row)) {
          return;
        }
      }
    } catch (ExcelReaderException e) {
      throw failure(input, 0, e);
    }
  }

  private Stream<org.dhatim.fastexcel.reader.Row> open(ReadableWorkbook book) {
    try {
      return book.getSheet(index).orElseThrow().openStream();
    } catch (IOException | RuntimeException e) {
      throw failure(input, 0, e);
    }
  }

  /** A sheet leaves out the empty cells at a row's end, where CSV would have them. */
  private TableRow convert(org.dhatim.fastexcel.reader.Row row) {
    List<String> cells = new ArrayList<>();
    for (Cell cell : row) {
      cells.add(cell == null ? "" : cellText.of(cell));
    }
    int width = top.isEmpty() ? 0 : top.get(top.size() - 1).cells().size();
    cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
    return new TableRow.Text(row.getRowNum(), cells);
  }
}
