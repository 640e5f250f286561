package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.cli.internal.console.TextFile;
import dev.tendril.cli.internal.output.OutputFormat;
import dev.tendril.cli.internal.output.ResultTable;
import dev.tendril.engine.Result;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the commands take whose queries have typed parameters and yield a table. */
public final class TableQueryFlags {
  @Option(
      names = "--number",
      paramLabel = "NAME=NUMBER",
      order = 3,
      description = "Bind a parameter to a number.")
  private Map<String, BigDecimal> numbers = new LinkedHashMap<>();

  @Option(
      names = "--list",
      paramLabel = "NAME=FILE",
      order = 4,
      description = "Bind a parameter to the list of a file's lines.")
  private Map<String, Path> lists = new LinkedHashMap<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 10,
      description = "table, tsv, csv or json. Default: a table on a terminal, else tsv.")
  public @Nullable OutputFormat format;

  public Map<String, Object> parameters(QueryFlags flags, Subcommand command, Console console)
      throws IOException {
    Map<String, Object> parameters = new HashMap<>(flags.strings);
    parameters.putAll(numbers);
    for (Map.Entry<String, Path> list : lists.entrySet()) {
      parameters.put(
          list.getKey(),
          TextFile.read(list.getValue(), console)
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty())
              .toList());
    }
    if (parameters.size() < flags.strings.size() + numbers.size() + lists.size()) {
      throw command.badUsage("A parameter is bound twice.");
    }
    return parameters;
  }

  /** Prints a result and its warnings. One without columns prints nothing. */
  void print(Result result, Progress progress, Console console) throws IOException {
    print(result, progress, console, table -> table);
  }

  /** Prints a result, which {@code forPeople} first changes if the format is the aligned table. */
  void print(
      Result result, Progress progress, Console console, UnaryOperator<ResultTable> forPeople)
      throws IOException {
    ResultTable table = ResultTable.of(result);
    try {
      // Most failures come before the first row, and then nothing is printed.
      boolean unused = table.rows().hasNext();
      progress.close();
      if (!table.columns().isEmpty()) {
        OutputFormat chosen = OutputFormat.orDefault(format, console);
        chosen.print(chosen == OutputFormat.TABLE ? forPeople.apply(table) : table, console.out());
      }
      console.out().flush();
    } finally {
      progress.close();
      console.warn(result.warnings());
    }
  }
}
