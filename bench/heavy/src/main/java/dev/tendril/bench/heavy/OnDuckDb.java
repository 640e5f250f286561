package dev.tendril.bench.heavy;

import static java.util.Objects.requireNonNull;

import dev.tendril.bench.taxonomy.Contestant;
import dev.tendril.bench.taxonomy.Taxonomy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** DuckDB, filled from the table and asked in recursive SQL over integer keys. */
public final class OnDuckDb implements Contestant {
  private @Nullable Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  @Override
  public void load(Taxonomy taxonomy, Path folder) throws IOException, SQLException {
    open(taxonomy, Files.createDirectories(folder));
    try (Statement sql = requireNonNull(connection).createStatement()) {
      sql.execute(
          "CREATE TABLE taxon (id INTEGER, iri TEXT, parent INTEGER, rank TEXT, label TEXT)");
      sql.execute(
          "COPY taxon FROM '" + taxonomy.table() + "' (DELIMITER '\t', HEADER false, QUOTE '')");
      sql.execute("CREATE INDEX by_iri ON taxon (iri)");
      sql.execute("CHECKPOINT");
    }
  }

  @Override
  public void open(Taxonomy taxonomy, Path folder) throws SQLException {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    connection =
        DriverManager.getConnection("jdbc:duckdb:" + folder.resolve("taxonomy.db"), offline);
  }

  private long ask(String sql, String... parameters) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = requireNonNull(connection).prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < parameters.length; i++) {
      statement.setString(i + 1, parameters[i]);
    }
    try (ResultSet rows = statement.executeQuery()) {
      return rows.next() ? rows.getLong(1) : -1;
    }
  }

  @Override
  public String parent(String taxon) throws SQLException {
    return Taxonomy.OBO + ask("SELECT parent FROM taxon WHERE iri = ?", taxon);
  }

  /** All taxa go in one query, which is by far DuckDB's best way. */
  @Override
  public long ancestors(List<String> taxa) throws SQLException {
    return ask(
        "WITH RECURSIVE above(id) AS (SELECT parent FROM taxon"
            + " JOIN (SELECT unnest(string_split(?, ' ')) AS iri) USING (iri)"
            + " UNION ALL SELECT parent FROM above JOIN taxon USING (id) WHERE parent IS NOT NULL)"
            + " SELECT count(*) FROM above",
        String.join(" ", taxa));
  }

  private static String below(String name) {
    return ("%1$s(id) AS (SELECT id FROM taxon WHERE parent = (SELECT id FROM taxon WHERE iri = ?)"
            + " UNION ALL SELECT taxon.id FROM taxon JOIN %1$s ON parent = %1$s.id)")
        .formatted(name);
  }

  @Override
  public long descendants(String taxon) throws SQLException {
    return ask("WITH RECURSIVE " + below("kinds") + " SELECT count(*) FROM kinds", taxon);
  }

  @Override
  public long setQuery() throws SQLException {
    return ask(
        "WITH RECURSIVE "
            + below("animals")
            + ", "
            + below("arthropods")
            + " SELECT count(*) FROM animals JOIN taxon USING (id) ANTI JOIN arthropods USING (id)"
            + " WHERE rank = 'species'",
        Taxonomy.METAZOA,
        Taxonomy.ARTHROPODA);
  }

  @Override
  public void close() throws IOException {
    try {
      requireNonNull(connection).close();
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }
}
