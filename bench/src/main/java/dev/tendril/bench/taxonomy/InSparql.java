package dev.tendril.bench.taxonomy;

import dev.tendril.engine.rdf4j.TendrilSail;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.jspecify.annotations.Nullable;

/** The same SPARQL text on any RDF4J store. */
public abstract class InSparql extends OnSail {
  private static final String PREFIXES =
      "PREFIX taxon: <%s> PREFIX rank: <%s> ".formatted(Taxonomy.OBO, Taxonomy.RANK);

  /** On MemoryStore. */
  public static final class OfMemory extends InSparql {
    @Override
    Sail create(Path folder) {
      return new MemoryStore();
    }

    @Override
    public void open(Taxonomy taxonomy, Path folder) throws IOException {
      load(taxonomy, folder);
    }
  }

  /** On Tendril. */
  public static final class OfTendril extends InSparql {
    @Override
    Sail create(Path folder) {
      return new TendrilSail(folder.toFile());
    }
  }

  private final Map<String, TupleQuery> prepared = new HashMap<>();

  private String ask(String text, @Nullable String taxon) {
    TupleQuery query =
        prepared.computeIfAbsent(text, t -> connection().prepareTupleQuery(PREFIXES + t));
    if (taxon != null) {
      query.setBinding("taxon", node(taxon));
    }
    try (TupleQueryResult rows = query.evaluate()) {
      return rows.next().getValue("answer").stringValue();
    }
  }

  private long count(String pattern, @Nullable String taxon) {
    return Long.parseLong(ask("SELECT (COUNT(?x) AS ?answer) { " + pattern + " }", taxon));
  }

  @Override
  public String parent(String taxon) {
    return ask("SELECT ?answer { ?taxon rdfs:subClassOf ?answer }", taxon);
  }

  @Override
  public long ancestors(List<String> taxa) {
    return taxa.stream().mapToLong(taxon -> count("?taxon rdfs:subClassOf+ ?x", taxon)).sum();
  }

  @Override
  public long descendants(String taxon) {
    return count("?x rdfs:subClassOf+ <" + taxon + ">", null);
  }

  @Override
  public long setQuery() {
    return count(
        "?x rdfs:subClassOf+ taxon:33208 ; rank: taxon:species MINUS { ?x rdfs:subClassOf+ taxon:6656 }",
        null);
  }

  /** Counts the species whose parent is a genus. */
  long join() {
    return count(
        "?genus rank: taxon:genus . ?x rdfs:subClassOf ?genus . ?x rank: taxon:species", null);
  }
}
