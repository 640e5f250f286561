package dev.tendril.spark.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.regexp_replace;

import dev.tendril.importers.ImportOptions;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Store;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** Adds files or a store to a graph. */
public final class Imports {
  /** The setting for how many bytes of input one task reads. */
  public static final String PIECE_BYTES = "spark.tendril.pieceBytes";

  private final SparkSession spark;
  private final VersionWriter writer;
  private final long pieceBytes;
  private final List<Piece> pieces = new ArrayList<>();

  private Imports(SparkSession spark, Path graph) throws IOException {
    this.spark = spark;
    writer = new VersionWriter(spark, graph);
    pieceBytes =
        Math.max(1, Long.parseLong(spark.conf().get(PIECE_BYTES, Long.toString(64L << 20))));
  }

  /** Returns the readers' notes. */
  public static List<String> ofFiles(
      SparkSession spark, Path graph, List<String> files, ImportOptions options)
      throws IOException {
    ShippedOptions shipped = ShippedOptions.of(options);
    Imports imports = new Imports(spark, graph);
    imports.plan(files, options);
    try (Checkpoints scratch = new Checkpoints(spark, graph)) {
      return imports.run(shipped, scratch.newPath());
    }
  }

  public static void ofStore(SparkSession spark, Path graph, String folder) throws IOException {
    VersionWriter writer = new VersionWriter(spark, graph);
    try (Store store = StoreDataSource.open(folder)) {
      Prefixes prefixes = store.snapshot().prefixes();
      writer.declare(prefixes.declared(), prefixes.idSpaces());
    }
    Dataset<Row> rows =
        spark
            .read()
            .format(StoreDataSource.class.getName())
            .option("nodes", true)
            .load(folder)
            .withColumn(
                "position", col("position").plus(writer.firstPiece() << Piece.POSITION_BITS))
            .withColumn("once", not(col("edge")));
    if (writer.firstPiece() > 0) {
      // Labels of blank nodes mean nothing outside their store.
      for (String end : List.of("subject", "object", "graph")) {
        rows = rows.withColumn(end, regexp_replace(col(end), "^_", "_p" + writer.firstPiece()));
      }
    }
    writer.add(rows, 1);
  }

  private void plan(List<String> files, ImportOptions options) throws IOException {
    List<String> together = new ArrayList<>();
    List<FileStatus> apart = new ArrayList<>();
    long bytes = 0;
    for (String file : files) {
      FileSystem system = new Path(file).getFileSystem(spark.sparkContext().hadoopConfiguration());
      if (!system.exists(new Path(file))) {
        throw new TendrilException(file + " does not exist.");
      }
      FileStatus status = system.getFileStatus(new Path(file));
      together.add(status.getPath().toString());
      bytes += system.getContentSummary(status.getPath()).getLength();
      apart.add(status);
    }
    // Files that are read together can use each other's ids and prefixes.
    if (bytes <= pieceBytes) {
      add(together, 0, -1, next());
      return;
    }
    for (int i = 0; i < apart.size(); i++) {
      FileStatus file = apart.get(i);
      FileSystem system = file.getPath().getFileSystem(spark.sparkContext().hadoopConfiguration());
      if (file.isDirectory()) {
        if (file.getPath().getName().contains("=")) {
          throw new TendrilException(
              file.getPath()
                  + " has a column in its name, which a file by itself would lose. Raise "
                  + PIECE_BYTES
                  + " above the input's size.");
        }
        Arrays.stream(system.listStatus(file.getPath()))
            .filter(
                each ->
                    !each.getPath().getName().matches("[._].*")
                        && (each.isDirectory() || each.getLen() > 0))
            .sorted()
            .forEach(apart::add);
        continue;
      }
      long first = next();
      List<String> one = List.of(file.getPath().toString());
      if (!hasLines(file, system, options)) {
        add(one, 0, -1, first);
        continue;
      }
      for (long from = 0; from < file.getLen(); from += pieceBytes) {
        add(one, from, Math.min(file.getLen(), from + pieceBytes), first);
      }
    }
  }

  /** Tells whether a file is N-Triples or N-Quads in which a byte 10 ends a line. */
  private static boolean hasLines(FileStatus file, FileSystem system, ImportOptions options)
      throws IOException {
    if (!file.getPath().getName().matches("(?i).*\\.n[tq]")
        || options.format().isPresent()
        || options.encoding().isPresent()) {
      return false;
    }
    try (InputStream in = system.open(file.getPath())) {
      return new String(in.readNBytes(4), UTF_8).matches("\uFEFF?[<_#\\s][^\\x00]*");
    }
  }

  private long next() {
    return writer.firstPiece() + pieces.size();
  }

  private void add(List<String> files, long from, long to, long firstOfFile) {
    pieces.add(new Piece(next(), firstOfFile, files, from, to));
  }

  private List<String> run(ShippedOptions options, String staging) throws IOException {
    SerializableConfiguration hadoop =
        new SerializableConfiguration(spark.sparkContext().hadoopConfiguration());
    Map<String, String> prefixes = writer.prefixes();
    Dataset<Row> rows =
        spark.createDataFrame(
            JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(pieces, Math.max(1, pieces.size()))
                .flatMap(piece -> piece.read(options, prefixes, hadoop.value())),
            GraphTables.RAW.add("once", "boolean"));
    rows.write().parquet(staging);
    Dataset<Row> staged = spark.read().schema(rows.schema()).parquet(staging);
    List<String> notes = new ArrayList<>();
    for (Row fact :
        staged
            .where(col("once").isNull())
            .groupBy("subject", "predicate", "object")
            .agg(min("position").as("piece"))
            .orderBy("piece")
            .collectAsList()) {
      switch (fact.getString(0)) {
        case Piece.PREFIX -> writer.declare(Map.of(fact.getString(1), fact.getString(2)), Set.of());
        case Piece.ID_SPACE -> writer.declare(Map.of(), Set.of(fact.getString(1)));
        default -> notes.add(fact.getString(1));
      }
    }
    writer.add(staged.where(col("once").isNotNull()), pieces.size());
    return notes;
  }
}
