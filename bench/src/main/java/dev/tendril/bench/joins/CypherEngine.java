package dev.tendril.bench.joins;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A database in this process that takes Cypher. */
public interface CypherEngine {
  /** Runs a statement as one transaction, and returns its first column as text. */
  List<String> run(String statement, Map<String, Object> parameters);

  /** A peer, which first gets a copy of the graph. */
  interface Peer extends CypherEngine {
    /** Takes files with the lines {@code id,label} and {@code source,type,target}. */
    void load(Path nodes, Path edges, Path folder) throws IOException;

    /** Runs a query as {@link #run} does, or returns nothing if it had to be stopped. */
    Optional<List<String>> runFor(Duration limit, String query);

    void awaitIndexes();

    void close();
  }
}
