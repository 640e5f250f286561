package dev.tendril.cli.internal.command;

import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.console.Progress;
import dev.tendril.cli.internal.query.Cypher;
import dev.tendril.cli.internal.query.NodePatterns;
import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import dev.tendril.engine.internal.Access;
import dev.tendril.engine.internal.cypher.CypherText;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tendril cypher}. */
@Command(
    description = "Run Cypher statements, separated by semicolons. Each is one transaction.",
    footer = {
      "",
      "Examples:",
      "  tendril cypher go.obo \"MATCH ({id: 'GO:0006915'})<-[:is_a*]-(d) RETURN DISTINCT d.label\"",
      "  tendril cypher films.tendril --file load.cypher"
    })
public final class CypherCommand extends Subcommand {
  @Mixin private DataSource source = new DataSource();
  @Mixin private QueryFlags flags = new QueryFlags();
  @Mixin private TableQueryFlags more = new TableQueryFlags();

  @Override
  protected void run(Console console) throws IOException {
    List<CypherText> statements = CypherText.ofScript(flags.text(this, console));
    Map<String, Object> parameters = more.parameters(flags, this, console);
    boolean writes = statements.stream().anyMatch(statement -> statement.writes(parameters));
    // A graph may be made of statements alone, so a first write makes its store.
    boolean isNew =
        writes && Files.notExists(source.path) && source.path.toString().endsWith(".tendril");
    try (Tendril db = isNew ? Tendril.open(source.path) : source.open(this, console, writes)) {
      for (int i = 0; i < statements.size(); i++) {
        try (Progress progress = new Progress(console);
            Result result =
                statements
                    .get(i)
                    .run(
                        Access.engineOf(db),
                        parameters,
                        flags.options(progress).withImportFolder(Cypher.anyFolder()),
                        answer -> Access.resultOf(db, answer))) {
          more.print(result, progress, console, table -> NodePatterns.of(table, db));
        } catch (TendrilException e) {
          throw i == 0
              ? e
              : new TendrilException(
                  "In statement %d, after the earlier ones have run: %s"
                      .formatted(i + 1, e.getMessage()),
                  e);
        }
      }
    }
  }
}
