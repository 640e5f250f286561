package dev.tendril.bench.taxonomy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One system's way to hold the taxonomy and answer the queries. All take and give IRIs. */
public interface Contestant extends AutoCloseable {
  /** Reads the input into an empty folder, durably if the system is durable, and stays open. */
  void load(Taxonomy taxonomy, Path folder) throws Exception;

  /** Opens what {@link #load} left. A system that keeps nothing loads again. */
  default void open(Taxonomy taxonomy, Path folder) throws Exception {
    load(taxonomy, folder);
  }

  String parent(String taxon) throws Exception;

  /** Sums the counts of each taxon's ancestors. */
  long ancestors(List<String> taxa) throws Exception;

  long descendants(String taxon) throws Exception;

  /** Counts the species under Metazoa that are not under Arthropoda. */
  long setQuery() throws Exception;

  @Override
  void close() throws IOException;
}
