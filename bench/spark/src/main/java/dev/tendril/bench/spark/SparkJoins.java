package dev.tendril.bench.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tendril.importers.ImportOptions;
import dev.tendril.spark.SparkGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times the social network's joins in SPARQL and as SQL on Parquet tables of integers, in one Spark
 * session, on one copy of the network and on several that share no node.
 *
 * <p>Arguments: the folder of tables, the workload's path without {@code .jsonl} and {@code .sql},
 * and the numbers of copies.
 */
public final class SparkJoins {
  private static final String BASE = "http://example.org/snb/";
  private static final int RUNS = 3;

  private final SparkSession spark;
  private final Path work;

  private SparkJoins(SparkSession spark, Path work) {
    this.spark = spark;
    this.work = work;
  }

  public static void main(String[] args) throws IOException {
    Path work = Files.createTempDirectory("spark-joins");
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.warehouse.dir", work.toString())
            .config("spark.sql.shuffle.partitions", 4L * Runtime.getRuntime().availableProcessors())
            .getOrCreate()) {
      Map<String, Double> first = new HashMap<>();
      System.out.println("copies\tquery\tTendril s\tSQL s\tTendril/SQL\tTendril/first size");
      for (int i = 2; i < args.length; i++) {
        new SparkJoins(spark, work.resolve("size" + i))
            .run(Path.of(args[0]), args[1], Integer.parseInt(args[i]), first);
      }
    } finally {
      FileUtils.deleteQuietly(work.toFile());
    }
  }

  private void run(Path tables, String workload, int copies, Map<String, Double> first)
      throws IOException {
    load(tables, copies);
    for (String line : Files.readAllLines(Path.of(workload + ".sql"))) {
      if (line.startsWith("CREATE TABLE ")) {
        String[] parts = line.replace(";", "").split(" ", 5);
        table(parts[2], spark.sql(parts[4].replaceAll("(^|UNION ALL )FROM", "$1SELECT * FROM")));
      }
    }
    try (SparkGraph graph = SparkGraph.open(spark, work.resolve("graph").toString())) {
      System.out.printf(
          Locale.ROOT,
          "# %,d statements in %,d bytes%n",
          graph.statements().count(),
          FileUtils.sizeOfDirectory(work.resolve("graph").toFile()));
      for (String line : Files.readAllLines(Path.of(workload + ".jsonl"))) {
        JsonNode query = new ObjectMapper().readTree(line);
        String name = query.get("name").asText();
        LongSupplier sql =
            () -> spark.sql(query.get("sql").asText()).collectAsList().get(0).getLong(0);
        long answer = sql.getAsLong();
        double ours =
            median(
                () ->
                    Long.parseLong(
                        graph
                            .sparql(query.get("sparql").asText())
                            .printed()
                            .collectAsList()
                            .get(0)
                            .getString(0)),
                answer);
        double theirs = median(sql, answer);
        System.out.printf(
            Locale.ROOT,
            "%d\t%s\t%.2f\t%.2f\t%.2f\t%.1f%n",
            copies,
            name,
            ours,
            theirs,
            ours / theirs,
            ours / first.computeIfAbsent(name, unused -> ours));
      }
    }
  }

  /**
   * Returns the median seconds of the runs after a first one, all of which must give the answer.
   */
  private static double median(LongSupplier query, long answer) {
    List<Double> seconds = new ArrayList<>();
    for (int run = 0; run <= RUNS; run++) {
      long start = System.nanoTime();
      long found = query.getAsLong();
      seconds.add((double) (System.nanoTime() - start) / 1e9);
      if (found != answer) {
        throw new IllegalStateException("The answers differ: " + found + " and " + answer);
      }
    }
    return seconds.stream().skip(1).sorted().toList().get(RUNS / 2);
  }

  private void table(String name, Dataset<Row> rows) {
    rows.write().parquet(work.resolve(name).toString());
    spark.read().parquet(work.resolve(name).toString()).createOrReplaceTempView(name);
  }

  private void load(Path tables, int copies) throws IOException {
    List<Dataset<Row>> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(tables)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".csv")).sorted().toList()) {
        String name = file.getFileName().toString().replace(".csv", "");
        String[] parts = name.split("_", -1);
        Dataset<Row> rows =
            spark
                .read()
                .schema("s long, o long")
                .csv(file.toString())
                .crossJoin(spark.range(copies).hint("broadcast"))
                .selectExpr("s * " + copies + " + id AS s", "o * " + copies + " + id AS o");
        if (parts.length == 1) {
          lines.add(
              rows.selectExpr(
                  "concat('<"
                      + BASE
                      + name
                      + "/', s, '> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <"
                      + BASE
                      + name
                      + "> .')"));
          continue;
        }
        table(name, rows);
        rows = parts[1].equals("knows") ? rows.union(rows.select("o", "s")) : rows;
        lines.add(
            rows.selectExpr(
                "concat('<"
                    + BASE
                    + parts[0]
                    + "/', s, '> <"
                    + BASE
                    + parts[1]
                    + "> <"
                    + BASE
                    + parts[2]
                    + "/', o, '> .')"));
      }
    }
    Path text = work.resolve("text");
    lines.stream().reduce(Dataset::union).orElseThrow().write().text(text.toString());
    List<String> triples = new ArrayList<>();
    try (Stream<Path> files = Files.list(text)) {
      for (Path part : files.filter(each -> each.toString().endsWith(".txt")).toList()) {
        triples.add(Files.move(part, Path.of(part + ".nt")).toString());
      }
    }
    SparkGraph.load(spark, work.resolve("graph").toString(), triples, ImportOptions.defaults());
  }
}
