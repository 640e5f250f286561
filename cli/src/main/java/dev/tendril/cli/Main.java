package dev.tendril.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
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
  private static final int BAD_USAGE = 2;

  private Main() {}

  /** The subcommands, in the order that the help lists them. */
  private static Map<String, Subcommand> subcommands() {
    Map<String, Subcommand> all = new LinkedHashMap<>();
    all.put("import", new ImportCommand());
    all.put("query", new QueryCommand());
    all.put("export", new ExportCommand());
    all.put("sparql", new SparqlCommand());
    all.put("info", new InfoCommand());
    all.put("check", new CheckCommand());
    all.put("compact", new CompactCommand());
    all.put("backup", new BackupCommand());
    return all;
  }

  public static void main(String[] args) {
    // Otherwise picocli searches every jar for Groovy, and loads converters that no flag needs.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java[.](sql|time)[.].*");
    System.exit(run(Console.system(), args));
  }

  /** Runs a command line, and returns its exit status. */
  static int run(Console console, String... args) {
    CommandLine line = new CommandLine(new Main());
    Map<String, Subcommand> all = subcommands();
    // Reading a command's annotations is a good part of the start-up, so only the one named is
    // read.
    boolean named = args.length > 0 && all.containsKey(args[0]);
    for (Map.Entry<String, Subcommand> entry : all.entrySet()) {
      if (!named || entry.getKey().equals(args[0])) {
        line.addSubcommand(entry.getKey(), entry.getValue());
      }
    }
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
    } finally {
      console.err().flush();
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
