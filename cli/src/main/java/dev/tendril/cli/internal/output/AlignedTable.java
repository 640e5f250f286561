package dev.tendril.cli.internal.output;

import dev.tendril.cli.internal.console.Escapes;
import dev.tendril.cli.internal.output.ResultTable.Cell;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Prints a table for people. Its first rows set the widths, and no cell is ever cut short. */
public final class AlignedTable {
  private static final int MEASURED_ROWS = 1000;
  private static final int WIDEST = 80;

  private final Writer out;
  private final int[] widths;
  private final boolean[] textual;

  private AlignedTable(Writer out, int columns) {
    this.out = out;
    widths = new int[columns];
    textual = new boolean[columns];
  }

  public static void print(ResultTable table, Writer out, boolean withCount) throws IOException {
    AlignedTable layout = new AlignedTable(out, table.columns().size());
    List<List<Cell>> first = new ArrayList<>();
    while (first.size() < MEASURED_ROWS && table.rows().hasNext()) {
      first.add(table.rows().next());
    }
    List<Cell> header = table.columns().stream().map(name -> new Cell(null, name)).toList();
    layout.measure(header);
    first.forEach(layout::measure);
    layout.line(header);
    layout.line(
        Arrays.stream(layout.widths).mapToObj(width -> Cell.of("-".repeat(width))).toList());
    for (List<Cell> row : first) {
      layout.line(row);
    }
    long count = first.size();
    for (; table.rows().hasNext(); count++) {
      layout.line(table.rows().next());
    }
    if (withCount) {
      out.write(String.format(Locale.ROOT, "(%,d %s)\n", count, count == 1 ? "row" : "rows"));
    }
  }

  private void measure(List<Cell> row) {
    for (int i = 0; i < widths.length; i++) {
      Cell cell = row.get(i);
      widths[i] = Math.max(widths[i], Math.min(WIDEST, width(Escapes.visible(cell.text()))));
      textual[i] |= cell.term() != null && cell.number() == null;
    }
  }

  private void line(List<Cell> row) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String text = Escapes.visible(row.get(i).text());
      String padding = " ".repeat(Math.max(0, widths[i] - width(text)));
      line.append(i > 0 ? "  " : "").append(textual[i] ? text + padding : padding + text);
    }
    out.write(line.toString().stripTrailing() + "\n");
  }

  /** About how many cells of a terminal a text fills: two for CJK and emoji, none for accents. */
  private static int width(String text) {
    return text.codePoints()
        .map(
            c -> {
              boolean wide =
                  (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
              return Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
            })
        .sum();
  }
}
