package dev.tendril.spark.internal.table;

import static org.apache.spark.sql.functions.approx_count_distinct;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.first;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.map_keys;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.row_number;
import static org.apache.spark.sql.functions.xxhash64;

import dev.tendril.storage.TendrilException;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.jspecify.annotations.Nullable;

/** Writes the next version of a graph beside the former, which stays whole whatever fails. */
public final class VersionWriter {
  private static final int MOST_PREDICATES = 100_000;

  private final SparkSession spark;
  private final Path graph;
  private final FileSystem files;
  private final @Nullable GraphVersion former;
  private final Map<String, String> prefixes = new TreeMap<>();
  private final Set<String> idSpaces = new TreeSet<>();

  public VersionWriter(SparkSession spark, Path graph) throws IOException {
    this.spark = spark;
    this.graph = graph;
    files = graph.getFileSystem(spark.sparkContext().hadoopConfiguration());
    former = GraphVersion.read(files, graph);
    if (former != null) {
      declare(former.prefixes(), former.idSpaces());
    } else if (files.exists(graph)
        && Arrays.stream(files.listStatus(graph))
            .anyMatch(file -> !file.getPath().getName().matches("(tables|tendril-scratch)-.*"))) {
      throw new TendrilException(
          graph + " holds something other than a graph's tables. Name a new or empty folder.");
    }
  }

  /** Returns the first piece's number that no import has used. */
  public long firstPiece() {
    return former == null ? 0 : former.pieces();
  }

  public Map<String, String> prefixes() {
    return new TreeMap<>(prefixes);
  }

  /** Adds prefixes. One that is known keeps its namespace. */
  public void declare(Map<String, String> declared, Set<String> spaces) {
    declared.forEach(prefixes::putIfAbsent);
    idSpaces.addAll(spaces);
  }

  /**
   * Adds rows of {@link GraphTables#RAW}, which have a further column {@code once} that is true
   * unless the statement may stand twice in a graph.
   */
  public void add(Dataset<Row> added, long pieces) throws IOException {
    long version = former == null ? 1 : former.version() + 1;
    Path folder = new Path(graph, "tables-" + version + "-" + UUID.randomUUID());
    Dataset<Row> all = added;
    if (former != null) {
      GraphTables old = new GraphTables(spark, graph, former);
      all =
          all.unionByName(
                  old.statements(former.predicates()).drop("s", "o", "first", "merged"), true)
              .unionByName(old.nodes().select(col("node").as("subject")), true);
    }
    boolean published = false;
    try {
      write(all, folder);
      describe(folder, version, firstPiece() + pieces).publish(files, graph);
      published = true;
    } finally {
      if (!published) {
        files.delete(folder, true);
      }
    }
  }

  private static void write(Dataset<Row> all, Path folder) {
    all.where(col("predicate").isNull())
        .select(col("subject").as("node"))
        .distinct()
        .withColumn("n", TermText.key(col("node")))
        .sortWithinPartitions("n")
        .write()
        .parquet(new Path(folder, "nodes").toString());
    WindowSpec ends =
        Window.partitionBy(col("predicate"), col("subject"), TermText.folded(col("object")))
            .orderBy("position");
    Column graph = coalesce(col("graph"), lit(""));
    all.where(col("predicate").isNotNull())
        .withColumn("s", TermText.key(col("subject")))
        .withColumn("o", TermText.key(col("object")))
        .withColumn("p", TermText.key(col("predicate")))
        .repartition(col("predicate"), col("subject"))
        .withColumn("first", row_number().over(ends).equalTo(1))
        .withColumn("merged", graph.equalTo(first(graph).over(ends)))
        .withColumn(
            "twin",
            row_number()
                .over(
                    Window.partitionBy("predicate", "subject", "object", "graph")
                        .orderBy("position"))
                .gt(1))
        .where(not(col("twin").and(coalesce(col("once"), lit(false)))))
        .drop("twin", "once")
        .repartitionByRange(col("p"), col("s"))
        .sortWithinPartitions("p", "s")
        .write()
        .partitionBy("p")
        .parquet(new Path(folder, "statements").toString());
  }

  private GraphVersion describe(Path folder, long version, long pieces) {
    Dataset<Row> statements =
        spark
            .read()
            .schema(GraphTables.STATEMENTS.add("p", "long"))
            .parquet(new Path(folder, "statements").toString());
    Dataset<Row> nodes =
        spark.read().schema("node string, n long").parquet(new Path(folder, "nodes").toString());
    List<GraphVersion.Predicate> predicates =
        few(
                statements
                    .groupBy("predicate", "p")
                    .agg(
                        count_if(col("edge")),
                        count_if(not(col("edge"))),
                        count_if(col("undirected")),
                        count_if(not(col("first"))),
                        approx_count_distinct("s"),
                        approx_count_distinct("o")))
            .stream()
            .map(
                row ->
                    new GraphVersion.Predicate(
                        row.getString(0),
                        row.getLong(1),
                        row.getLong(2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getLong(5),
                        row.getLong(6),
                        row.getLong(7)))
            .sorted(Comparator.comparing(GraphVersion.Predicate::term))
            .toList();
    if (predicates.stream().map(GraphVersion.Predicate::key).distinct().count()
        < predicates.size()) {
      throw new TendrilException("Two predicates have the same key. Rename one.");
    }
    Set<String> edgeKeys = new TreeSet<>();
    few(statements.select(explode(map_keys(col("properties")))).distinct())
        .forEach(row -> edgeKeys.add(row.getString(0)));
    Set<String> named = new HashSet<>(edgeKeys);
    predicates.forEach(each -> named.add(each.term()));
    Object[] naming =
        predicates.stream()
            .filter(
                each ->
                    List.of(Vocabulary.LABEL, Vocabulary.SHORTHAND)
                        .contains(TermText.node(each.term())))
            .map(GraphVersion.Predicate::key)
            .toArray();
    List<List<String>> labels =
        few(
                statements
                    .where(
                        col("p")
                            .isin(naming)
                            .and(not(col("edge")))
                            .and(col("subject").isin(named.toArray())))
                    .select("subject", "predicate", "object"))
            .stream()
            .map(row -> List.of(row.getString(0), row.getString(1), row.getString(2)))
            .toList();
    boolean unique =
        nodes
            .select("node")
            .union(statements.where(not(col("edge"))).select(TermText.folded(col("object"))))
            .repartition(xxhash64(col("node")))
            .select(col("node"), xxhash64(col("node")).as("n"))
            .distinct()
            .groupBy("n")
            .count()
            .where(col("count").gt(1))
            .isEmpty();
    return new GraphVersion(
        GraphVersion.FORMAT,
        version,
        folder.getName(),
        unique,
        pieces,
        nodes.count(),
        prefixes,
        idSpaces,
        edgeKeys,
        predicates,
        labels);
  }

  private static List<Row> few(Dataset<Row> vocabulary) {
    List<Row> rows = vocabulary.takeAsList(MOST_PREDICATES + 1);
    if (rows.size() > MOST_PREDICATES) {
      throw new TendrilException(
          "A graph on Spark may have "
              + MOST_PREDICATES
              + " predicates, keys of edge properties, and labels of these.");
    }
    return rows;
  }
}
