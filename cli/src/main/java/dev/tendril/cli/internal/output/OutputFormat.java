package dev.tendril.cli.internal.output;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Escapes;
import dev.tendril.cli.internal.output.ResultTable.Cell;
import dev.tendril.importers.internal.Formulas;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways to print a table. All of them stream. */
public enum OutputFormat {
  TABLE,
  TSV,
  CSV,
  JSON;

  /** Returns the format that was asked for, or else the one that suits the reader. */
  public static OutputFormat orDefault(@Nullable OutputFormat asked, Console console) {
    return asked != null ? asked : console.outIsTerminal() ? TABLE : TSV;
  }

  public void print(ResultTable table, Writer out) throws IOException {
    switch (this) {
      case TABLE -> AlignedTable.print(table, out, true);
      case TSV, CSV -> printSeparated(table, out);
      case JSON -> printJson(table, out);
    }
  }

  private void printSeparated(ResultTable table, Writer out) throws IOException {
    List<Cell> header = new ArrayList<>();
    for (String column : table.columns()) {
      header.add(Cell.of(column));
    }
    printLine(header, out);
    while (table.rows().hasNext()) {
      printLine(table.rows().next(), out);
    }
  }

  private void printLine(List<Cell> cells, Writer out) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      if (i > 0) {
        out.write(this == TSV ? '\t' : ',');
      }
      out.write(
          this == TSV ? Escapes.tsv(cells.get(i).text()) : csv(cells.get(i), cells.size() == 1));
    }
    out.write('\n');
  }

  private static String csv(Cell cell, boolean alone) {
    if (alone && cell.text().isEmpty()) {
      // Readers skip a blank line.
      return "\"\"";
    }
    return Escapes.csv(cell.number() != null ? cell.text() : Formulas.guard(cell.text()));
  }

  private static void printJson(ResultTable table, Writer out) throws IOException {
    List<String> keys =
        table.columns().stream().map(column -> Escapes.json(column) + ": ").toList();
    boolean empty = true;
    while (table.rows().hasNext()) {
      List<Cell> cells = table.rows().next();
      out.write(empty ? "[\n  {" : ",\n  {");
      empty = false;
      for (int i = 0; i < cells.size(); i++) {
        out.write((i > 0 ? ", " : "") + keys.get(i) + json(cells.get(i)));
      }
      out.write('}');
    }
    out.write(empty ? "[]\n" : "\n]\n");
  }

  static String json(Cell cell) {
    if (cell.json() != null) {
      return cell.json().get();
    }
    Number number = cell.number();
    if (number != null && !(number instanceof Double real && !Double.isFinite(real))) {
      return number.toString();
    }
    if (cell.term() instanceof Literal literal && literal.datatype().equals(Vocabulary.BOOLEAN)) {
      return switch (literal.text()) {
        case "true", "1" -> "true";
        case "false", "0" -> "false";
        default -> Escapes.json(literal.text());
      };
    }
    return cell.term() == null ? "null" : Escapes.json(cell.text());
  }
}
