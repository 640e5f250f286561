package dev.tendril.cli;

import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a query in either language, as the shell and the explorer take them. */
final class AnyQuery {
  /** Reads rows while their query is still running. An update has none, and does not call it. */
  interface Reader {
    void read(Table table) throws IOException;
  }

  private final String text;
  private final @Nullable PreparedQuery traversal;
  private final Progress progress;

  AnyQuery(String text, Progress progress) {
    this.text = text;
    this.progress = progress;
    traversal = Sparql.isSparql(text) ? null : PreparedQuery.of(text);
  }

  boolean writes() {
    return traversal == null ? Sparql.isUpdate(text) : traversal.writes();
  }

  /** Runs the query, and returns its warnings. */
  List<String> run(Tendril db, @Nullable Duration timeout, Reader reader) throws IOException {

    QueryOptions options = QueryOptions.defaults().withMonitor(progress);
    options = timeout == null ? options : options.withTimeout(timeout);
    try (Result result =
        traversal == null
            ? db.sparql(text, Map.of(), options)
            : db.query(traversal.with(options), Map.of())) {
      if (traversal == null && writes()) {
        return List.of();
      }
      Table table = Table.of(result);
      // Most failures come before the first row, and then nothing is printed.
      boolean unused = table.rows().hasNext();
      progress.close();
      reader.read(table);
      return result.warnings();
    }
  }

  /** Stops the run. Any thread may call it. */
  void cancel() {
    progress.cancel();
  }
}
