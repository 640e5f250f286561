package dev.tendril.cli.internal.query;

import dev.tendril.cli.internal.console.Progress;
import dev.tendril.cli.internal.output.ResultTable;
import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import dev.tendril.engine.internal.Access;
import dev.tendril.engine.internal.cypher.CypherText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a query in any of the languages, as the shell and the explorer take them. */
public final class AnyQuery {
  /** Reads rows while their query is still running. A change without columns does not call it. */
  public interface Reader {
    void read(ResultTable table) throws IOException;
  }

  private final String text;
  private final @Nullable PreparedQuery traversal;
  private final List<CypherText> cypher;
  private final Progress progress;

  public AnyQuery(String text, Progress progress) {
    this.text = text;
    this.progress = progress;
    // The shell's comments may stand before any entry.
    cypher =
        Cypher.isCypher(text)
            ? CypherText.ofScript(text.replaceAll("\\G(\\s*+)#[^\\n]*+", "$1"))
            : List.of();
    traversal = (!cypher.isEmpty() || Sparql.isSparql(text)) ? null : PreparedQuery.of(text);
  }

  public boolean isCypher() {
    return !cypher.isEmpty();
  }

  public boolean writes() {
    return traversal != null
        ? traversal.writes()
        : cypher.isEmpty()
            ? Sparql.isUpdate(text)
            : cypher.stream().anyMatch(each -> each.writes(Map.of()));
  }

  /**
   * Runs the query, and returns its warnings. It takes the folder that {@code LOAD CSV} may read,
   * if any.
   */
  public List<String> run(
      Tendril db, @Nullable Duration timeout, @Nullable Path importFolder, Reader reader)
      throws IOException {
    QueryOptions options = QueryOptions.defaults().withMonitor(progress);
    options = timeout == null ? options : options.withTimeout(timeout);
    options = importFolder == null ? options : options.withImportFolder(importFolder);
    if (cypher.isEmpty()) {
      return read(
          traversal == null
              ? db.sparql(text, Map.of(), options)
              : db.query(traversal.with(options), Map.of()),
          reader);
    }
    List<String> warnings = new ArrayList<>();
    for (CypherText statement : cypher) {
      warnings.addAll(
          read(
              statement.run(
                  Access.engineOf(db), Map.of(), options, answer -> Access.resultOf(db, answer)),
              reader));
    }
    return warnings;
  }

  private List<String> read(Result result, Reader reader) throws IOException {
    try (result) {
      if (result.columns().isEmpty() && (!cypher.isEmpty() || writes())) {
        return List.of();
      }
      ResultTable table = ResultTable.of(result);
      // Most failures come before the first row, and then nothing is printed.
      boolean unused = table.rows().hasNext();
      progress.close();
      reader.read(table);
      return result.warnings();
    }
  }

  /** Stops the run. Any thread may call it. */
  public void cancel() {
    progress.cancel();
  }
}
