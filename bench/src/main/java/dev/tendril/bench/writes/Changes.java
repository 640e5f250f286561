package dev.tendril.bench.writes;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.taxonomy.Taxonomy;
import dev.tendril.engine.Graph;
import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.Tendril;
import dev.tendril.engine.Transaction;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreOptions;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Imports the taxonomy, and changes it in several ways, all in one warm JVM. */
public final class Changes {
  private static final int ROUNDS = 3;
  private static final int LOOKUPS = 50_000;

  private static final List<GarbageCollectorMXBean> COLLECTORS =
      ManagementFactory.getGarbageCollectorMXBeans();

  private Changes() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    Path triples = Path.of(arguments[1]);
    int commits = Integer.parseInt(arguments[2]);
    Path more = hundredth(triples, folder.resolve("more.nt"));
    Map<String, double[]> figures = new HashMap<>();
    // The first round only warms up.
    for (int round = 0; round <= ROUNDS; round++) {
      int place = Math.max(0, round - 1);
      try (Tendril db = Tendril.open(folder.resolve("store" + round))) {
        grow(db, triples, more)
            .forEach(
                (name, figure) ->
                    figures.computeIfAbsent(name, unused -> new double[ROUNDS])[place] = figure);
      }
    }
    figures.forEach((name, rounds) -> Processes.report(name, Report.median(rounds)));
    try (Tendril db = Tendril.open(folder.resolve("store0"))) {
      lookUp(db);
      commitFromThreads(db, commits / 25);
    }
    // Without the disk's sync, whatever a commit waits for is Tendril's own work.
    try (Tendril db =
        Tendril.open(folder.resolve("store1"), StoreOptions.defaults().withRelaxedSync())) {
      commit(db, "warm", commits / 10);
      double[] slowest = commit(db, "event", commits);
      Processes.report("slowest commit", slowest[0]);
      Processes.report("slowest but for collection", slowest[1]);
    }
  }

  /** Writes the first hundredth of the statements again, with taxa and texts of their own. */
  private static Path hundredth(Path triples, Path file) throws IOException {
    try (Stream<String> lines = Files.lines(triples)) {
      return Files.write(
          file,
          lines
              .limit(Taxonomy.at(triples).statements() / 100)
              .map(
                  line ->
                      line.replaceFirst("NCBITaxon_", "NCBITaxon_00").replace("\" .", " II\" ."))
              .toList());
    }
  }

  private static Map<String, Double> grow(Tendril db, Path triples, Path more) {
    double first = secondsOf(() -> db.load(triples));
    long firstBytes = db.bytesOnDisk();
    double second = secondsOf(() -> db.load(more));
    long moreBytes = db.bytesOnDisk() - firstBytes;
    double write = secondsOf(() -> db.query("CALL degrees().Write(in, children)").close());
    Report.requireSame(
        "Write", count(db, "V().Has(children).Count()"), "the nodes", count(db, "V().Count()"));
    return Map.of(
        "first seconds",
        first,
        "first bytes",
        (double) firstBytes,
        "more seconds",
        second,
        "more bytes",
        (double) moreBytes,
        "write seconds",
        write);
  }

  private static long count(Tendril db, String query) {
    return db.query(query).single().longValue("count");
  }

  /** Gives every node a number and a text of its own, and finds nodes by either. */
  private static void lookUp(Tendril db) {
    int nodes = (int) count(db, "V().Count()");
    try (Graph graph = db.snapshot()) {
      db.bulkLoad(
          loader -> {
            for (int id = 0; id < nodes; id++) {
              Node node = graph.nodeAt(id);
              loader.addProperty(node, "serial", id);
              loader.addProperty(node, "tag", "t" + id);
            }
          });
    }
    double[][] seconds = new double[2][7];
    for (int round = 0; round < seconds[0].length; round++) {
      int[] ids = new Random(round).ints(LOOKUPS, 0, nodes).toArray();
      List<List<Node>> found = List.of(new ArrayList<>(), new ArrayList<>());
      seconds[0][round] = find(db, "serial", Arrays.stream(ids).boxed().toList(), found.get(0));
      seconds[1][round] =
          find(db, "tag", Arrays.stream(ids).mapToObj(id -> "t" + id).toList(), found.get(1));
      Report.requireSame("Look-up", found.get(0), "the look-up by text", found.get(1));
    }
    Processes.report("by number", Report.median(seconds[0]) / LOOKUPS);
    Processes.report("by text", Report.median(seconds[1]) / LOOKUPS);
  }

  private static double find(Tendril db, String property, List<?> values, List<Node> found) {
    PreparedQuery query = PreparedQuery.of("V().Has(" + property + ", $value)");
    return secondsOf(
        () ->
            values.forEach(
                value -> found.add(db.query(query, Map.of("value", value)).single().node("node"))));
  }

  private static void commitFromThreads(Tendril db, int commits) {
    double[][] seconds = new double[2][7];
    for (int round = 0; round < seconds[0].length; round++) {
      seconds[0][round] = secondsOf(together(db, "one" + round, 1, commits));
      seconds[1][round] = secondsOf(together(db, "eight" + round, 8, commits / 8));
    }
    Processes.report("one thread", Report.median(seconds[0]) / commits);
    Processes.report("eight threads", Report.median(seconds[1]) / commits);
  }

  private static Runnable together(Tendril db, String name, int threads, int each) {
    IntFunction<Runnable> work =
        thread ->
            () ->
                IntStream.range(0, each)
                    .forEach(
                        i ->
                            db.write(
                                tx -> tx.addEdge(name + thread, "next", name + thread + "-" + i)));
    return () ->
        IntStream.range(0, threads)
            .mapToObj(
                thread ->
                    CompletableFuture.runAsync(
                        work.apply(thread), task -> new Thread(task).start()))
            .toList()
            .forEach(CompletableFuture::join);
  }

  /**
   * Returns the seconds of the slowest commit, with and without the pauses of the garbage
   * collector.
   */
  private static double[] commit(Tendril db, String name, int count) {
    double[] slowest = {0, 0};
    for (int i = 0; i < count; i++) {
      int number = i;
      Consumer<Transaction> event =
          tx -> {
            tx.addEdge(name + number, "by", "user" + number % 1000).set("at", number);
            tx.setProperty(name + number, "note", "text " + number);
            tx.setProperty(name + number, "amount", number);
          };
      long paused = millisecondsPaused();
      double seconds = secondsOf(() -> db.write(event));
      slowest[0] = Math.max(slowest[0], seconds);
      slowest[1] = Math.max(slowest[1], seconds - (double) (millisecondsPaused() - paused) / 1e3);
    }
    return slowest;
  }

  private static long millisecondsPaused() {
    return COLLECTORS.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum();
  }

  private static double secondsOf(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
