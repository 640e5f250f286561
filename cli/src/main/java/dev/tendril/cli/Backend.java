package dev.tendril.cli;

import dev.tendril.engine.QueryOptions;
import dev.tendril.importers.ImportOptions;
import dev.tendril.storage.Term;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What runs the commands of {@link BackendCommands} in place of a store. Not for applications. */
public interface Backend {
  /** A table, whose cells are values as {@code Row.value} gives them, or null. */
  record Rows(
      List<String> columns,
      Iterator<List<@Nullable Object>> cells,
      Function<Term, String> printer,
      List<String> warnings) {}

  /** Adds files to a graph, and returns the lines of a report. */
  List<String> load(
      @Nullable String master, String graph, List<String> files, ImportOptions options);

  /** Takes {@code query}, {@code sparql} or {@code cypher} as the language. */
  Rows query(
      @Nullable String master,
      String graph,
      String language,
      String text,
      Map<String, Object> parameters,
      QueryOptions options);
}
