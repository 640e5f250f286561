package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Interruption;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.engine.Export;
import dev.tendril.engine.Graph;
import dev.tendril.engine.Result;
import dev.tendril.engine.Row;
import dev.tendril.engine.Tendril;
import dev.tendril.importers.Canonical;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ExportReport;
import dev.tendril.importers.MarkedEdge;
import dev.tendril.importers.internal.registry.Exporter;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.Term;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tendril export}. */
@Command(
    description = "Write the graph, or a query's subgraph, to a file.",
    footer = {
      "",
      "The extension names the format and the compression. What a format cannot hold is reported.",
      "",
      "Examples:",
      "  tendril export go.tendril go.nt.gz",
      "  tendril export go.obo up.dot --query 'V(GO:0006915).Out(is_a*)' --highlight 'V(GO:0006915)'"
    })
public final class ExportCommand extends Subcommand {
  @Mixin private DataSource source = new DataSource();

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The file to write; - is standard output.")
  private Path file = Path.of("");

  @Option(
      names = "--query",
      paramLabel = "QUERY",
      order = 1,
      description = "Export only this query's nodes and the edges between them.")
  private @Nullable String query;

  @Option(
      names = "--param",
      paramLabel = "NAME=TEXT",
      order = 2,
      description = "Bind a parameter of the queries to a string.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--output-format",
      paramLabel = "FORMAT",
      order = 3,
      completionCandidates = FormatNames.ToWrite.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable String format;

  @Option(
      names = "--nodes",
      order = 4,
      description = "In a table, write the nodes and their properties instead of the edges.")
  private boolean nodeTable;

  @Option(names = "--canonical", order = 5, description = "Write canonical N-Quads (RDFC-1.0).")
  private boolean canonical;

  @Option(
      names = "--work-limit",
      paramLabel = "STEPS",
      order = 6,
      description = "Give up on canonical N-Quads after this much work. Default: 5000000.")
  private long workLimit = Canonical.DEFAULT.workLimit();

  @Option(
      names = "--highlight",
      paramLabel = "QUERY",
      order = 10,
      description =
          "In DOT, draw this query's nodes in red, or its edges if it yields source and target.")
  private @Nullable String highlight;

  @Option(
      names = "--path",
      paramLabel = "QUERY",
      order = 11,
      description = "In DOT, draw the path through this query's nodes in red. May be repeated.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--numbered",
      paramLabel = "QUERY",
      order = 12,
      description = "In DOT, number this query's nodes in their order.")
  private @Nullable String numbered;

  @Option(
      names = "--clusters",
      paramLabel = "QUERY",
      order = 13,
      description = "In DOT, box together the nodes that agree in this query's last column.")
  private @Nullable String clusters;

  @Override
  protected void run(Console console) {
    boolean toStandardOutput = file.toString().equals("-");
    ExportOptions options = ExportOptions.defaults().withNodeTable(nodeTable);
    options = format == null ? options : options.withFormat(format);
    if (canonical && (format != null || workLimit < 0)) {
      throw badUsage("--canonical takes no other format, and no negative work limit.");
    }
    options =
        canonical
            ? options.withCanonical(new Canonical(Canonical.DEFAULT.hash(), workLimit))
            : options;
    try {
      // Before the source is read, which may take long.
      Exporter.requireFormat(toStandardOutput ? null : file, options);
    } catch (TendrilException e) {
      throw badUsage(String.valueOf(e.getMessage()));
    }
    try (Tendril db = source.open(this, console, false);
        Graph graph = db.snapshot();
        Progress progress = new Progress(console);
        Interruption unused = new Interruption(progress)) {
      Export export =
          (query == null ? graph.export() : run(graph, query, console, Result::export))
              .with(withMarks(options, graph, console))
              .withMonitor(progress);
      ExportReport report = toStandardOutput ? export.to(console.out()) : export.to(file);
      progress.close();
      console.note(report.toString());
    }
  }

  private ExportOptions withMarks(ExportOptions plain, Graph graph, Console console) {
    Function<String, List<Node>> nodes =
        text ->
            run(
                graph,
                text,
                console,
                result -> result.stream().map(row -> node(result, row)).toList());
    ExportOptions options =
        highlight == null
            ? plain
            : run(graph, highlight, console, result -> highlighting(plain, result));
    options = numbered == null ? options : options.withNumbered(nodes.apply(numbered));
    for (String path : paths) {
      options = options.withPath(nodes.apply(path));
    }
    return clusters == null
        ? options
        : options.withClusters(run(graph, clusters, console, this::titles));
  }

  private static ExportOptions highlighting(ExportOptions options, Result result) {
    List<String> columns = result.columns();
    return columns.contains("node") || !columns.containsAll(List.of("source", "target"))
        ? options.withHighlighted(result.stream().map(row -> node(result, row)).toList())
        : options.withHighlightedEdges(result.stream().map(row -> edge(columns, row)).toList());
  }

  private static MarkedEdge edge(List<String> columns, Row row) {
    Function<String, Optional<Term>> cell =
        name -> columns.contains(name) ? row.term(name) : Optional.empty();
    return new MarkedEdge(
        row.node("source"),
        row.node("target"),
        cell.apply("predicate").filter(Node.class::isInstance).map(Node.class::cast),
        cell
            .apply("weight")
            .flatMap(term -> term instanceof Literal value ? value.number() : Optional.empty())
            .stream()
            .mapToDouble(Number::doubleValue)
            .findFirst());
  }

  private Map<Node, String> titles(Result result) {
    int last = result.columns().size() - 1;
    if (result.columns().get(last).equals("node")) {
      throw badUsage("The query of --clusters needs a column after node, as from Select(label).");
    }
    Map<Node, String> titles = new HashMap<>();
    for (Row row : result) {
      row.term(last).ifPresent(title -> titles.putIfAbsent(node(result, row), result.print(title)));
    }
    return titles;
  }

  private static Node node(Result result, Row row) {
    if (result.columns().contains("node") && row.term("node").orElse(null) instanceof Node node) {
      return node;
    }
    throw new TendrilException("A query that marks nodes must yield them in its column node.");
  }

  private <T> T run(Graph graph, String text, Console console, Function<Result, T> reader) {
    try (Result result = graph.query(text, parameters)) {
      T read = reader.apply(result);
      console.warn(result.warnings());
      return read;
    }
  }
}
