package dev.tendril.bench.heavy;

import static java.util.Objects.requireNonNull;

import dev.tendril.bench.taxonomy.Taxonomy;
import dev.tendril.bench.taxonomy.Walker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.cli.AdminTool;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Embedded Neo4j, filled from the table by its bulk importer and read through its Java API. */
public final class OnNeo4j extends Walker<Node> {
  private static final Label TAXON = Label.label("Taxon");
  private static final RelationshipType PARENT = RelationshipType.withName("PARENT");

  private @Nullable DatabaseManagementService service;
  private final ThreadLocal<Transaction> reading =
      ThreadLocal.withInitial(() -> database().beginTx());

  @Override
  public void load(Taxonomy taxonomy, Path folder) throws IOException {
    Path settings = Files.createDirectories(folder.resolve("conf"));
    Files.writeString(settings.resolve("neo4j.conf"), "dbms.usage_report.enabled=false\n");
    Path nodes = Files.writeString(folder.resolve("nodes"), ":ID\tiri\t:IGNORE\trank\tlabel\n");
    Path edges =
        Files.writeString(
            folder.resolve("edges"), ":START_ID\t:IGNORE\t:END_ID\t:IGNORE\t:IGNORE\n");
    int status =
        AdminTool.execute(
            new ExecutionContext(folder, settings),
            "database",
            "import",
            "full",
            "--delimiter=TAB",
            "--id-type=integer",
            "--skip-bad-relationships=true",
            "--report-file=" + folder.resolve("report"),
            "--nodes=Taxon=" + nodes + "," + taxonomy.table(),
            "--relationships=PARENT=" + edges + "," + taxonomy.table());
    if (status != 0) {
      throw new IOException("Neo4j's importer ended with status " + status);
    }
    open(taxonomy, folder);
    database().executeTransactionally("CREATE INDEX FOR (t:Taxon) ON (t.iri)");
    database().executeTransactionally("CALL db.awaitIndexes(600)");
  }

  @Override
  public void open(Taxonomy taxonomy, Path folder) {
    service = start(folder);
  }

  static DatabaseManagementService start(Path folder) {
    return new DatabaseManagementServiceBuilder(folder)
        .setConfig(GraphDatabaseSettings.udc_enabled, false)
        .setConfig(BoltConnector.enabled, false)
        .setConfig(GraphDatabaseSettings.pagecache_memory, 2L << 30)
        .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
        .setConfig(GraphDatabaseSettings.shutdown_transaction_end_timeout, Duration.ZERO)
        .build();
  }

  private GraphDatabaseService database() {
    return requireNonNull(service).database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
  }

  @Override
  protected Node node(String iri) {
    return reading.get().findNode(TAXON, "iri", iri);
  }

  @Override
  protected String iri(Node node) {
    return (String) node.getProperty("iri");
  }

  @Override
  protected void neighbours(Node node, boolean parents, Consumer<Node> visitor) {
    try (var edges =
        node.getRelationships(parents ? Direction.OUTGOING : Direction.INCOMING, PARENT)) {
      edges.forEach(edge -> visitor.accept(parents ? edge.getEndNode() : edge.getStartNode()));
    }
  }

  @Override
  protected boolean isSpecies(Node node) {
    return node.getProperty("rank").equals("species");
  }

  @Override
  public void close() {
    requireNonNull(service).shutdown();
  }
}
