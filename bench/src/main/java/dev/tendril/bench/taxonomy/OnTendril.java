package dev.tendril.bench.taxonomy;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.engine.Graph;
import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.PropertyPath;
import dev.tendril.engine.Query;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Neighbors;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.Vocabulary;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tendril's fluent API. */
public class OnTendril implements Contestant {
  private static final PropertyPath PARENT = PropertyPath.of(Vocabulary.SUBCLASS_OF);
  private static final PropertyPath ANCESTOR = PARENT.atLeast(1);

  private @Nullable Tendril db;
  private @Nullable Graph graph;

  /** Tendril's fluent API, with a prepared query string for the look-up. */
  public static final class WithText extends OnTendril {
    private final PreparedQuery query = PreparedQuery.of("V($taxon).Out(is_a)");

    @Override
    public String parent(String taxon) {
      return graph().query(query, Map.of("taxon", new Iri(taxon))).single().node("node").text();
    }
  }

  /**
   * Tendril's fluent API, with a cursor for the look-up, which is the level at which the peers are
   * walked.
   */
  public static final class WithCursor extends OnTendril {
    private @Nullable Adjacency parents;

    @Override
    public void open(Taxonomy taxonomy, Path folder) {
      super.open(taxonomy, folder);
      parents = graph().edges(Taxonomy.PARENT);
    }

    @Override
    public String parent(String taxon) {
      Neighbors row = requireNonNull(parents).outgoing();
      row.moveTo(graph().idOf(new Iri(taxon)));
      return graph().nodeAt(row.get(0)).text();
    }
  }

  final Graph graph() {
    return requireNonNull(graph);
  }

  @Override
  public void load(Taxonomy taxonomy, Path folder) {
    try (Tendril writer = Tendril.open(folder)) {
      writer.load(taxonomy.triples());
    }
    open(taxonomy, folder);
  }

  @Override
  public void open(Taxonomy taxonomy, Path folder) {
    db = Tendril.open(folder, StoreOptions.defaults().readOnly());
    graph = db.snapshot();
  }

  @Override
  public String parent(String taxon) {
    return graph().v(new Iri(taxon)).out(PARENT).terms().get(0).text();
  }

  @Override
  public long ancestors(List<String> taxa) {
    return taxa.stream().mapToLong(taxon -> graph().v(new Iri(taxon)).out(ANCESTOR).count()).sum();
  }

  @Override
  public long descendants(String taxon) {
    return below(taxon).count();
  }

  @Override
  public long setQuery() {
    return below(Taxonomy.METAZOA)
        .has(PropertyPath.of(new Iri(Taxonomy.RANK)), new Iri(Taxonomy.SPECIES))
        .not(below(Taxonomy.ARTHROPODA))
        .count();
  }

  private Query below(String taxon) {
    return graph().v(new Iri(taxon)).in(ANCESTOR);
  }

  @Override
  public void close() {
    requireNonNull(db).close();
  }
}
