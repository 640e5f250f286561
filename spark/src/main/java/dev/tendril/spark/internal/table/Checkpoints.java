package dev.tendril.spark.internal.table;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Keeps tables that later rounds read, as files. They outlive an executor, have no lineage to grow,
 * and tell Spark their size, so that it broadcasts a small frontier.
 */
public final class Checkpoints implements AutoCloseable {
  private final SparkSession spark;
  private final Path folder;
  private final AtomicLong saved = new AtomicLong();

  /** A table that has been written. */
  public record Saved(Dataset<Row> rows, long count, String path) {}

  /** Takes the folder to use on a cluster that has no checkpoint directory. */
  public Checkpoints(SparkSession spark, Path shared) {
    this.spark = spark;
    var chosen = spark.sparkContext().getCheckpointDir();
    Path parent =
        chosen.isDefined()
            ? new Path(chosen.get())
            : spark.sparkContext().isLocal()
                ? new Path(new File(System.getProperty("java.io.tmpdir")).toURI())
                : shared;
    folder = new Path(parent, "tendril-scratch-" + UUID.randomUUID());
  }

  public String newPath() {
    return new Path(folder, "t" + saved.incrementAndGet()).toString();
  }

  public Saved save(Dataset<Row> rows) {
    String path = newPath();
    rows.write().parquet(path);
    Dataset<Row> read = spark.read().schema(rows.schema()).parquet(path);
    return new Saved(read, read.select().queryExecution().toRdd().count(), path);
  }

  /** Reads several tables of one schema as one. */
  public Dataset<Row> all(List<Saved> tables) {
    return spark
        .read()
        .schema(tables.get(0).rows().schema())
        .parquet(tables.stream().map(Saved::path).toArray(String[]::new));
  }

  @Override
  public void close() {
    try {
      if (saved.get() > 0) {
        folder.getFileSystem(spark.sparkContext().hadoopConfiguration()).delete(folder, true);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
