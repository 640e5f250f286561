package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.cli.internal.output.OutputFormat;
import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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
public final class QueryCommand extends Subcommand {
  @Mixin private DataSource source = new DataSource();
  @Mixin private QueryFlags flags = new QueryFlags();

  @Mixin private TableQueryFlags more = new TableQueryFlags();

  /**
   * Reads the commonest arguments without picocli, which takes longer to start than most queries
   * take to run. Returns null for any others, and for all that may be at fault.
   */
  public static @Nullable QueryCommand ofUsualArguments(List<String> arguments) {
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
    if (name.equals("--format") && more.format == null) {
      for (OutputFormat each : OutputFormat.values()) {
        more.format = each.name().equalsIgnoreCase(value) ? each : more.format;
      }
      return more.format != null;
    }
    if (name.equals("--param") && value.matches("\\w+=[^\"]*")) {
      String[] parts = value.split("=", 2);
      flags.strings.put(parts[0], parts[1]);
      return true;
    }
    return false;
  }

  @Override
  protected void run(Console console) throws IOException {
    PreparedQuery query = PreparedQuery.of(flags.text(this, console));
    Map<String, Object> parameters = more.parameters(flags, this, console);
    try (Tendril db = source.open(this, console, query.writes());
        Progress progress = new Progress(console);
        Result result = db.query(query.with(flags.options(progress)), parameters)) {
      more.print(result, progress, console);
    }
  }
}
