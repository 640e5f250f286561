package dev.tendril.bench.heavy;

import static java.util.Objects.requireNonNull;

import dev.tendril.bench.joins.CypherEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4j.cli.AdminTool;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;

/** Embedded Neo4j, filled by its bulk importer and asked in Cypher. */
public final class CypherOnNeo4j implements CypherEngine.Peer {
  private @Nullable DatabaseManagementService service;
  private @Nullable GraphDatabaseService database;

  @Override
  public void load(Path nodes, Path edges, Path folder) throws IOException {
    Path settings = Files.createDirectories(folder.resolve("conf"));
    Files.writeString(settings.resolve("neo4j.conf"), "dbms.usage_report.enabled=false\n");
    Path nodeHeader = Files.writeString(folder.resolve("nodes"), ":ID,:LABEL\n");
    Path edgeHeader = Files.writeString(folder.resolve("edges"), ":START_ID,:TYPE,:END_ID\n");
    int status =
        AdminTool.execute(
            new ExecutionContext(folder, settings),
            "database",
            "import",
            "full",
            "--id-type=integer",
            "--report-file=" + folder.resolve("report"),
            "--nodes=" + nodeHeader + "," + nodes,
            "--relationships=" + edgeHeader + "," + edges);
    if (status != 0) {
      throw new IOException("Neo4j's importer ended with status " + status);
    }
    service = OnNeo4j.start(folder);
    database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
  }

  @Override
  public List<String> run(String statement, Map<String, Object> parameters) {
    return requireNonNull(database)
        .executeTransactionally(statement, parameters, CypherOnNeo4j::firstColumn);
  }

  @Override
  public Optional<List<String>> runFor(Duration limit, String query) {
    long start = System.nanoTime();
    try {
      return Optional.of(
          requireNonNull(database)
              .executeTransactionally(query, Map.of(), CypherOnNeo4j::firstColumn, limit));
    } catch (RuntimeException e) {
      // Which exception a time-out throws depends on where it strikes.
      if (System.nanoTime() - start < limit.toNanos()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private static List<String> firstColumn(Result result) {
    List<String> cells = new ArrayList<>(1);
    while (result.hasNext()) {
      cells.add(String.valueOf(result.next().get(result.columns().get(0))));
    }
    return cells;
  }

  @Override
  public void awaitIndexes() {
    requireNonNull(database).executeTransactionally("CALL db.awaitIndexes(600)");
  }

  @Override
  public void close() {
    if (service != null) {
      service.shutdown();
    }
  }
}
