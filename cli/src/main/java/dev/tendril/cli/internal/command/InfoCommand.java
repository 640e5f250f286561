package dev.tendril.cli.internal.command;

import dev.tendril.algorithms.matrix.Matrices;
import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Escapes;
import dev.tendril.cli.internal.console.Units;
import dev.tendril.cli.internal.output.AlignedTable;
import dev.tendril.cli.internal.output.ResultTable;
import dev.tendril.cli.internal.output.ResultTable.Cell;
import dev.tendril.engine.Graph;
import dev.tendril.engine.Statistics;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tendril info}. */
@Command(
    description = "Show a store's counts, predicates, prefixes and size.",
    footer = {"", "Example:", "  tendril info go.tendril"})
public final class InfoCommand extends Subcommand {
  @Mixin private DataSource source = new DataSource();

  @Override
  protected void run(Console console) throws IOException {
    Writer out = console.out();
    try (Tendril db = source.open(this, console, false);
        Graph graph = db.snapshot()) {
      Statistics statistics = graph.statistics();
      fact(out, "nodes", statistics.nodes());
      fact(out, "edges", statistics.edges());
      fact(out, "values", statistics.values());
      fact(out, "named graphs", statistics.namedGraphs());
      fact(out, "inferred", statistics.reasoning().map(InfoCommand::describe).orElse(""));
      if (source.isStore()) {
        fact(out, "bytes on disk", db.bytesOnDisk() + " (" + Units.size(db.bytesOnDisk()) + ")");
      }
      fact(out, "kernels", Matrices.kernels());
      fact(out, "matrices", String.join(", ", graph.matrixNames()));
      fact(out, "models", String.join(", ", graph.modelNames()));
      fact(out, "complexes", String.join(", ", graph.complexNames()));
      fact(out, "OBO id spaces", String.join(", ", statistics.idSpaces()));
      fact(
          out,
          "edge properties",
          statistics.edgeProperties().stream().map(graph::print).collect(Collectors.joining(", ")));
      table(
          out,
          List.of("predicate", "edges", "values"),
          statistics.predicates().stream()
              .map(
                  use ->
                      List.of(
                          Cell.of(graph.print(use.predicate())),
                          Cell.of(use.edges()),
                          Cell.of(use.values())))
              .toList());
      table(
          out,
          List.of("prefix", "namespace"),
          statistics.prefixes().entrySet().stream()
              .map(entry -> List.of(Cell.of(entry.getKey()), Cell.of(entry.getValue())))
              .toList());
    }
  }

  private static String describe(Statistics.Reasoning run) {
    return run.statements()
        + " ("
        + run.profile()
        + (run.current() ? ")" : "; the data has changed since, so CALL reason again)");
  }

  private static void fact(Writer out, String name, Object value) throws IOException {
    if (!value.toString().isEmpty()) {
      out.write("%-17s%s\n".formatted(name, Escapes.visible(value.toString())));
    }
  }

  private static void table(Writer out, List<String> columns, List<List<Cell>> rows)
      throws IOException {
    if (!rows.isEmpty()) {
      out.write('\n');
      AlignedTable.print(new ResultTable(columns, rows.iterator()), out, false);
    }
  }
}
