package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.TextFile;
import dev.tendril.cli.internal.console.Units;
import dev.tendril.engine.QueryOptions;
import dev.tendril.storage.Monitor;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every command that runs a query takes: its text, its parameters and how to print it. */
public final class QueryFlags {
  @Parameters(
      index = "1+",
      arity = "0..1",
      paramLabel = "QUERY",
      description = "The query, best in single quotes.")
  public @Nullable String text;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      order = 1,
      description = "Read the query from a file; - is standard input.")
  private @Nullable Path file;

  @Option(
      names = "--param",
      paramLabel = "NAME=TEXT",
      order = 2,
      description = "Bind a parameter to a string, which is never parsed.")
  Map<String, String> strings = new LinkedHashMap<>();

  @Option(names = "--full-iris", order = 11, description = "Print every IRI in full.")
  boolean fullIris;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      order = 12,
      converter = Units.Time.class,
      description = "Stop the query after this long, such as 10s or 500ms.")
  @Nullable Duration timeout;

  public String text(Subcommand command, Console console) throws IOException {
    if (text != null && file == null) {
      return text;
    }
    if (text == null && file != null) {
      return TextFile.read(file, console);
    }
    throw command.badUsage(
        text == null ? "Give a query, or --file." : "Give a query or --file, not both.");
  }

  public QueryOptions options(Monitor monitor) {
    QueryOptions options = QueryOptions.defaults().withMonitor(monitor);
    options = fullIris ? options.withFullIris() : options;
    return timeout == null ? options : options.withTimeout(timeout);
  }
}
