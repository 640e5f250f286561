package dev.tendril.spark;

import dev.tendril.cli.Backend;
import dev.tendril.cli.BackendCommands;
import dev.tendril.engine.QueryOptions;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.registry.Importer;
import dev.tendril.spark.internal.query.Answers;
import dev.tendril.storage.CancelledException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The commands of {@code spark/run} and of the jar for {@code spark-submit}. */
public final class SparkMain {
  private SparkMain() {}

  public static void main(String[] args) {
    OnSpark backend = new OnSpark();
    int status;
    try {
      status = BackendCommands.run(backend, args);
    } finally {
      backend.close();
    }
    if (status != 0) {
      System.exit(status);
    }
  }

  private static final class OnSpark implements Backend {
    private @Nullable SparkSession spark;
    private @Nullable SparkGraph opened;
    private volatile boolean late;

    private SparkSession start(@Nullable String master) {
      SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "tendril");
      settings =
          master == null
              ? settings.setIfMissing("spark.master", "local[*]")
              : settings.setMaster(master);
      if (settings.get("spark.master").startsWith("local")) {
        settings
            .setIfMissing("spark.driver.host", "127.0.0.1")
            .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing(
                "spark.sql.shuffle.partitions",
                Integer.toString(4 * Runtime.getRuntime().availableProcessors()));
      }
      spark = SparkSession.builder().config(settings).getOrCreate();
      return spark;
    }

    @Override
    public List<String> load(
        @Nullable String master, String graph, List<String> files, ImportOptions options) {
      SparkSession session = start(master);
      List<String> report = new ArrayList<>();
      Path first = Path.of(files.get(0));
      if (files.size() == 1 && Files.isDirectory(first) && !Importer.isDataFolder(first)) {
        SparkGraph.loadStore(session, graph, first);
      } else {
        report.addAll(SparkGraph.load(session, graph, files, options));
      }
      try (SparkGraph loaded = SparkGraph.open(session, graph)) {
        report.add(
            String.format(
                Locale.ROOT, "%s holds %,d statements.", graph, loaded.statements().count()));
      }
      return report;
    }

    @Override
    public Rows query(
        @Nullable String master,
        String graph,
        String language,
        String text,
        Map<String, Object> parameters,
        QueryOptions options) {
      SparkSession session = start(master);
      SparkGraph source = SparkGraph.open(session, graph);
      opened = source;
      options
          .timeout()
          .ifPresent(
              limit ->
                  CompletableFuture.delayedExecutor(limit.toMillis(), TimeUnit.MILLISECONDS)
                      .execute(
                          () -> {
                            late = true;
                            session.sparkContext().stop();
                          }));
      Answers answers =
          guarded(
                  () ->
                      switch (language) {
                        case "sparql" -> source.sparql(text, parameters, options);
                        case "cypher" -> source.cypher(text, parameters, options);
                        default -> source.query(text, parameters, options);
                      })
              .answers;
      Iterator<List<@Nullable Object>> rows = guarded(answers::values);
      return new Rows(
          answers.names(),
          new Iterator<>() {
            @Override
            public boolean hasNext() {
              return guarded(rows::hasNext);
            }

            @Override
            public List<@Nullable Object> next() {
              return guarded(rows::next);
            }
          },
          answers::print,
          answers.warnings());
    }

    private <T> T guarded(Callable<T> work) {
      try {
        return TaskFailures.unwrapped(work);
      } catch (RuntimeException e) {
        throw late ? new CancelledException("The query ran past its timeout.") : e;
      }
    }

    void close() {
      if (opened != null) {
        opened.close();
      }
      if (spark != null) {
        spark.stop();
      }
    }
  }
}
