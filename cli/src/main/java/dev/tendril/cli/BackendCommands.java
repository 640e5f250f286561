package dev.tendril.cli;

import dev.tendril.cli.internal.command.ImportFlags;
import dev.tendril.cli.internal.command.QueryFlags;
import dev.tendril.cli.internal.command.Subcommand;
import dev.tendril.cli.internal.command.TableQueryFlags;
import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.output.JsonValues;
import dev.tendril.cli.internal.output.OutputFormat;
import dev.tendril.cli.internal.output.ResultTable;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.value.ValuePrinter;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Term;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads the arguments of {@code import} and the query commands for a {@link Backend}. */
@Command(
    name = "spark/run",
    description = "Tendril's commands on Apache Spark.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class BackendCommands {
  @Option(
      names = "--master",
      paramLabel = "URL",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The cluster to run on. Default: this machine.")
  private @Nullable String master;

  private final Backend backend;

  private BackendCommands(Backend backend) {
    this.backend = backend;
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(Backend backend, String... args) {
    BackendCommands commands = new BackendCommands(backend);
    CommandLine line = new CommandLine(commands).addSubcommand("import", commands.new Import());
    for (String language : List.of("query", "sparql", "cypher")) {
      line.addSubcommand(language, commands.new Query(language));
    }
    Console console = Console.system();
    try {
      return Main.parseAndRun(line, console, args);
    } finally {
      console.err().flush();
    }
  }

  @Command(description = "Create a graph or add to it. All files land, or none.")
  private final class Import extends Subcommand {
    @Parameters(
        index = "0",
        paramLabel = "GRAPH",
        description = "The folder of the graph's tables.")
    private String graph = "";

    @Parameters(
        index = "1..*",
        arity = "1..*",
        paramLabel = "FILE",
        description = "The files or folders to read, or one store.")
    private List<String> files = new ArrayList<>();

    @Mixin private ImportFlags flags = new ImportFlags();

    @Override
    protected void run(Console console) {
      backend.load(master, graph, files, flags.importOptions(this)).forEach(console::note);
    }
  }

  @Command(description = "Run a query that only reads.")
  private final class Query extends Subcommand {
    @Parameters(
        index = "0",
        paramLabel = "GRAPH",
        description = "The folder of the graph's tables.")
    private String graph = "";

    @Mixin private QueryFlags flags = new QueryFlags();
    @Mixin private TableQueryFlags more = new TableQueryFlags();

    @Option(
        names = "--separate-default-graph",
        description =
            "In SPARQL, match only the statements outside named graphs, unless GRAPH or FROM says otherwise.")
    private boolean separateDefaultGraph;

    private final String language;

    Query(String language) {
      this.language = language;
    }

    @Override
    protected void run(Console console) throws IOException {
      QueryOptions options = flags.options(Monitor.NONE);
      Backend.Rows rows =
          backend.query(
              master,
              graph,
              language,
              flags.text(this, console),
              more.parameters(flags, this, console),
              separateDefaultGraph ? options.withSeparateDefaultGraph() : options);
      // Most failures come before the first row, and then nothing is printed.
      boolean unused = rows.cells().hasNext();
      Iterator<List<ResultTable.Cell>> cells =
          StreamSupport.stream(
                  Spliterators.spliteratorUnknownSize(rows.cells(), Spliterator.ORDERED), false)
              .map(row -> row.stream().map(value -> cell(value, rows.printer())).toList())
              .iterator();
      OutputFormat.orDefault(more.format, console)
          .print(new ResultTable(rows.columns(), cells), console.out());
      console.warn(rows.warnings());
    }
  }

  private static ResultTable.Cell cell(@Nullable Object value, Function<Term, String> printer) {
    if (value == null) {
      return new ResultTable.Cell(null, "");
    }
    if (value instanceof Term term) {
      return new ResultTable.Cell(term, printer.apply(term));
    }
    String text = ValuePrinter.print(value, printer);
    return new ResultTable.Cell(Literal.of(text), text, value, () -> JsonValues.of(value, printer));
  }
}
