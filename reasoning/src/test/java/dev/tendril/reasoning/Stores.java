package dev.tendril.reasoning;

import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Vocabulary;
import java.util.List;

/** Small stores for the tests, from Turtle with the usual prefixes. */
final class Stores {
  static final String PREFIXES =
      "PREFIX : <urn:x:> PREFIX rdf: <%s> PREFIX rdfs: <%s> PREFIX owl: <%s> PREFIX xsd: <%s>\n"
          .formatted(Vocabulary.RDF, Vocabulary.RDFS, Vocabulary.OWL, Vocabulary.XSD);

  private Stores() {}

  static Tendril of(String turtle) {
    Tendril db = Tendril.inMemory();
    db.write(tx -> tx.setPrefix("", "urn:x:"));
    add(db, turtle);
    return db;
  }

  static void add(Tendril db, String turtle) {
    db.sparql(PREFIXES + "INSERT DATA { " + turtle + " }");
  }

  /** Returns a query's rows, each as its cells with spaces between. */
  static List<String> rows(Tendril db, String select) {
    Result result = db.sparql(PREFIXES + select);
    return result.stream()
        .map(row -> String.join(" ", result.columns().stream().map(row::text).toList()))
        .toList();
  }

  /** Returns the inferred statements that have no blank node. */
  static List<String> inferred(Tendril db) {
    return rows(
        db,
        "SELECT ?s ?p ?o { GRAPH <urn:tendril:inferred> { ?s ?p ?o } FILTER (!isBlank(?s) && !isBlank(?o)) }");
  }
}
