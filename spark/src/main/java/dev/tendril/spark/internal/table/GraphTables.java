package dev.tendril.spark.internal.table;

import static org.apache.spark.sql.functions.lit;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Reads the tables of one version of a graph. */
public final class GraphTables {
  /** Statements as a store or a file gives them. A row without a predicate is a node. */
  public static final StructType RAW =
      StructType.fromDDL(
          "subject string, predicate string, object string, graph string, edge boolean, undirected boolean, properties map<string,string>, position long");

  static final StructType STATEMENTS =
      RAW.add("s", "long").add("o", "long").add("first", "boolean").add("merged", "boolean");

  private final SparkSession spark;
  private final Path folder;
  private final GraphVersion manifest;
  private final Map<List<GraphVersion.Predicate>, Dataset<Row>> listed = new ConcurrentHashMap<>();

  public GraphTables(SparkSession spark, Path graph, GraphVersion manifest) {
    this.spark = spark;
    this.manifest = manifest;
    folder = new Path(graph, manifest.folder());
  }

  public SparkSession spark() {
    return spark;
  }

  public GraphVersion manifest() {
    return manifest;
  }

  public Dataset<Row> nodes() {
    return spark.read().schema("node string, n long").parquet(new Path(folder, "nodes").toString());
  }

  /** Reads some predicates' statements, and lists no other's files. */
  public Dataset<Row> statements(List<GraphVersion.Predicate> predicates) {
    if (predicates.isEmpty()) {
      return spark.createDataFrame(List.<Row>of(), STATEMENTS);
    }
    return listed.computeIfAbsent(
        predicates,
        unused ->
            spark
                .read()
                .schema(STATEMENTS)
                .parquet(
                    predicates.stream()
                        .map(each -> new Path(folder, "statements/p=" + each.key()).toString())
                        .toArray(String[]::new)));
  }

  /** Returns those of some terms that are predicates. */
  public List<GraphVersion.Predicate> predicates(Collection<String> terms) {
    return manifest.predicates().stream().filter(each -> terms.contains(each.term())).toList();
  }

  /** Returns what a stored term is joined on, given its key: that, unless two terms share one. */
  public Column identity(Column key, Column term) {
    return manifest.uniqueKeys() ? key : TermText.folded(term);
  }

  public Column identity(Column term) {
    return identity(TermText.key(term), term);
  }

  /** Tests a stored term against a constant, in a way that Parquet's statistics can help with. */
  public static Column is(Column key, Column term, String constant) {
    return key.equalTo(TermText.key(lit(constant)))
        .and(
            constant.startsWith("@")
                ? TermText.folded(term).equalTo(TermText.folded(lit(constant)))
                : term.equalTo(constant));
  }
}
