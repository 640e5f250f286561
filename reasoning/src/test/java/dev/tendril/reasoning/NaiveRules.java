package dev.tendril.reasoning;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rules of RDFS and OWL 2 RL as their specifications write them, applied to everything in turn.
 */
final class NaiveRules {
  static final String RDFS =
      """
      ?p rdfs:domain ?c, ?x ?p ?y => ?x a ?c
      ?p rdfs:range ?c, ?x ?p ?y => ?y a ?c
      ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?r => ?p rdfs:subPropertyOf ?r
      ?p rdfs:subPropertyOf ?q, ?x ?p ?y => ?x ?q ?y
      ?c rdfs:subClassOf ?d, ?x a ?c => ?x a ?d
      ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?e => ?c rdfs:subClassOf ?e
      """;

  /**
   * A list of two is written out. Classes and properties are declared, so scm-cls and scm-op apply.
   */
  static final String RL =
      RDFS
          + """
          ?x owl:sameAs ?y => ?y owl:sameAs ?x
          ?x owl:sameAs ?y, ?y owl:sameAs ?z => ?x owl:sameAs ?z
          ?x owl:sameAs ?y, ?x ?p ?o => ?y ?p ?o
          ?x owl:sameAs ?y, ?s ?p ?x => ?s ?p ?y
          ?p a owl:FunctionalProperty, ?x ?p ?y, ?x ?p ?z => ?y owl:sameAs ?z
          ?p a owl:InverseFunctionalProperty, ?x ?p ?z, ?y ?p ?z => ?x owl:sameAs ?y
          ?p a owl:SymmetricProperty, ?x ?p ?y => ?y ?p ?x
          ?p a owl:TransitiveProperty, ?x ?p ?y, ?y ?p ?z => ?x ?p ?z
          ?p owl:propertyChainAxiom LIST, ?x ?m ?y, ?y ?n ?z => ?x ?p ?z
          ?p owl:equivalentProperty ?q => ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?p
          ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?p => ?p owl:equivalentProperty ?q
          ?p owl:inverseOf ?q, ?x ?p ?y => ?y ?q ?x
          ?p owl:inverseOf ?q, ?x ?q ?y => ?y ?p ?x
          ?c owl:hasKey LIST, ?x a ?c, ?x ?m ?u, ?x ?n ?v, ?y a ?c, ?y ?m ?u, ?y ?n ?v => ?x owl:sameAs ?y
          ?c owl:intersectionOf LIST, ?x a ?m, ?x a ?n => ?x a ?c
          ?c owl:intersectionOf LIST => ?c rdfs:subClassOf ?m, ?c rdfs:subClassOf ?n
          ?c owl:unionOf LIST => ?m rdfs:subClassOf ?c, ?n rdfs:subClassOf ?c
          ?c owl:oneOf LIST => ?m a ?c, ?n a ?c
          ?r owl:someValuesFrom ?c, ?r owl:onProperty ?p, ?x ?p ?y, ?y a ?c => ?x a ?r
          ?r owl:allValuesFrom ?c, ?r owl:onProperty ?p, ?x a ?r, ?x ?p ?y => ?y a ?c
          ?r owl:hasValue ?y, ?r owl:onProperty ?p, ?x a ?r => ?x ?p ?y
          ?r owl:hasValue ?y, ?r owl:onProperty ?p, ?x ?p ?y => ?x a ?r
          ?r owl:maxCardinality 1, ?r owl:onProperty ?p, ?x a ?r, ?x ?p ?y, ?x ?p ?z => ?y owl:sameAs ?z
          ?c owl:equivalentClass ?d => ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?c
          ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?c => ?c owl:equivalentClass ?d
          ?c a owl:Class => ?c rdfs:subClassOf ?c
          ?p a owl:ObjectProperty => ?p rdfs:subPropertyOf ?p
          ?p rdfs:domain ?c, ?c rdfs:subClassOf ?d => ?p rdfs:domain ?d
          ?p rdfs:range ?c, ?c rdfs:subClassOf ?d => ?p rdfs:range ?d
          ?q rdfs:domain ?c, ?p rdfs:subPropertyOf ?q => ?p rdfs:domain ?c
          ?q rdfs:range ?c, ?p rdfs:subPropertyOf ?q => ?p rdfs:range ?c
          ?r owl:hasValue ?y, ?s owl:hasValue ?y, ?r owl:onProperty ?p, ?s owl:onProperty ?q, ?p rdfs:subPropertyOf ?q => ?r rdfs:subClassOf ?s
          ?r owl:someValuesFrom ?c, ?r owl:onProperty ?p, ?s owl:onProperty ?p, ?s owl:someValuesFrom ?d, ?c rdfs:subClassOf ?d => ?r rdfs:subClassOf ?s
          ?r owl:someValuesFrom ?c, ?s owl:someValuesFrom ?c, ?r owl:onProperty ?p, ?s owl:onProperty ?q, ?p rdfs:subPropertyOf ?q => ?r rdfs:subClassOf ?s
          ?r owl:allValuesFrom ?c, ?r owl:onProperty ?p, ?s owl:onProperty ?p, ?s owl:allValuesFrom ?d, ?c rdfs:subClassOf ?d => ?r rdfs:subClassOf ?s
          ?r owl:allValuesFrom ?c, ?s owl:allValuesFrom ?c, ?r owl:onProperty ?p, ?s owl:onProperty ?q, ?p rdfs:subPropertyOf ?q => ?s rdfs:subClassOf ?r
          ?c owl:disjointWith ?d, ?x a ?c, ?x a ?d => false false false
          ?p a owl:IrreflexiveProperty, ?x ?p ?x => false false false
          ?x owl:differentFrom ?y, ?x owl:sameAs ?y => false false false
          ?x owl:differentFrom ?x => false false false
          """
              .replace("LIST", "?l, ?l rdf:first ?m, ?l rdf:rest ?k, ?k rdf:first ?n");

