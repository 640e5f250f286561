package dev.tendril.bench.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tendril.importers.ImportOptions;
import dev.tendril.spark.SparkGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  private static final int RUNS = 5;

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
      List<JsonNode> queries = new ArrayList<>();
      for (String line : Files.readAllLines(Path.of(workload + ".jsonl"))) {
        queries.add(new ObjectMapper().readTree(line));
      }
      // Spark's own planner and generated code take a pass over all queries to warm up.
      queries.forEach(query -> time(graph, query, 1));
      double[] means = {1, 1};
      for (JsonNode query : queries) {
        double[] seconds = time(graph, query, RUNS);
        print(copies, query.get("name").asText(), seconds, first);
        Arrays.setAll(means, side -> means[side] * Math.pow(seconds[side], 1.0 / queries.size()));
      }
      print(copies, "Geometric mean", means, first);
    }
  }

  private static void print(int copies, String name, double[] seconds, Map<String, Double> first) {
    System.out.printf(
        Locale.ROOT,
        "%d\t%s\t%.2f\t%.2f\t%.2f\t%.1f%n",
        copies,
        name,
        seconds[0],
        seconds[1],
        seconds[0] / seconds[1],
        seconds[0] / first.computeIfAbsent(name, unused -> seconds[0]));
  }

  /** Runs a query's SPARQL and SQL in turns, and returns the median seconds of each. */
  private double[] time(SparkGraph graph, JsonNode query, int runs) {
    double[] ours = new double[runs];
    double[] theirs = new double[runs];
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      Row found = graph.sparql(query.get("sparql").asText()).printed().collectAsList().get(0);
      long between = System.nanoTime();
      Row answer = spark.sql(query.get("sql").asText()).collectAsList().get(0);
      ours[run] = (double) (between - start) / 1e9;
      theirs[run] = (double) (System.nanoTime() - between) / 1e9;
      if (Long.parseLong(found.getString(0)) != answer.getLong(0)) {
        throw new IllegalStateException("The answers differ: " + found + " and " + answer);
      }
    }
    Arrays.sort(ours);
    Arrays.sort(theirs);
    return new double[] {ours[runs / 2], theirs[runs / 2]};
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
