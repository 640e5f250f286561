package dev.tendril.formats.internal.parquet;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.registry.OptionalFormat;
import dev.tendril.importers.internal.table.Tables;
import dev.tendril.importers.internal.write.ExportedGraph;
import dev.tendril.importers.internal.write.Tabulation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Parquet, as a table of edges or of nodes. */
public final class Parquet implements OptionalFormat {
  /** The bytes at both ends of a file. */
  static final String MAGIC = "PAR1";

  @Override
  public String name() {
    return "parquet";
  }

  @Override
  public void read(Input input, Target target) throws IOException {
    Tables.of(target.state()).read(List.of(new ParquetTable(input)), input, target);
  }

  @Override
  public void write(ExportedGraph graph, ExportOptions options, OutputStream out)
      throws IOException {
    ParquetWriter.write(graph, Tabulation.ofTypes(graph, options), out);
  }
}
