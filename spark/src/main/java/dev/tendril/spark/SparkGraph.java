package dev.tendril.spark;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.answer.BoundQuery;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.cypher.CypherText;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.naming.Scripts;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.sparql.SparqlText;
import dev.tendril.engine.internal.traversal.Traversal;
import dev.tendril.importers.ImportOptions;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.spark.internal.query.Answers;
import dev.tendril.spark.internal.table.Checkpoints;
import dev.tendril.spark.internal.table.GraphTables;
import dev.tendril.spark.internal.table.GraphVersion;
import dev.tendril.spark.internal.table.Imports;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Prefixes;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * One version of a graph in Parquet tables, which Spark queries. Any thread may use it. Closing it
 * deletes the checkpoints that its results read.
 *
 * <p>A query's closures and algorithms run when it is given, and the rest when its result is read.
 * What Spark cannot run is refused with a {@code QueryException} before any job starts.
 */
public final class SparkGraph implements AutoCloseable {
  private final GraphTables tables;
  private final Checkpoints checkpoints;

  private SparkGraph(GraphTables tables, Checkpoints checkpoints) {
    this.tables = tables;
    this.checkpoints = checkpoints;
  }

  /** Opens the newest version in a folder of any Hadoop file system. */
  public static SparkGraph open(SparkSession spark, String folder) {
    Path path = new Path(folder);
    GraphVersion manifest =
        TaskFailures.unwrapped(
            () ->
                GraphVersion.read(
                    path.getFileSystem(spark.sparkContext().hadoopConfiguration()), path));
    if (manifest == null) {
      throw new TendrilException(
          folder + " holds no graph's tables. Import files or a store into it first.");
    }
    return new SparkGraph(new GraphTables(spark, path, manifest), new Checkpoints(spark, path));
  }

  /** Creates a graph or adds to it. All files land, or none. Returns the readers' notes. */
  public static List<String> load(
      SparkSession spark, String folder, List<String> files, ImportOptions options) {
    return TaskFailures.unwrapped(() -> Imports.ofFiles(spark, new Path(folder), files, options));
  }

  /**
   * Creates the graph in {@code folder}, or adds to it, from a {@code store} that every executor
   * must see at that path.
   */
  public static void loadStore(SparkSession spark, String folder, java.nio.file.Path store) {
    TaskFailures.unwrapped(
        () -> {
          Imports.ofStore(spark, new Path(folder), store.toString());
          return folder;
        });
  }

  /** Returns the table of all statements. */
  public Dataset<Row> statements() {
    return tables.statements(tables.manifest().predicates());
  }

  public SparkResult query(String text) {
    return query(text, Map.of(), QueryOptions.defaults());
  }

  /** Runs a traversal. Of the options, those on printing and on SPARQL's graphs count. */
  public SparkResult query(String text, Map<String, ?> parameters, QueryOptions options) {
    Script script = Scripts.parse(text);
    requireReading(Engine.writes(script), script.mode());
    return run(
        catalog ->
            Traversal.bind(
                script,
                Scope.of(
                    new Run(catalog.snapshot(), script.prefixes(), options), catalog, parameters)));
  }

  public SparkResult sparql(String text) {
    return sparql(text, Map.of(), QueryOptions.defaults());
  }

  public SparkResult sparql(String text, Map<String, ?> parameters, QueryOptions options) {
    SparqlText query =
        SparqlText.of(
            new Prefixes(tables.manifest().prefixes(), tables.manifest().idSpaces()),
            text,
            options);
    requireReading(query.isUpdate(), query.request().mode());
    return run(catalog -> query.bind(catalog, parameters));
  }

  public SparkResult cypher(String text) {
    return cypher(text, Map.of(), QueryOptions.defaults());
  }

  public SparkResult cypher(String text, Map<String, ?> parameters, QueryOptions options) {
    List<CypherText> statements = CypherText.ofScript(text);
    if (statements.size() != 1) {
      throw new TendrilException("Spark takes one statement at a time.");
    }
    CypherText query = statements.get(0);
    requireReading(query.writes(parameters), query.statement().mode());
    return run(
        catalog ->
            query
                .bind(catalog, parameters, options)
                .orElseThrow(() -> Answers.refusal("LOAD CSV, or a statement without RETURN")));
  }

  private static void requireReading(boolean writes, QueryMode mode) {
    if (writes || mode != QueryMode.RUN) {
      throw Answers.refusal(writes ? "a query that writes" : mode.name());
    }
  }

  private SparkResult run(Function<Catalog, BoundQuery> binder) {
    return new SparkResult(TaskFailures.unwrapped(() -> new Answers(tables, checkpoints, binder)));
  }

  @Override
  public void close() {
    checkpoints.close();
  }
}
