package dev.tendril.cli.internal.command;

import static java.util.Objects.requireNonNull;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.output.OutputFormat;
import dev.tendril.cli.internal.output.ResultTable;
import dev.tendril.cli.internal.output.StandardFormat;
import dev.tendril.cli.internal.query.Sparql;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tendril sparql}. */
@Command(
    description = "Run a SPARQL 1.1 query or update.",
    footer = {
      "",
      "The default graph is the union of all graphs. The store's prefixes need no declaration.",
      "",
      "Example:",
      "  tendril sparql go.tendril 'SELECT ?kind { ?kind rdfs:subClassOf+ GO:0006915 }'"
    })
public final class SparqlCommand extends Subcommand {
  @Mixin private DataSource source = new DataSource();
  @Mixin private QueryFlags flags = new QueryFlags();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 10,
      description = {
        "table, tsv, csv or json. Default: a table on a terminal, else tsv.",
        "For SELECT and ASK also sparql-json, sparql-xml, sparql-csv, sparql-tsv.",
        "For CONSTRUCT and DESCRIBE also turtle, ntriples, rdfxml, jsonld."
      })
  private @Nullable String format;

  @Option(
      names = "--allow-remote",
      order = 13,
      description = "Let SERVICE and LOAD reach the URLs and files that they name.")
  private boolean allowRemote;

  @Option(
      names = "--separate-default-graph",
      order = 14,
      description =
          "Match only the statements outside named graphs, unless GRAPH or FROM says otherwise.")
  private boolean separateDefaultGraph;

  @Override
  protected void run(Console console) throws IOException {
    StandardFormat standard = format == null ? null : StandardFormat.named(format);
    OutputFormat ours = standard == null ? ownFormat(console) : null;
    String text = flags.text(this, console);
    QueryOptions options = QueryOptions.defaults();
    options = flags.timeout == null ? options : options.withTimeout(flags.timeout);
    options = flags.fullIris ? options.withFullIris() : options;
    options = allowRemote ? options.withRemoteAccess() : options;
    options = separateDefaultGraph ? options.withSeparateDefaultGraph() : options;
    try (Tendril db = source.open(this, console, Sparql.isUpdate(text));
        Result result = db.sparql(text, flags.strings, options)) {
      if (Sparql.isUpdate(text)) {
        return;
      }
      if (standard != null) {
        standard.write(Sparql.answer(text, result), console.out());
      } else {
        ResultTable table = ResultTable.of(result);
        // Most failures come before the first row, and then nothing is printed.
        boolean unused = table.rows().hasNext();
        requireNonNull(ours).print(table, console.out());
      }
    }
  }

  private OutputFormat ownFormat(Console console) {
    try {
      return OutputFormat.orDefault(
          format == null ? null : OutputFormat.valueOf(format.toUpperCase(Locale.ROOT)), console);
    } catch (IllegalArgumentException e) {
      throw badUsage("There is no format '" + format + "'.");
    }
  }
}
