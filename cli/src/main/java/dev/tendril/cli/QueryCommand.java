package dev.tendril.cli;

import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Monitor;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tendril query}. */
@Command(
    description = "Run a traversal or a procedure.",
    footer = {
      "",
      "Examples:",
      "  tendril query go.obo 'V(GO:0006915).In(is_a+).Select(label)'",
      "  tendril query go.tendril 'V().Has(label, $$name)' --param 'name=apoptotic process'",
      "  tendril query go.tendril 'CALL procedures()'"
    })
final class QueryCommand extends Subcommand {
  @Mixin private DataSource source = new DataSource();
  @Mixin private QueryFlags flags = new QueryFlags();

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
      description = "Bind a parameter to a file's lines, for V(...) or Has(path, ...).")
  private Map<String, Path> lists = new LinkedHashMap<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 10,
      description = "table, tsv, csv or json. Default: a table on a terminal, else tsv.")
  private @Nullable OutputFormat format;

  /**
   * Reads the commonest arguments without picocli, which takes longer to start than most queries
   * take to run. Returns null for any others, and for all that may be at fault.
   */
  static @Nullable QueryCommand ofUsualArguments(List<String> arguments) {
    QueryCommand command = new QueryCommand();
    List<String> positional = new ArrayList<>();
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (!word.startsWith("-")) {
        positional.add(word);
      } else if (word.equals("--full-iris") && !command.flags.fullIris) {
        command.flags.fullIris = true;
      } else if (!rest.hasNext() || !command.takeOption(word, rest.next())) {
        return null;
      }
    }
    if (positional.size() != 2 || !new File(positional.get(0)).isDirectory()) {
      return null;
    }
    command.source.path = Path.of(positional.get(0));
    command.flags.text = positional.get(1);
    return command;
  }

  private boolean takeOption(String name, String value) {
    if (name.equals("--format") && format == null) {
      for (OutputFormat each : OutputFormat.values()) {
        format = each.name().equalsIgnoreCase(value) ? each : format;
      }
      return format != null;
    }
    if (name.equals("--param") && value.matches("\\w+=[^\"]*")) {
      String[] parts = value.split("=", 2);
      flags.strings.put(parts[0], parts[1]);
      return true;
    }
    return false;
  }

  @Override
  void run(Console console) throws IOException {
    PreparedQuery query = PreparedQuery.of(flags.text(this, console));
    Map<String, Object> parameters = parameters(console);
    try (Tendril db = source.open(this, console, query.writes());
        Progress progress = new Progress(console);
        Result result = db.query(query.with(options(progress)), parameters)) {
      Table table = Table.of(result);
      try {
        // Most failures come before the first row, and then nothing is printed.
        boolean unused = table.rows().hasNext();
        progress.close();
        OutputFormat.orDefault(format, console).print(table, console.out());
        console.out().flush();
      } finally {
        progress.close();
        console.warn(result.warnings());
      }
    }
  }

  private Map<String, Object> parameters(Console console) throws IOException {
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
      throw badUsage("A parameter is bound twice.");
    }
    return parameters;
  }

  private QueryOptions options(Monitor monitor) {
    QueryOptions options = QueryOptions.defaults().withMonitor(monitor);
    options = flags.fullIris ? options.withFullIris() : options;
    return flags.timeout == null ? options : options.withTimeout(flags.timeout);
  }
}
