package dev.tendril.reasoning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.engine.Tendril;
import dev.tendril.engine.rdf4j.TendrilSail;
import java.io.IOException;
import java.io.StringReader;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.shacl.ShaclSail;
import org.eclipse.rdf4j.sail.shacl.ShaclSailValidationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RDF4J's validator on our Sail, with the gaps that the manual lists. */
class ShaclTest {
  private static final String PREFIXES =
      Stores.PREFIXES + "PREFIX sh: <http://www.w3.org/ns/shacl#>\n";

  private static boolean accepts(String shape, String data, IsolationLevels level)
      throws IOException {
    try (Tendril db = Tendril.inMemory()) {
      SailRepository repository = new SailRepository(new ShaclSail(new TendrilSail(db)));
      try (RepositoryConnection connection = repository.getConnection()) {
        connection.add(
            new StringReader(
                PREFIXES + ":Shape a sh:NodeShape ; sh:targetClass :Person ; " + shape + " ."),
            RDFFormat.TURTLE,
            RDF4J.SHACL_SHAPE_GRAPH);
        connection.begin(level);
        connection.add(
            new StringReader(PREFIXES + ":ada a :Person ; " + data + " ."), RDFFormat.TURTLE);
        try {
          connection.commit();
        } catch (RepositoryException e) {
          assertThat(e).hasCauseInstanceOf(ShaclSailValidationException.class);
          connection.rollback();
        }
        return !Stores.rows(db, "SELECT * { :ada a :Person }").isEmpty();
      } finally {
        repository.shutDown();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "READ_COMMITTED", "SNAPSHOT_READ", "SNAPSHOT", "SERIALIZABLE"})
  void invalidCommit_isRefusedAndStoresNothing(IsolationLevels level) throws IOException {
    String shape = "sh:property [ sh:path :age ; sh:minCount 1 ; sh:datatype xsd:integer ]";
    assertThat(accepts(shape, ":age 36", level)).isTrue();
    assertThat(accepts(shape, ":age 'old'", level)).isFalse();
    assertThat(accepts(shape, ":name 'Ada'", level)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sh:xone ( [ sh:class :Cat ] [ sh:class :Dog ] )",
        "sh:property [ sh:path [ sh:zeroOrMorePath :knows ] ; sh:class :Cat ]",
        "sh:property [ sh:path [ sh:oneOrMorePath :knows ] ; sh:class :Cat ]",
        "sh:property [ sh:path [ sh:zeroOrOnePath :knows ] ; sh:class :Cat ]",
        "sh:property [ sh:path :knows ; sh:qualifiedValueShape [ sh:nodeKind sh:IRI ] ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShapesDisjoint true ], [ sh:path :knows ; sh:qualifiedValueShape [ sh:in ( :ben ) ] ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShapesDisjoint true ]"
      })
  void shape_thatRdf4jDoesNotCheck_letsInvalidDataIn(String shape) throws IOException {
    assertThat(accepts(shape, ":knows :ben", IsolationLevels.SNAPSHOT_READ)).isTrue();
  }
}
