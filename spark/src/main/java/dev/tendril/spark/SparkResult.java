package dev.tendril.spark;

import dev.tendril.spark.internal.query.Answers;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A query's table, which stays on the cluster. It can be read until its graph is closed. */
public final class SparkResult {
  final Answers answers;

  SparkResult(Answers answers) {
    this.answers = answers;
  }

  public List<String> columns() {
    return answers.names();
  }

  /** Returns what the user should know, such as a name that matched nothing. */
  public List<String> warnings() {
    return answers.warnings();
  }

  /** Returns the cells as strings, as the command line prints them. An empty one is null. */
  public Dataset<Row> printed() {
    return answers.printed();
  }

  /** Returns the cells as the graph's tables spell terms, which tells their kinds and types. */
  public Dataset<Row> terms() {
    return answers.terms();
  }

  /**
   * Adds to a store on the driver the result's nodes, their values and the edges between them. The
   * nodes are those in the column {@code node} or, without one, in any column but {@code
   * predicate}.
   */
  public void cut(Path store) {
    try (Store target = Stores.open(store, StoreOptions.defaults())) {
      TaskFailures.unwrapped(
          () ->
              target.load(
                  Monitor.NONE,
                  loader -> {
                    answers.cut(loader);
                    return store;
                  }));
    }
  }
}
