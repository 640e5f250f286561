package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tendril.importers.ImportOptions;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the files in {@code resources/queries}. Each is a list of records for one store, set apart
 * by blank lines:
 *
 * <pre>
 * load NAME [undirected]      the lines after it are a file of that name, which is imported
 * query [ordered] [p=TEXT]... a query, a line of four hyphens, the header and the rows, with " | "
 *                             between cells; then a line "warning: TEXT" for each warning
 * error [p=TEXT]...           a query, the hyphens, and pieces of the message, one a line
 * </pre>
 *
 * <p>Rows may come in any order unless {@code ordered}. Queries run with and without the planner.
 */
class QueryCasesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/queries"))) {
      for (Path file : files.sorted().toList()) {
        Tendril db = Tendril.inMemory();
        for (String record :
            Files.readString(file).replaceAll("(?m)^#.*\n", "").strip().split("\n\n+", -1)) {
          String name =
              file.getFileName() + ": " + record.lines().limit(2).collect(Collectors.joining(" "));
          tests.add(dynamicTest(name, () -> run(db, record.lines().toList(), name)));
        }
      }
    }
    return tests.stream();
  }

  private void run(Tendril db, List<String> lines, String name) throws IOException {
    List<String> words = List.of(lines.get(0).split(" ", -1));
    if (words.get(0).equals("load")) {
      Path file = Files.write(folder.resolve(words.get(1)), lines.subList(1, lines.size()));
      ImportOptions options = ImportOptions.defaults().withUndirected(words.contains("undirected"));
      assertThat(db.load(List.of(file), options, Monitor.NONE).statements()).isPositive();
      return;
    }
    Map<String, String> parameters = new HashMap<>();
    words.stream()
        .map(word -> word.split("=", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> parameters.put(pair[0], pair[1]));
    String text = String.join("\n", lines.subList(1, lines.indexOf("----")));
    List<String> expected = lines.subList(lines.indexOf("----") + 1, lines.size());
    for (QueryOptions options :
        List.of(QueryOptions.defaults(), QueryOptions.defaults().withoutPlanner())) {
      Supplier<List<String>> answer =
          () -> print(db.query(PreparedQuery.of(text).with(options), parameters));
      if (words.get(0).equals("error")) {
        assertThatThrownBy(answer::get, "%s", name)
            .isInstanceOf(TendrilException.class)
            .hasMessageContainingAll(expected.toArray(String[]::new));
      } else if (words.contains("ordered")) {
        assertThat(answer.get()).as(name).isEqualTo(expected);
      } else {
        assertThat(answer.get())
            .as(name)
            .startsWith(expected.get(0))
            .containsExactlyInAnyOrderElementsOf(expected);
      }
      if (text.startsWith("EXPLAIN")) {
        break;
      }
    }
  }

  private static List<String> print(Result result) {
    List<String> lines = new ArrayList<>(List.of(String.join(" | ", result.columns())));
    for (Row row : result) {
      lines.add(
          IntStream.range(0, result.columns().size())
              .mapToObj(i -> row.term(i).isPresent() ? row.text(i) : "NULL")
              .collect(Collectors.joining(" | ")));
    }
    result.warnings().forEach(warning -> lines.add("warning: " + warning));
    return lines;
  }
}
