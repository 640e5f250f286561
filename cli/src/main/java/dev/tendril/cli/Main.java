package dev.tendril.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tendril.cli.internal.command.BackupCommand;
import dev.tendril.cli.internal.command.CheckCommand;
import dev.tendril.cli.internal.command.CompactCommand;
import dev.tendril.cli.internal.command.CompletionCommand;
import dev.tendril.cli.internal.command.CypherCommand;
import dev.tendril.cli.internal.command.ExportCommand;
import dev.tendril.cli.internal.command.ImportCommand;
import dev.tendril.cli.internal.command.InfoCommand;
import dev.tendril.cli.internal.command.QueryCommand;
import dev.tendril.cli.internal.command.ServeCommand;
import dev.tendril.cli.internal.command.ShellCommand;
import dev.tendril.cli.internal.command.SparqlCommand;
import dev.tendril.cli.internal.command.Subcommand;
import dev.tendril.cli.internal.console.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the command line and runs a subcommand. */
@Command(
    name = "tendril",
    description = "An embedded graph and RDF database.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Run 'tendril COMMAND --help' for more. Exit status: 0 done, 1 bad data, query or store, 2 bad usage."
    })
public final class Main {
  /** In the order that the help lists them. */
  static final List<String> SUBCOMMANDS =
      List.of(
          "import",
          "query",
          "cypher",
          "export",
          "sparql",
          "shell",
          "serve",
          "info",
          "check",
          "compact",
          "backup",
          "completion");

  private static final int BAD_USAGE = 2;

  private Main() {}

  private static Subcommand subcommand(String name) {
    return switch (name) {
      case "import" -> new ImportCommand();
      case "query" -> new QueryCommand();
      case "cypher" -> new CypherCommand();
      case "export" -> new ExportCommand();
      case "sparql" -> new SparqlCommand();
      case "shell" -> new ShellCommand();
      case "serve" -> new ServeCommand();
      case "info" -> new InfoCommand();
      case "check" -> new CheckCommand();
      case "compact" -> new CompactCommand();
      case "backup" -> new BackupCommand();
      case "completion" -> new CompletionCommand(() -> parser(SUBCOMMANDS));
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Returns a parser that knows these subcommands. */
  static CommandLine parser(List<String> subcommands) {
    CommandLine line = new CommandLine(new Main());
    for (String name : subcommands) {
      line.addSubcommand(name, subcommand(name));
    }
    return line;
  }

  public static void main(String[] args) {
    // Otherwise picocli searches every jar for Groovy, and loads converters that no flag needs.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java[.](sql|time)[.].*");
    System.exit(run(Console.system(), args));
  }

  /** Runs a command line, and returns its exit status. */
  static int run(Console console, String... args) {
    try {
      Subcommand query =
          args.length > 0 && args[0].equals("query")
              ? QueryCommand.ofUsualArguments(List.of(args).subList(1, args.length))
              : null;
      return query != null ? query.execute(console) : parseAndRun(console, args);
    } finally {
      console.err().flush();
    }
  }

  /** Runs a command line by way of picocli, and returns its exit status. */
  static int parseAndRun(Console console, String... args) {
    // Reading a command's annotations is a good part of the start-up, so only one is read.
    boolean named = args.length > 0 && SUBCOMMANDS.contains(args[0]);
    return parseAndRun(parser(named ? List.of(args[0]) : SUBCOMMANDS), console, args);
  }

  static int parseAndRun(CommandLine line, Console console, String... args) {
    line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.setOut(new PrintWriter(console.out(), true)).setErr(console.err());
    try {
      CommandLine.ParseResult parsed = line.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        line.usage(console.err());
        return BAD_USAGE;
      }
      return ((Subcommand) parsed.subcommand().commandSpec().userObject()).execute(console);
    } catch (ParameterException e) {
      console.error(String.valueOf(e.getMessage()));
      UnmatchedArgumentException.printSuggestions(e, console.err());
      console.note(
          "Run '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help' for usage.");
      return BAD_USAGE;
    }
  }

  /** Reads the version that the build wrote down. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      try (InputStream in = requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
        return new String[] {
          "tendril "
              + new String(in.readAllBytes(), UTF_8).strip()
              + " on Java "
              + Runtime.version()
        };
      }
    }
  }
}
