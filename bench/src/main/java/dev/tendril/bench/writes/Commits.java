package dev.tendril.bench.writes;

import dev.tendril.bench.Processes;
import dev.tendril.engine.Tendril;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Commits one edge at a time, and times all but the first half, which warms up. */
public final class Commits {
  private interface Committer {
    void commit(String source, String target) throws SQLException;
  }

  private Commits() {}

  public static void main(String[] arguments) throws SQLException {
    Path folder = Path.of(arguments[1]);
    int count = Integer.parseInt(arguments[2]);
    if (arguments[0].equals("sqlite")) {
      onSqlite(folder, count);
      return;
    }
    try (Tendril db = Tendril.open(folder)) {
      time(count, (source, target) -> db.write(tx -> tx.addEdge(source, "next", target)));
      Processes.report("answer", db.snapshot().e().count());
    }
  }

  /** The table has no index, although Tendril keeps both directions. */
  private static void onSqlite(Path folder, int count) throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("edges.db"));
        java.sql.Statement statement = db.createStatement()) {
      statement.execute("PRAGMA journal_mode = WAL");
      statement.execute("PRAGMA synchronous = FULL");
      statement.execute("CREATE TABLE edge (source TEXT, predicate TEXT, target TEXT)");
      try (PreparedStatement insert =
          db.prepareStatement("INSERT INTO edge VALUES (?, 'next', ?)")) {
        time(
            count,
            (source, target) -> {
              insert.setString(1, source);
              insert.setString(2, target);
              insert.executeUpdate();
            });
      }
      try (ResultSet rows = statement.executeQuery("SELECT count(*) FROM edge")) {
        Processes.report("answer", rows.next() ? rows.getLong(1) : 0);
      }
    }
  }

  private static void time(int count, Committer committer) throws SQLException {
    long start = 0;
    for (int i = 0; i < 2 * count; i++) {
      start = i == count ? System.nanoTime() : start;
      committer.commit("n" + i, "n" + (i + 1));
    }
    Processes.report("seconds", (double) (System.nanoTime() - start) / 1e9 / count);
  }
}
