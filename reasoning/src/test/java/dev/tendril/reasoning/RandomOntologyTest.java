package dev.tendril.reasoning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.engine.Tendril;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the profiles with plain fixpoints, on seeded ontologies. */
class RandomOntologyTest {
  /**
   * C, P and I stand for any class, property and individual, and _:b, _:l and _:k for new nodes.
   */
  private static final String LIST =
      "_:l, _:l rdf:first X, _:l rdf:rest _:k, _:k rdf:first X, _:k rdf:rest rdf:nil";

  private static final List<String> SHARED =
      List.of(
          "I a C",
          "I a C",
          "I P I",
          "I P I",
          "I P I",
          "C rdfs:subClassOf C",
          "C rdfs:subClassOf C",
          "P rdfs:subPropertyOf P",
          "P rdfs:domain C",
          "C owl:equivalentClass C",
          "P a owl:TransitiveProperty",
          "P owl:propertyChainAxiom " + LIST.replace("X", "P"),
          "C owl:equivalentClass _:b, _:b owl:intersectionOf " + LIST.replace("X", "C"),
          "_:b rdfs:subClassOf C, _:b owl:unionOf " + LIST.replace("X", "C"),
          "C owl:equivalentClass _:b, _:b owl:onProperty P, _:b owl:someValuesFrom C",
          "C rdfs:subClassOf _:b, _:b owl:onProperty P, _:b owl:someValuesFrom C");

  private static final List<String> RL_ONLY =
      List.of(
          "P rdfs:range C",
          "I owl:sameAs I",
          "I owl:differentFrom I",
          "P a owl:FunctionalProperty",
          "P a owl:InverseFunctionalProperty",
          "P a owl:SymmetricProperty",
          "P a owl:IrreflexiveProperty",
          "P owl:inverseOf P",
          "P owl:equivalentProperty P",
          "C owl:disjointWith C",
          "C owl:hasKey " + LIST.replace("X", "P"),
          "C owl:oneOf " + LIST.replace("X", "I"),
          "C owl:equivalentClass _:b, _:b owl:onProperty P, _:b owl:allValuesFrom C",
          "C owl:equivalentClass _:b, _:b owl:onProperty P, _:b owl:hasValue I",
          "C rdfs:subClassOf _:b, _:b owl:onProperty P, _:b owl:maxCardinality 1");

  /**
   * The completion rules of EL, in which an individual is a class and {@code ?x ?p ?y} means
   * "some".
   */
  private static final String EL =
      """
      ?c a owl:Class => ?c rdfs:subClassOf ?c
      ?c owl:onProperty ?p => ?c a owl:Class
      ?c owl:intersectionOf ?l => ?c a owl:Class
      ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?e => ?c rdfs:subClassOf ?e
      ?c owl:equivalentClass ?d => ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?c
      ?c owl:intersectionOf LIST => ?c rdfs:subClassOf ?m, ?c rdfs:subClassOf ?n
      ?c owl:intersectionOf LIST, ?x rdfs:subClassOf ?m, ?x rdfs:subClassOf ?n => ?x rdfs:subClassOf ?c
      ?c owl:unionOf LIST => ?m rdfs:subClassOf ?c, ?n rdfs:subClassOf ?c
      ?r owl:onProperty ?p, ?r owl:someValuesFrom ?c => ?r ?p ?c
      ?r owl:onProperty ?p, ?r owl:someValuesFrom ?c, ?x ?p ?c => ?x rdfs:subClassOf ?r
      ?p a owl:ObjectProperty, ?x ?p ?y, ?w rdfs:subClassOf ?x => ?w ?p ?y
      ?p a owl:ObjectProperty, ?x ?p ?y, ?y rdfs:subClassOf ?z => ?x ?p ?z
      ?p rdfs:subPropertyOf ?q, ?x ?p ?y => ?x ?q ?y
      ?p rdfs:domain ?c, ?x ?p ?y => ?x rdfs:subClassOf ?c
      ?p a owl:TransitiveProperty, ?x ?p ?y, ?y ?p ?z => ?x ?p ?z
      ?p owl:propertyChainAxiom LIST, ?x ?m ?y, ?y ?n ?z => ?x ?p ?z
      """
          .replace("LIST", "?l, ?l rdf:first ?m, ?l rdf:rest ?k, ?k rdf:first ?n");

  private static final Set<String> REFLEXIVE =
      Set.of(
          "rdfs:subClassOf",
          "rdfs:subPropertyOf",
          "owl:sameAs",
          "owl:equivalentClass",
          "owl:equivalentProperty");

