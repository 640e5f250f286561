package dev.tendril.reasoning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.engine.Graph;
import dev.tendril.engine.QueryException;
import dev.tendril.engine.Statistics;
import dev.tendril.engine.Tendril;
import dev.tendril.engine.rdf4j.TendrilSail;
import dev.tendril.storage.Monitor;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReasonTest {
  private static final String PETS =
      ":Cat rdfs:subClassOf :Pet . :Pet rdfs:subClassOf :Animal . :tom a :Cat .";

  private static Optional<Statistics.Reasoning> state(Tendril db) {
    try (Graph graph = db.snapshot()) {
      return graph.statistics().reasoning();
    }
  }

  @Test
  void reason_again_replacesWhatNoLongerFollows_andClearRemovesAll() {
    try (Tendril db = Stores.of(PETS)) {
      assertThat(db.query("CALL reason(profile: rdfs)").single())
          .hasToString("{inferred=2, types=2, subclasses=0, passedOver=0}");
      db.sparql("DELETE DATA { :Pet rdfs:subClassOf :Animal }");
      db.query("CALL reason(profile: rdfs)");
      assertThat(Stores.inferred(db)).containsExactly(":tom rdf:type :Pet");
      db.query("CALL reason(profile: rl, trivial: true)");
      assertThat(db.query("CALL reason.clear()").single().longValue("removed")).isGreaterThan(10);
      assertThat(Stores.rows(db, "SELECT * { ?s ?p ?o }")).hasSize(2);
      assertThat(db.query("V().Count()").single().longValue("count")).isEqualTo(3);
      assertThat(state(db)).isEmpty();
    }
  }

  @Test
  void statistics_tellOfEveryWayOfChanging_acrossMergesAndReopening(@TempDir Path folder) {
    List<Consumer<Tendril>> changes =
        List.of(
            db -> db.write(tx -> tx.setProperty("urn:x:tom", "age", 4)),
            db -> db.write(tx -> tx.setProperty("urn:x:tom", "age", 5)),
            db -> db.bulkLoad(loader -> loader.addEdge("a", "to", "b")),
            db -> db.write(tx -> tx.removeNode("a")));
    for (Consumer<Tendril> change : changes) {
      try (Tendril db = Tendril.open(folder)) {
        Stores.add(db, PETS);
        db.query("CALL reason(profile: rdfs)");
        db.write(tx -> tx.setPrefix("ex", "urn:ex:"));
        if (changes.indexOf(change) % 2 == 0) {
          db.compact(Monitor.NONE);
        }
      }
      try (Tendril db = Tendril.open(folder)) {
        assertThat(state(db)).contains(new Statistics.Reasoning("rdfs", 2, true));
        change.accept(db);
        assertThat(state(db)).contains(new Statistics.Reasoning("rdfs", 2, false));
      }
    }
  }

  @Test
  void sail_showsTheResultAsInferred() {
    try (Tendril db = Stores.of(PETS);
        RepositoryConnection connection = new SailRepository(new TendrilSail(db)).getConnection()) {
      db.query("CALL reason(profile: rdfs)");
      for (boolean inferred : List.of(true, false)) {
        TupleQuery types = connection.prepareTupleQuery("SELECT * { <urn:x:tom> a ?c }");
        types.setIncludeInferred(inferred);
        assertThat(QueryResults.asList(types.evaluate())).hasSize(inferred ? 3 : 1);
        assertThat(QueryResults.asList(connection.getStatements(null, RDF.TYPE, null, inferred)))
            .hasSize(inferred ? 3 : 1);
      }
      assertThat(connection.size()).isEqualTo(3);
      assertThat(QueryResults.asList(connection.getContextIDs())).isEmpty();
    }
  }

  @Test
  void largeResult_isLoadedInBulk_orRefusedPastTheLimit() {
    try (Tendril db =
        Stores.of(
            ":next a owl:TransitiveProperty ; owl:inverseOf :back ; rdfs:domain :Stop . :name rdfs:subPropertyOf rdfs:label")) {
      db.bulkLoad(
          loader ->
              IntStream.range(0, 200)
                  .forEach(
                      i -> {
                        loader.addEdge(i, ":next", i + 1);
                        loader.addProperty(i, ":name", "stop " + i);
                      }));
      assertThatThrownBy(() -> db.query("CALL reason(profile: rl, limit: 30000)"))
          .hasMessageContaining("More than 30,000 statements");
      assertThat(state(db)).isEmpty();
      assertThat(db.query("CALL reason(profile: rl)").single().longValue("inferred"))
          .isEqualTo(200 * 201 - 200 + 200 + 200);
      db.check(Monitor.NONE);
    }
  }

  @Test
  void rl_followsALongRecursion_anInverseInAChain_andValues() {
    String line =
        IntStream.range(0, 150)
            .mapToObj(i -> ":n" + (i + 1) + " :parent :n" + i + " .")
            .collect(Collectors.joining());
    try (Tendril db =
        Stores.of(
            line
                + """
        :n0 a :Royal . [ owl:onProperty :parent ; owl:someValuesFrom :Royal ] rdfs:subClassOf :Royal .
        :sibling owl:propertyChainAxiom ( :parent [ owl:inverseOf :parent ] ) . :x :parent :n0 ; :age 3 .
        :Toddler owl:equivalentClass [ owl:onProperty :age ; owl:hasValue 3 ] . :y a :Toddler .
        """)) {
      db.query("CALL reason(profile: rl)");
      assertThat(Stores.inferred(db))
          .contains(
              ":n150 rdf:type :Royal", ":x :sibling :n1", ":x rdf:type :Toddler", ":y :age 3");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rl | :A owl:disjointWith :B . :x a :A, :B | :x is in the disjoint classes :A and :B
      rl | [] a owl:AllDisjointClasses ; owl:members (:A :B :C) . :x a :A, :C | owl:AllDisjointClasses
      rl | [] a owl:AllDifferent ; owl:distinctMembers (:x :y) . :p a owl:FunctionalProperty . :z :p :x, :y | owl:AllDifferent
      rl | [] a owl:AllDisjointProperties ; owl:members (:p :q) . :x :p :y ; :q :y | :x has :y for the disjoint properties
      rl | :p a owl:FunctionalProperty . :x :p 1, 2 | for :p, which can have only one value
      rl | :p a owl:AsymmetricProperty . :x :p :y . :y :p :x | owl:AsymmetricProperty
      rl | :A owl:complementOf :B . :x a :A, :B | :x is both in :B and in its complement
      rl | :A rdfs:subClassOf owl:Nothing . :x a :A | :x is in :A, which can have no member
      rl | :x a [ owl:onProperty :p ; owl:maxCardinality 0 ] ; :p :y | :x has :y for :p, and may have nothing
      rl | [] owl:sourceIndividual :x ; owl:assertionProperty :p ; owl:targetValue 1 . :x :p 1 | is also denied
      el | :X owl:disjointWith :Y . :A owl:disjointWith :B . :Y owl:disjointWith :Z . :C rdfs:subClassOf :A, :B | :C can have no member, because of the disjointness of :A, :B
      el | :A a owl:Class . :B a owl:Class . :A owl:disjointWith :B . :x a :A, :B | :x cannot exist
      el | :A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ] . :B rdfs:subClassOf owl:Nothing | :A, :B can have no member, because of :B rdfs:subClassOf owl:Nothing
      el | :A rdfs:subClassOf :B . owl:Thing rdfs:subClassOf owl:Nothing | can have no member
      """)
  void contradiction_isNamed_andStoresNothing(String profile, String turtle, String message) {
    try (Tendril db = Stores.of(PETS + turtle)) {
      assertThatThrownBy(() -> db.query("CALL reason(profile: " + profile + ")"))
          .isInstanceOf(QueryException.class)
          .hasMessageContaining(message);
      assertThat(Stores.inferred(db)).isEmpty();
    }
  }

  @Test
  void rl_takesTwoSpellingsOfOneValueForOne() {
    try (Tendril db = Stores.of(":p a owl:FunctionalProperty . :x :p 1, 1.0")) {
      assertThat(db.query("CALL reason(profile: rl)").single().longValue("inferred")).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rdfs | 1 with owl:allValuesFrom, 1 with owl:inverseOf, 1 with owl:minCardinality
      rl | 1 with owl:minCardinality
      el | 1 with owl:allValuesFrom, 1 with owl:inverseOf, 1 with owl:minCardinality
      """)
  void axioms_beyondAProfile_areNamed(String profile, String kinds) {
    try (Tendril db =
        Stores.of(
            ":p owl:inverseOf :q . :A rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :B ], [ owl:onProperty :p ; owl:minCardinality 2 ]")) {
      assertThat(db.query("CALL reason(profile: " + profile + ")").warnings())
          .singleElement()
          .asString()
          .endsWith(": " + kinds + ".");
    }
  }

  @Test
  void el_readsEdgesBetweenClassesAsRestrictions_andClassifiesIndividuals() {
    try (Tendril db =
        Stores.of(
            """
        :partOf a owl:TransitiveProperty ; rdfs:subPropertyOf :overlaps .
        :Cell a owl:Class . :Nucleus a owl:Class ; :partOf :Cell . :Nucleolus a owl:Class ; :partOf :Nucleus .
        :CellPart owl:equivalentClass [ owl:onProperty :partOf ; owl:someValuesFrom :Cell ] .
        :c a :Cell . :a :partOf :b . :b :partOf :c .
        """)) {
      db.query("CALL reason(profile: el)");
      assertThat(Stores.inferred(db))
          .contains(
              ":Nucleolus rdfs:subClassOf :CellPart",
              ":CellPart :partOf :Cell",
              ":Nucleolus :overlaps :Nucleus",
              ":a rdf:type :CellPart",
              ":a :partOf :c")
          .doesNotContain(":Nucleolus :partOf :Cell", ":Nucleus :overlaps :Cell");
    }
  }

  @Test
  void el_passesOverAnExpressionThatContainsItself() {
    try (Tendril db =
        Stores.of(
            ":A rdfs:subClassOf _:r . _:r owl:intersectionOf ( _:r _:r ) . :B rdfs:subClassOf [ owl:unionOf _:l ] . _:l rdf:first :A ; rdf:rest _:l")) {
      assertThat(db.query("CALL reason(profile: el)").warnings())
          .singleElement()
          .asString()
          .contains("too deep");
    }
  }
}
