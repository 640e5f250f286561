package dev.tendril.bench.joins;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.engine.Result;
import dev.tendril.engine.Row;
import dev.tendril.engine.Tendril;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Times Cypher in Tendril and in Neo4j, in one process, and Tendril's SPARQL for the same joins.
 */
public final class CypherTrial {
  /** The peer is stopped after this long, which then counts as its time. */
  static final Duration PATIENCE = Duration.ofSeconds(20);

  private static final int BATCH = 1000;
  private static final int TURNS = 3;

  /** The compiler needs this long for the writes of both engines. */
  private static final int WARM_UP_TURNS = 6;

  record Question(String name, String sparql, String cypher) {}

  private CypherTrial() {}

  static List<Question> read(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> line.contains("\"cypher\""))
        .map(line -> JsonFields.parse(line.getBytes(UTF_8), file.toString()))
        .map(json -> new Question(json.text("name"), json.text("sparql"), json.text("cypher")))
        .toList();
  }

  /**
   * Takes a store, the queries, a folder for the peer, the seconds to spend on each query, and how
   * many nodes to merge.
   */
  public static void main(String[] arguments) throws Exception {
    CypherEngine.Peer peer =
        Class.forName("dev.tendril.bench.heavy.CypherOnNeo4j")
            .asSubclass(CypherEngine.Peer.class)
            .getConstructor()
            .newInstance();
    try (Tendril db = Tendril.open(Path.of(arguments[0]))) {
      copy(db, peer, Files.createDirectories(Path.of(arguments[2])));
      CypherEngine ours = (statement, parameters) -> firstColumn(db.cypher(statement, parameters));
      double seconds = Double.parseDouble(arguments[3]);
      joins(read(Path.of(arguments[1])), db, ours, peer, seconds);
      int count = Integer.parseInt(arguments[4]);
      double[][] merges = new double[2][TURNS];
      double[][] lookups = new double[2][TURNS];
      for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
        String label = "Item" + (turn + WARM_UP_TURNS);
        for (int side = 0; side < 2; side++) {
          CypherEngine engine = side == 0 ? ours : peer;
          engine.run("CREATE INDEX FOR (n:" + label + ") ON (n.code)", Map.of());
          peer.awaitIndexes();
          merges[side][Math.max(0, turn)] = merge(engine, label, count);
          lookups[side][Math.max(0, turn)] = lookUp(engine, label, count);
        }
      }
      for (int side = 0; side < 2; side++) {
        Processes.report("merge" + side, Report.median(merges[side]));
        Processes.report("lookup" + side, Report.median(lookups[side]));
      }
    } finally {
      peer.close();
    }
  }

  private static List<String> firstColumn(Result result) {
    List<String> cells = new ArrayList<>(1);
    for (Row row : result) {
      cells.add(row.text(0));
    }
    return cells;
  }

  private static void copy(Tendril db, CypherEngine.Peer peer, Path folder) throws IOException {
    Path nodes = folder.resolve("nodes.csv");
    Path edges = folder.resolve("edges.csv");
    Files.write(
        nodes,
        firstColumn(
            db.cypher(
                "MATCH (n) WHERE NOT ()-[:type]->(n) RETURN id(n) + ',' + reduce(s = '', l IN labels(n) | l + ';' + s)")));
    Files.write(
        edges,
        firstColumn(
            db.cypher(
                "MATCH (a)-[r]->(b) WHERE type(r) <> 'type' RETURN id(a) + ',' + type(r) + ',' + id(b)")));
    peer.load(nodes, edges, folder);
  }

  private static void joins(
      List<Question> questions,
      Tendril db,
      CypherEngine ours,
      CypherEngine.Peer peer,
      double seconds) {
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < questions.size(); i++) {
        Question question = questions.get(i);
        Supplier<List<String>> cypher = () -> ours.run(question.cypher, Map.of());
        Supplier<List<String>> sparql = () -> firstColumn(db.sparql(question.sparql));
        DoubleArrayList[] times = {
          new DoubleArrayList(), new DoubleArrayList(), new DoubleArrayList()
        };
        for (int turn = 0; turn < TURNS; turn++) {
          time(cypher, seconds / TURNS / 4, times[0]);
          time(sparql, seconds / TURNS / 4, times[1]);
        }
        // The first pass only warms up. It spares the peer's slow queries, whose own run is long
        // enough for that.
        Supplier<List<String>> theirs = () -> peer.run(question.cypher, Map.of());
        if (pass == 1) {
          Report.requireSame(question.name, cypher.get(), "SPARQL", sparql.get());
          long start = System.nanoTime();
          Optional<List<String>> answer = peer.runFor(PATIENCE, question.cypher);
          times[2].add((double) Math.min(System.nanoTime() - start, PATIENCE.toNanos()) / 1e6);
          answer.ifPresent(rows -> Report.requireSame(question.name, cypher.get(), "Neo4j", rows));
          Processes.report("stopped" + i, answer.isEmpty() ? 1 : 0);
          if (times[2].getDouble(0) < 5000) {
            time(theirs, seconds, new DoubleArrayList());
            times[2].clear();
            time(theirs, seconds, times[2]);
          }
          for (int side = 0; side < times.length; side++) {
            Processes.report("join" + i + "." + side, Report.median(times[side].toDoubleArray()));
          }
        }
      }
    }
  }

  private static List<String> time(
      Supplier<List<String>> query, double seconds, DoubleArrayList milliseconds) {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    List<String> answer;
    do {
      long start = System.nanoTime();
      answer = query.get();
      milliseconds.add((double) (System.nanoTime() - start) / 1e6);
    } while (System.nanoTime() < end);
    return answer;
  }

  /**
   * Returns the milliseconds for {@code count} rows, of which every fifth finds an earlier row's
   * node.
   */
  private static double merge(CypherEngine engine, String label, int count) {
    long start = System.nanoTime();
    for (int from = 0; from < count; from += BATCH) {
      List<Map<String, Object>> rows =
          IntStream.range(from, from + BATCH)
              .map(i -> i % 5 == 4 ? i / 10 * 5 : i)
              .mapToObj(i -> Map.<String, Object>of("code", label + "-" + i, "size", (long) i))
              .toList();
      engine.run(
          "UNWIND $rows AS row MERGE (n:"
              + label
              + " {code: row.code}) ON CREATE SET n.size = row.size",
          Map.of("rows", rows));
    }
    double milliseconds = (double) (System.nanoTime() - start) / 1e6;
    Report.requireSame(
        "MERGE",
        List.of(Integer.toString(count / 5 * 4)),
        "a count",
        engine.run("MATCH (n:" + label + ") RETURN count(*)", Map.of()));
    return milliseconds;
  }

  /** Returns the mean microseconds of a look-up. */
  private static double lookUp(CypherEngine engine, String label, int count) {
    String statement = "MATCH (n:" + label + " {code: $code}) RETURN n.size";
    Random random = new Random(1);
    long start = System.nanoTime();
    for (int i = 0; i < count; i++) {
      int wanted = random.nextInt(count / 5) * 5;
      Report.requireSame(
          "A look-up",
          List.of(Integer.toString(wanted)),
          "an engine",
          engine.run(statement, Map.of("code", label + "-" + wanted)));
    }
    return (double) (System.nanoTime() - start) / 1e3 / count;
  }
}