  private static List<List<String>> ontology(Random random, List<String> shapes, int axioms) {
    List<List<String>> statements = new ArrayList<>();
    IntStream.range(0, 8).forEach(i -> statements.add(List.of(":C" + i, "a", "owl:Class")));
    IntStream.range(0, 4)
        .forEach(i -> statements.add(List.of(":P" + i, "a", "owl:ObjectProperty")));
    for (int i = 0; i < axioms; i++) {
      String suffix = Integer.toString(i);
      for (List<String> pattern : NaiveRules.patterns(shapes.get(random.nextInt(shapes.size())))) {
        statements.add(
            pattern.stream()
                .map(
                    term ->
                        term.matches("[CPI]")
                            ? ":" + term + random.nextInt(term.equals("P") ? 4 : 8)
                            : term.startsWith("_:") ? term + suffix : term)
                .toList());
      }
    }
    return statements;
  }

  private static Tendril storeOf(List<List<String>> statements) {
    return Stores.of(
        statements.stream()
            .map(statement -> String.join(" ", statement))
            .collect(Collectors.joining(" .\n")));
  }

  private static List<String> visible(Stream<List<String>> statements) {
    return statements
        .filter(
            s ->
                !s.get(0).startsWith("_:")
                    && !s.get(2).startsWith("_:")
                    && !(s.get(0).equals(s.get(2)) && REFLEXIVE.contains(s.get(1))))
        .map(s -> String.join(" ", s).replace("rdf:type", "a"))
        .distinct()
        .sorted()
        .toList();
  }

  private static List<String> answer(Tendril db, String select) {
    return visible(Stores.rows(db, select).stream().map(row -> List.of(row.split(" ", -1))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rdfs", "rl"})
  void rules_giveWhatANaiveFixpointGives(String profile) {
    int contradictions = 0;
    for (int seed = 0; seed < (profile.equals("rl") ? 60 : 15); seed++) {
      List<List<String>> statements =
          ontology(
              new Random(seed),
              Stream.of(SHARED, SHARED, RL_ONLY).flatMap(List::stream).toList(),
              22);
      Set<List<String>> expected =
          NaiveRules.close(statements, profile.equals("rl") ? NaiveRules.RL : NaiveRules.RDFS);
      try (Tendril db = storeOf(statements)) {
        if (expected.contains(List.of("false", "false", "false"))) {
          assertThatThrownBy(() -> db.query("CALL reason(profile: rl)"), "seed %d", seed)
              .hasMessageContaining("contradicts");
          assertThat(Stores.inferred(db)).isEmpty();
          contradictions++;
          continue;
        }
        db.query("CALL reason(profile: $profile)", Map.of("profile", profile));
        assertThat(
                answer(
                    db,
                    "SELECT ?s ?p ?o { { ?s ?p ?o } UNION { ?s rdfs:subClassOf+ ?o BIND (rdfs:subClassOf AS ?p) } }"))
            .as("seed %d", seed)
            .isEqualTo(visible(expected.stream()));
      }
    }
    assertThat(contradictions > 2).isEqualTo(profile.equals("rl"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void el_givesWhatTheCompletionRulesGive(boolean trivial) {
    List<String> shapes =
        SHARED.stream()
            .map(shape -> shape.replace("I a C", "C rdfs:subClassOf C").replace("I P I", "C P C"))
            .toList();
    for (int seed = 0; seed < 25; seed++) {
      List<List<String>> statements = ontology(new Random(seed), shapes, 11);
      List<String> expected = visible(NaiveRules.close(statements, EL).stream());
      try (Tendril db = storeOf(statements)) {
        db.query("CALL reason(profile: el, trivial: $trivial)", Map.of("trivial", trivial));
        for (String predicate : List.of("rdfs:subClassOf", ":P0", ":P1", ":P2", ":P3")) {
          boolean transitive =
              statements.contains(List.of(predicate, "a", "owl:TransitiveProperty"));
          String step = "rdfs:subClassOf*/" + predicate;
          String path =
              predicate.startsWith("rdfs")
                  ? predicate + (trivial ? "" : "+")
                  : (trivial ? predicate : transitive ? "(" + step + ")+" : step)
                      + "/rdfs:subClassOf*";
          assertThat(answer(db, "SELECT ?s (%s AS ?p) ?o { ?s %s ?o }".formatted(predicate, path)))
              .as("seed %d", seed)
              .isEqualTo(
                  expected.stream()
                      .filter(line -> line.contains(" " + predicate + " ") && line.startsWith(":C"))
                      .toList());
        }
      }
    }
  }
}
