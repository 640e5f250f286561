package dev.tendril.bench.joins;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.engine.Graph;
import dev.tendril.engine.Result;
import dev.tendril.engine.Row;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.StoreOptions;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Times both contestants in one process. They take turns, so that a slow minute slows both. */
public final class JoinTrial {
  private static final int TURNS = 3;
  private static final int LEAST_RUNS = 3;

  record Question(String name, String sparql, String sql) {}

  /** Tells answers apart without regard to their order. Every cell is read as text. */
  private record Digest(long rows, long hash) {}

  private JoinTrial() {}

  static List<Question> read(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.isBlank())
        .map(line -> JsonFields.parse(line.getBytes(UTF_8), file.toString()))
        .map(json -> new Question(json.text("name"), json.text("sparql"), json.text("sql")))
        .toList();
  }

  /**
   * Takes a store, its N-Triples, the queries, the tables' script, and the seconds to spend on each
   * query.
   */
  public static void main(String[] arguments) throws Exception {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    try (Tendril db = Tendril.open(Path.of(arguments[0]), StoreOptions.defaults().readOnly());
        Graph graph = db.snapshot();
        Connection duck = DriverManager.getConnection("jdbc:duckdb:", offline)) {
      fill(duck, Path.of(arguments[1]), Files.readString(Path.of(arguments[3])));
      List<Question> questions = read(Path.of(arguments[2]));
      double seconds = Double.parseDouble(arguments[4]);
      for (int i = 0; i < questions.size(); i++) {
        long start = System.nanoTime();
        ask(graph, questions.get(i).sparql);
        long between = System.nanoTime();
        try (PreparedStatement prepared = duck.prepareStatement(questions.get(i).sql)) {
          ask(prepared);
        }
        Processes.report("our first" + i, (double) (between - start) / 1e6);
        Processes.report("their first" + i, (double) (System.nanoTime() - between) / 1e6);
      }
      // Each query is timed in code that has seen all the others, as in an application.
      for (Question question : questions) {
        time(() -> ask(graph, question.sparql), seconds / TURNS, new DoubleArrayList());
      }
      for (int i = 0; i < questions.size(); i++) {
        Question question = questions.get(i);
        try (PreparedStatement prepared = duck.prepareStatement(question.sql)) {
          Report.requireSame(question.name, ask(graph, question.sparql), "DuckDB", ask(prepared));
          DoubleArrayList ours = new DoubleArrayList();
          DoubleArrayList theirs = new DoubleArrayList();
          for (int turn = 0; turn < TURNS; turn++) {
            time(() -> ask(graph, question.sparql), seconds / TURNS / 2, ours);
            time(() -> ask(prepared), seconds / TURNS / 2, theirs);
          }
          Processes.report("ours" + i, Report.median(ours.toDoubleArray()));
          Processes.report("theirs" + i, Report.median(theirs.toDoubleArray()));
        }
      }
    }
  }

  /**
   * Makes a table (s, o) of each file A_B_C.csv beside the triples, or else one of the triples'
   * lines.
   */
  private static void fill(Connection duck, Path triples, String script)
      throws IOException, SQLException {
    try (Statement sql = duck.createStatement();
        Stream<Path> files = Files.list(triples.toAbsolutePath().getParent())) {
      if (script.contains("FROM lines")) {
        sql.execute(
            "CREATE TABLE lines AS FROM read_csv("
                + quoted(triples)
                + ", columns = {'line': 'VARCHAR'}, delim = chr(1), quote = '', escape = '', header = false, auto_detect = false)");
      } else {
        for (Path file :
            files
                .filter(
                    each ->
                        each.getFileName()
                            .toString()
                            .matches("[A-Za-z]+_[A-Za-z]+_[A-Za-z]+\\.csv"))
                .toList()) {
          sql.execute(
              "CREATE TABLE "
                  + file.getFileName().toString().replace(".csv", "")
                  + " AS FROM read_csv("
                  + quoted(file)
                  + ", columns = {'s': 'BIGINT', 'o': 'BIGINT'}, header = false)");
        }
      }
      sql.execute(script);
      sql.execute("ANALYZE");
    }
  }

  private static String quoted(Path file) {
    return "'" + file.toString().replace("'", "''") + "'";
  }

  private static void time(Callable<Digest> query, double seconds, DoubleArrayList milliseconds)
      throws Exception {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (int run = 0; run < LEAST_RUNS || System.nanoTime() < end; run++) {
      long start = System.nanoTime();
      query.call();
      milliseconds.add((double) (System.nanoTime() - start) / 1e6);
    }
  }

  private static Digest ask(Graph graph, String sparql) {
    long rows = 0;
    long sum = 0;
    try (Result result = graph.sparql(sparql)) {
      int width = result.columns().size();
      for (Row row : result) {
        long hash = 0;
        for (int i = 0; i < width; i++) {
          hash = mix(hash, row.text(i));
        }
        rows++;
        sum += hash;
      }
    }
    return new Digest(rows, sum);
  }

  private static Digest ask(PreparedStatement sql) throws SQLException {
    long rows = 0;
    long sum = 0;
    try (ResultSet result = sql.executeQuery()) {
      for (int width = result.getMetaData().getColumnCount(); result.next(); rows++) {
        long hash = 0;
        for (int i = 1; i <= width; i++) {
          hash = mix(hash, Objects.requireNonNullElse(result.getString(i), ""));
        }
        sum += hash;
      }
    }
    return new Digest(rows, sum);
  }

  private static long mix(long hash, String cell) {
    return HashCommon.mix(hash + cell.hashCode());
  }
}
