package dev.tendril.reasoning.internal.rules;

import static dev.tendril.reasoning.internal.rules.Rule.contradiction;

import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.SparqlForms;
import java.util.List;

/** The rules of OWL 2 RL that conclude {@code false}. */
final class Contradictions {
  private static final String NEGATIVE =
      "?n owl:sourceIndividual ?x . ?n owl:assertionProperty ?p . ?n %s ?y . ?x ?p ?y";
  private static final String TWO_VALUES =
      "{x} has both {y} and {z} for {p}, which can have only one value ";

  static final List<Template> ALL =
      List.of(
          Template.always(
              contradiction(
                  "?c owl:disjointWith ?d . ?x a ?c . ?x a ?d",
                  "{x} is in the disjoint classes {c} and {d} (owl:disjointWith)"),
              contradiction(
                  "?c owl:complementOf ?d . ?x a ?c . ?x a ?d",
                  "{x} is both in {d} and in its complement (owl:complementOf)"),
              contradiction(
                      "?x a ?c . ?c rdfs:subClassOf owl:Nothing",
                      "{x} is in {c}, which can have no member (rdfs:subClassOf owl:Nothing)")
                  .whereDifferent("?c", "owl:Nothing"),
              contradiction("?x a owl:Nothing", "{x} is in owl:Nothing"),
              contradiction(
                      "?x owl:differentFrom ?y . ?x owl:sameAs ?y",
                      "{x} and {y} are the same, and also different (owl:differentFrom)")
                  .whereDifferent("?x", "?y"),
              contradiction(
                  "?x owl:differentFrom ?x", "{x} is different from itself (owl:differentFrom)"),
              contradiction(
                  NEGATIVE.formatted("owl:targetIndividual"),
                  "{x} {p} {y} holds, and is also denied (owl:NegativePropertyAssertion)"),
              contradiction(
                  NEGATIVE.formatted("owl:targetValue"),
                  "{x} {p} {y} holds, and is also denied (owl:NegativePropertyAssertion)")),
          Template.of(
              "?p a owl:IrreflexiveProperty",
              contradiction("?x ?p ?x", "{x} has itself for {p} (owl:IrreflexiveProperty)")),
          Template.of(
              "?p a owl:AsymmetricProperty",
              contradiction(
                  "?x ?p ?y . ?y ?p ?x",
                  "{x} and {y} have each other for {p} (owl:AsymmetricProperty)")),
          Template.of(
              "?p owl:propertyDisjointWith ?q",
              contradiction(
                  "?x ?p ?y . ?x ?q ?y",
                  "{x} has {y} for the disjoint properties {p} and {q} (owl:propertyDisjointWith)")),
          Template.of("?p a owl:FunctionalProperty", twoValues("", "(owl:FunctionalProperty)")),
          RlRules.atMost(
              1, "owl:maxCardinality", "", twoValues("?x a ?r . ", "(owl:maxCardinality)")),
          RlRules.atMost(
              0,
              "owl:maxCardinality",
              "",
              contradiction(
                  "?x a ?r . ?x ?p ?y",
                  "{x} has {y} for {p}, and may have nothing (owl:maxCardinality)")),
          RlRules.atMost(
              0,
              "owl:maxQualifiedCardinality",
              " . ?r owl:onClass owl:Thing",
              contradiction(
                  "?x a ?r . ?x ?p ?y",
                  "{x} has {y} for {p}, and may have nothing (owl:maxQualifiedCardinality)")),
          RlRules.atMost(
              0,
              "owl:maxQualifiedCardinality",
              " . ?r owl:onClass ?c",
              contradiction(
                  "?x a ?r . ?x ?p ?y . ?y a ?c",
                  "{x} has {y} for {p}, and may have no {c} (owl:maxQualifiedCardinality)")),
          apart(
              "owl:AllDifferent",
              "owl:members",
              "?c owl:sameAs ?d",
              "{c} and {d} are the same, and also different"),
          apart(
              "owl:AllDifferent",
              "owl:distinctMembers",
              "?c owl:sameAs ?d",
              "{c} and {d} are the same, and also different"),
          apart(
              "owl:AllDisjointClasses",
              "owl:members",
              "?x a ?c . ?x a ?d",
              "{x} is in the disjoint classes {c} and {d}"),
          apart(
              "owl:AllDisjointProperties",
              "owl:members",
              "?x ?c ?y . ?x ?d ?y",
              "{x} has {y} for the disjoint properties {c} and {d}"));

  private Contradictions() {}

  /** Two literals contradict each other if their values differ, however they are spelled. */
  private static Rule twoValues(String more, String axiom) {
    Var y = new Var("y");
    Var z = new Var("z");
    return contradiction(more + "?x ?p ?y . ?x ?p ?z", TWO_VALUES + axiom)
        .whereDifferent("?y", "?z")
        .where(SparqlForms.call("isliteral", y))
        .where(SparqlForms.call("isliteral", z))
        .where(SparqlForms.call("!=", y, z));
  }

  /** Makes a rule against two members, {@code ?c} and {@code ?d}, of an axiom's list. */
  private static Template apart(String axiom, String listing, String body, String complaint) {
    return Template.ofList(
        "?_n a " + axiom + " . ?_n " + listing + " ?list",
        members ->
            List.of(
                contradiction(body, complaint + " (" + axiom + ")")
                    .whereDifferent("?c", "?d")
                    .where(RuleJoins.isAmong(new Var("c"), members))
                    .where(RuleJoins.isAmong(new Var("d"), members))));
  }
}
