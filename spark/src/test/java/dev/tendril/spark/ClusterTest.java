package dev.tendril.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.importers.ImportOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterTest {
  @Test
  void closure_survivesTheLossOfAnExecutor(@TempDir Path folder)
      throws IOException, TimeoutException {
    assumeTrue(System.getenv("SPARK_HOME") != null, "the build sets SPARK_HOME");
    Path home = Path.of(System.getenv("SPARK_HOME"));
    Files.createDirectories(home.resolve("jars"));
    Files.writeString(home.resolve("RELEASE"), "");
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "source,predicate,target\na,p,b\nb,p,c\nc,p,a\nd,p,a\n");
    String tables = folder.resolve("graph").toString();
    SparkGraph.load(Twins.spark(), tables, List.of(file.toString()), ImportOptions.defaults());
    Twins.spark().stop();
    SparkSession spark =
        Twins.onLoopback()
            .master("local-cluster[2,1,1024]")
            .config("spark.master.rest.enabled", "false")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
            .getOrCreate();
    AtomicInteger tasks = new AtomicInteger();
    Set<String> lost = ConcurrentHashMap.newKeySet();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskStart(SparkListenerTaskStart start) {
                if (tasks.incrementAndGet() == 8) {
                  ProcessHandle.current()
                      .children()
                      .filter(
                          child ->
                              String.join(" ", arguments(child))
                                  .contains("--executor-id " + start.taskInfo().executorId() + " "))
                      .forEach(ProcessHandle::destroyForcibly);
                }
              }

              @Override
              public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
                lost.add(removed.executorId());
              }
            });
    try (SparkGraph graph = SparkGraph.open(spark, tables)) {
      assertThat(Twins.rows(graph.query("V(a).Out(p+).OrderBy(node)")))
          .containsExactly(List.of("a"), List.of("b"), List.of("c"));
      spark.sparkContext().listenerBus().waitUntilEmpty();
      assertThat(lost).hasSize(1);
    } finally {
      spark.stop();
    }
  }

  /** Java cuts a process's arguments short, and an executor's class path comes before its id. */
  private static List<String> arguments(ProcessHandle process) {
    try {
      return List.of(
          Files.readString(Path.of("/proc/" + process.pid() + "/cmdline")).split("\0", -1));
    } catch (IOException e) {
      return List.of(process.info().arguments().orElse(new String[0]));
    }
  }
}