  private NaiveRules() {}

  static Set<List<String>> close(Collection<List<String>> statements, String rules) {
    Set<List<String>> all = new HashSet<>(statements);
    for (int before = -1; before < all.size(); ) {
      before = all.size();
      for (String rule : rules.lines().toList()) {
        String[] sides = rule.split(" => ", -1);
        Map<String, List<List<String>>> byPredicate =
            all.stream().collect(Collectors.groupingBy(statement -> statement.get(1)));
        List<Map<String, String>> matches = List.of(Map.of());
        for (List<String> pattern : patterns(sides[0])) {
          matches =
              matches.stream()
                  .flatMap(
                      match -> {
                        String predicate = match.getOrDefault(pattern.get(1), pattern.get(1));
                        Collection<List<String>> candidates =
                            predicate.startsWith("?")
                                ? all
                                : byPredicate.getOrDefault(predicate, List.of());
                        return candidates.stream()
                            .map(statement -> extend(match, pattern, statement));
                      })
                  .flatMap(Optional::stream)
                  .toList();
        }
        for (Map<String, String> match : matches) {
          patterns(sides[1])
              .forEach(
                  head ->
                      all.add(head.stream().map(term -> match.getOrDefault(term, term)).toList()));
        }
      }
    }
    return all;
  }

  static List<List<String>> patterns(String text) {
    return Stream.of(text.split(", ", -1)).map(pattern -> List.of(pattern.split(" ", -1))).toList();
  }

  private static Optional<Map<String, String>> extend(
      Map<String, String> match, List<String> pattern, List<String> statement) {
    for (int i = 0; i < 3; i++) {
      String wanted = match.getOrDefault(pattern.get(i), pattern.get(i));
      if (!(wanted.startsWith("?") ? statement.get(pattern.indexOf(wanted)) : wanted)
          .equals(statement.get(i))) {
        return Optional.empty();
      }
    }
    Map<String, String> more = new HashMap<>(match);
    IntStream.range(0, 3)
        .filter(i -> pattern.get(i).startsWith("?"))
        .forEach(i -> more.put(pattern.get(i), statement.get(i)));
    return Optional.of(more);
  }
}
