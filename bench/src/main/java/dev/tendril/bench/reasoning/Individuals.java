package dev.tendril.bench.reasoning;

import dev.tendril.bench.Processes;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Iri;
import java.nio.file.Path;
import java.util.Random;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.inferencer.fc.SchemaCachingRDFSInferencer;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/**
 * Adds individuals, each with a class four levels down a tree and one edge, and infers by RDFS. The
 * inferencer works while statements are added, so adding is timed on both sides.
 */
public final class Individuals {
  private static final String EX = "http://example.org/";
  private static final int CLASSES = 1 + 4 + 16 + 64 + 256;
  private static final int LEAVES = 256;
  private static final String COUNT =
      "SELECT (COUNT(*) AS ?n) { ?x ?p ?y FILTER (STRSTARTS(STR(?x), '"
          + EX
          + "i') && STRSTARTS(STR(?y), '"
          + EX
          + "')) }";

  private interface Receiver {
    void accept(String subject, String predicate, String object);
  }

  private Individuals() {}

  /** Takes the number of individuals, and for Tendril a folder. */
  public static void main(String[] arguments) {
    int count = Integer.parseInt(arguments[0]);
    // The first round only warms up.
    for (boolean timed : new boolean[] {false, true}) {
      if (arguments.length > 1) {
        onTendril(count, Path.of(arguments[1], timed ? "timed" : "warm-up"), timed);
      } else {
        onRdf4j(count, timed);
      }
      System.gc();
    }
  }

  private static void generate(int count, Receiver out) {
    for (int i = 1; i < CLASSES; i++) {
      out.accept(EX + "C" + i, RDFS.SUBCLASSOF.stringValue(), EX + "C" + (i - 1) / 4);
    }
    out.accept(EX + "reportsTo", RDFS.SUBPROPERTYOF.stringValue(), EX + "knows");
    out.accept(EX + "reportsTo", RDFS.RANGE.stringValue(), EX + "Manager");
    out.accept(EX + "knows", RDFS.DOMAIN.stringValue(), EX + "Person");
    Random random = new Random(1);
    for (int i = 0; i < count; i++) {
      out.accept(
          EX + "i" + i, RDF.TYPE.stringValue(), EX + "C" + (CLASSES - 1 - random.nextInt(LEAVES)));
      out.accept(EX + "i" + i, EX + "reportsTo", EX + "i" + i / 10);
    }
  }

  private static void onTendril(int count, Path folder, boolean timed) {
    try (Tendril db = Tendril.open(folder)) {
      long start = System.nanoTime();
      db.bulkLoad(
          loader ->
              generate(
                  count, (s, p, o) -> loader.addStatement(new Iri(s), new Iri(p), new Iri(o))));
      db.query("CALL reason(profile: rdfs)").close();
      if (timed) {
        Processes.report("seconds", (double) (System.nanoTime() - start) / 1e9);
        Processes.report("answer", db.sparql(COUNT).single().text("n"));
      }
    }
  }

  private static void onRdf4j(int count, boolean timed) {
    // Without the rules that only give rdfs:Resource, which Tendril leaves out too.
    Repository repository =
        new SailRepository(new SchemaCachingRDFSInferencer(new MemoryStore(), false));
    try (RepositoryConnection connection = repository.getConnection()) {
      long start = System.nanoTime();
      connection.begin(IsolationLevels.NONE);
      generate(count, (s, p, o) -> connection.add(iri(s), iri(p), iri(o)));
      connection.commit();
      if (timed) {
        Processes.report("seconds", (double) (System.nanoTime() - start) / 1e9);
        try (var rows = connection.prepareTupleQuery(COUNT).evaluate()) {
          Processes.report("answer", rows.next().getValue("n").stringValue());
        }
      }
    } finally {
      repository.shutDown();
    }
  }

  private static IRI iri(String text) {
    return SimpleValueFactory.getInstance().createIRI(text);
  }
}
