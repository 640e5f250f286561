package dev.tendril.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import dev.tendril.importers.ImportOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** The same files in the embedded engine and on Spark. */
record Twins(Tendril db, SparkGraph graph) implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("tendril.root"));

  static SparkSession.Builder onLoopback() {
    return SparkSession.builder()
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "2");
  }

  /** Generating code would take longer than these small tables do. */
  static SparkSession spark() {
    return onLoopback()
        .master("local[2]")
        .config("spark.sql.codegen.wholeStage", "false")
        .config("spark.sql.codegen.factoryMode", "NO_CODEGEN")
        .config("spark.sql.adaptive.enabled", "false")
        .getOrCreate();
  }

  static Twins of(Path folder, Path... files) {
    Tendril db = Tendril.inMemory();
    db.load(files);
    SparkGraph.load(
        spark(),
        folder.toString(),
        Arrays.stream(files).map(Path::toString).toList(),
        ImportOptions.defaults());
    return new Twins(db, SparkGraph.open(spark(), folder.toString()));
  }

  static List<List<String>> rows(SparkResult result) {
    return result.printed().collectAsList().stream()
        .map(
            row ->
                IntStream.range(0, row.length())
                    .mapToObj(i -> row.isNullAt(i) ? "" : rounded(row.getString(i)))
                    .toList())
        .toList();
  }

  /** Sums of doubles depend on their order in the last digits. */
  private static String rounded(String cell) {
    return cell.matches("-?\\d+\\.\\d{8,}(E-?\\d+)?")
        ? new BigDecimal(cell).round(new java.math.MathContext(6)).toString()
        : cell;
  }

  SparkResult onSpark(String query) {
    return isSparql(query)
        ? graph.sparql(query)
        : isTraversal(query) ? graph.query(query) : graph.cypher(query);
  }

  private static boolean isSparql(String query) {
    return query.matches("(?s)(PREFIX|SELECT|ASK|CONSTRUCT|DESCRIBE|INSERT).*");
  }

  private static boolean isTraversal(String query) {
    return query.matches("(?s)(V\\(|E\\(|CALL \\w|LET).*");
  }

  /** Rows must come in the same order if the query has the word for that. */
  void assertSame(String query) {
    try (Result result =
        isSparql(query)
            ? db.sparql(query)
            : isTraversal(query) ? db.query(query) : db.cypher(query)) {
      List<List<String>> expected =
          result.stream()
              .map(
                  row ->
                      IntStream.range(0, result.columns().size())
                          .mapToObj(i -> rounded(row.text(i)))
                          .toList())
              .toList();
      SparkResult actual = onSpark(query);
      assertThat(actual.columns()).as(query).isEqualTo(result.columns());
      if (query.matches("(?s).*(ORDER BY[^}]*|OrderBy.*)")) {
        assertThat(rows(actual)).as(query).isEqualTo(expected);
      } else {
        assertThat(rows(actual)).as(query).containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }

  @Override
  public void close() {
    graph.close();
    db.close();
  }
}
