package dev.tendril.reasoning.internal.rules;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.reasoning.internal.facts.Ontology;
import dev.tendril.storage.Literal;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/** Counts the axioms that a profile of rules makes nothing of, by the word that gives them away. */
final class PassedOver {
  private static final List<String> BEYOND_RL =
      List.of(
          "owl:cardinality",
          "owl:minCardinality",
          "owl:qualifiedCardinality",
          "owl:minQualifiedCardinality",
          "owl:hasSelf",
          "owl:disjointUnionOf",
          "owl:withRestrictions",
          "owl:datatypeComplementOf",
          "owl:onDataRange",
          "owl:ReflexiveProperty",
          "swrl:Imp");

  private static final List<String> BEYOND_RDFS =
      List.of(
          "owl:sameAs",
          "owl:differentFrom",
          "owl:equivalentClass",
          "owl:disjointWith",
          "owl:equivalentProperty",
          "owl:propertyDisjointWith",
          "owl:inverseOf",
          "owl:propertyChainAxiom",
          "owl:hasKey",
          "owl:intersectionOf",
          "owl:unionOf",
          "owl:complementOf",
          "owl:oneOf",
          "owl:someValuesFrom",
          "owl:allValuesFrom",
          "owl:hasValue",
          "owl:maxCardinality",
          "owl:maxQualifiedCardinality",
          "owl:TransitiveProperty",
          "owl:SymmetricProperty",
          "owl:AsymmetricProperty",
          "owl:IrreflexiveProperty",
          "owl:FunctionalProperty",
          "owl:InverseFunctionalProperty",
          "owl:AllDifferent",
          "owl:AllDisjointClasses",
          "owl:AllDisjointProperties",
          "owl:NegativePropertyAssertion");

  private PassedOver() {}

  static SortedMap<String, Long> byRdfs(Ontology stated) {
    return stated.countAll(Stream.concat(BEYOND_RDFS.stream(), BEYOND_RL.stream()).toList());
  }

  static SortedMap<String, Long> byRl(Call call, Ontology stated) {
    SortedMap<String, Long> counts = stated.countAll(BEYOND_RL);
    for (String word : List.of("owl:someValuesFrom", "owl:unionOf", "owl:oneOf")) {
      stated.forEach(
          word,
          (expression, unused) -> {
            if (stated.subjects("rdfs:subClassOf", expression).length > 0) {
              counts.merge(word + " in a superclass", 1L, Long::sum);
            }
          });
    }
    for (String word : List.of("owl:maxCardinality", "owl:maxQualifiedCardinality")) {
      stated.forEach(
          "owl:onProperty",
          (restriction, unused) -> {
            Literal most = stated.value(restriction, word);
            if (most != null && most.number().map(Number::doubleValue).orElse(2.0) > 1) {
              counts.merge(word + " above 1", 1L, Long::sum);
            }
          });
    }
    Plan between =
        Plan.join(
            RuleJoins.plansOf(
                Atom.parse(
                    "?p a owl:ObjectProperty . ?c ?p ?d . ?c a owl:Class . ?d a owl:Class")));
    if (!new RuleJoins(call, stated.snapshot())
        .matches(between, List.of(new Var("c")), 1)
        .isEmpty()) {
      call.warn(
          "The profile rl reads an edge between two classes as a plain statement. If such edges are OBO's relationships, use the profile el.");
    }
    return counts;
  }
}
