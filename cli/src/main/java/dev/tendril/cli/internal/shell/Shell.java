package dev.tendril.cli.internal.shell;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.cli.internal.output.OutputFormat;
import dev.tendril.cli.internal.query.AnyQuery;
import dev.tendril.cli.internal.query.Cypher;
import dev.tendril.cli.internal.query.NodePatterns;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the shell's entries, which are queries in any language or commands after a colon. */
public final class Shell {
  static final List<String> COMMANDS = List.of(":format", ":help", ":quit", ":timing");

  private static final String HELP =
      """
      V(GO:0006915).In(is_a+).Select(label)      a traversal
      CALL procedures()                          the procedures and their arguments
      SELECT * { ?s ?p ?o } LIMIT 5              SPARQL
      MATCH (a)-[r]->(b) RETURN * LIMIT 5        Cypher, which ends at RETURN's line or a semicolon

      A query goes on over lines while a bracket is open, or after a final dot.
      Alt-Enter adds a line to any query, and an empty line ends any.
      Tab completes, Ctrl-R searches the history, Ctrl-C stops a query, Ctrl-D leaves.

      :format table|tsv|csv|json    :timing on|off    :help    :quit
      """;

  private final Tendril db;
  private final @Nullable Supplier<Tendril> writer;
  private final Console console;
  private OutputFormat format;
  private boolean timing;
  private volatile @Nullable AnyQuery running;

  /** The writer opens the store for one change. Without it, changes go to {@code db} in memory. */
  public Shell(Tendril db, @Nullable Supplier<Tendril> writer, Console console) {
    this.db = db;
    this.writer = writer;
    this.console = console;
    format = OutputFormat.orDefault(null, console);
    timing = console.outIsTerminal();
  }

  /** Runs entries until one fails. */
  public void runScript(String script) throws IOException {
    for (QueryText.Entry entry : QueryText.entries(script)) {
      try {
        if (!run(entry.text())) {
          return;
        }
      } catch (TendrilException e) {
        throw new TendrilException(
            "In the entry at line " + entry.line() + ": " + e.getMessage(), e);
      }
    }
  }

  /** Runs an entry, and tells whether to go on. */
  public boolean run(String entry) throws IOException {
    try {
      if (QueryText.isCommand(entry)) {
        return command(entry.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " "));
      }
      if (!QueryText.isEmpty(entry)) {
        query(entry);
      }
      return true;
    } finally {
      console.out().flush();
    }
  }

  /** Stops the running query, if any. Any thread may call it. */
  void cancel() {
    AnyQuery query = running;
    if (query != null) {
      query.cancel();
    }
  }

  private boolean command(String command) throws IOException {
    switch (command) {
      case ":quit", ":exit", ":q", "quit", "exit" -> {
        return false;
      }
      case ":help", "help" -> console.out().write(HELP);
      case ":timing on", ":timing off" -> timing = command.endsWith("on");
      case ":format table", ":format tsv", ":format csv", ":format json" ->
          format =
              OutputFormat.valueOf(
                  command.substring(command.indexOf(' ') + 1).toUpperCase(Locale.ROOT));
      default ->
          throw new TendrilException("There is no command '" + command + "'. :help lists them.");
    }
    return true;
  }

  private void query(String text) throws IOException {
    long start = System.nanoTime();
    try (Progress progress = new Progress(console)) {
      AnyQuery query = new AnyQuery(text, progress);
      running = query;
      try (Tendril locked = query.writes() && writer != null ? writer.get() : null) {
        List<String> warnings =
            query.run(
                locked != null ? locked : db,
                null,
                Cypher.anyFolder(),
                table ->
                    format.print(
                        query.isCypher() && format == OutputFormat.TABLE
                            ? NodePatterns.of(table, db)
                            : table,
                        console.out()));
        console.out().flush();
        console.warn(warnings);
      }
      if (query.writes() && writer == null) {
        console.warn(
            List.of("The source is a data file, so the change lasts until the shell ends."));
      }
    } finally {
      running = null;
    }
    if (timing) {
      console.note(
          String.format(Locale.ROOT, "%,.1f ms", (double) (System.nanoTime() - start) / 1e6));
    }
  }
}
