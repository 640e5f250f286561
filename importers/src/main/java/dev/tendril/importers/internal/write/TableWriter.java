package dev.tendril.importers.internal.write;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.Formulas;
import java.io.IOException;
import java.io.Writer;

/** Writes a table of edges or of nodes as CSV or TSV. */
public final class TableWriter {
  /** Readers trim unquoted cells, and a spreadsheet may split at a separator other than ours. */
  private static final QuoteStrategy QUOTING =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return !value.equals(value.strip())
              || value.chars().anyMatch(c -> ",;\t\uFEFF".indexOf(c) >= 0);
        }
      };

  private TableWriter() {}

  public static void writeCsv(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    write(Tabulation.ofText(graph, options), ',', out);
  }

  public static void writeTsv(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    write(Tabulation.ofText(graph, options), '\t', out);
  }

  private static void write(Tabulation table, char separator, Writer out) throws IOException {
    CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QUOTING)
            .build(out);
    Tabulation.RowVisitor row =
        cells -> csv.writeRecord(cells.stream().map(Formulas::guard).toList());
    row.visit(table.header());
    table.forEachRow(row);
    csv.flush();
  }
}
