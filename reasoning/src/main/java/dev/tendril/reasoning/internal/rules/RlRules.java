package dev.tendril.reasoning.internal.rules;

import static dev.tendril.reasoning.internal.rules.RdfsRules.schema;
import static dev.tendril.reasoning.internal.rules.Rule.Stage.CLASSES;
import static dev.tendril.reasoning.internal.rules.Rule.Stage.PROPERTIES;
import static dev.tendril.reasoning.internal.rules.Rule.Stage.SCHEMA;

import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.SparqlForms;
import dev.tendril.storage.Literal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the rules of OWL 2 RL (Profiles, section 4.3) add to those of RDFS, under their names there.
 * Those that are missing follow from these, as prp-eqp1 does from scm-eqp1 and rdfs7.
 */
final class RlRules {
  private static final Var X = new Var("x");
  private static final Var Y = new Var("y");
  private static final Var C = new Var("c");
  private static final Expr TYPE = Atom.term("a");
  private static final Expr SUBCLASS_OF = Atom.term("rdfs:subClassOf");

  static final List<Template> TRIVIAL =
      List.of(
          // eq-ref, scm-cls, scm-op, scm-dp, and what owl:Thing stands for
          schema("?x ?p ?y", "?x owl:sameAs ?x"),
          schema("?x ?p ?y", "?p owl:sameAs ?p"),
          schema("?x ?p ?y", "?y owl:sameAs ?y"),
          schema("?c a owl:Class", "?c rdfs:subClassOf ?c"),
          schema("?c a owl:Class", "?c rdfs:subClassOf owl:Thing"),
          schema("?c a owl:Class", "owl:Nothing rdfs:subClassOf ?c"),
          schema("?p a owl:ObjectProperty", "?p rdfs:subPropertyOf ?p"),
          schema("?p a owl:DatatypeProperty", "?p rdfs:subPropertyOf ?p"),
          schema("?x a owl:NamedIndividual", "?x a owl:Thing"));

  private RlRules() {}

  /**
   * Takes a test of whether anything follows from being an instance of the restriction {@code ?d}.
   */
  static List<Template> all(Expr isUseful) {
    return Stream.of(equality(), properties(), classes(), hierarchies(), restrictions(isUseful))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Template> equality() {
    return List.of(
        // eq-sym, and eq-rep, which gives eq-trans
        Template.always(
            Rule.of(PROPERTIES, "?x owl:sameAs ?y", "?y owl:sameAs ?x"),
            Rule.of(PROPERTIES, "?x owl:sameAs ?y . ?x ?p ?z", "?y ?p ?z"),
            Rule.of(PROPERTIES, "?x owl:sameAs ?y . ?z ?p ?x", "?z ?p ?y"),
            Rule.of(PROPERTIES, "?p owl:sameAs ?q . ?x ?p ?y", "?x ?q ?y")),
        // prp-fp, prp-ifp, prp-key, cls-maxc2, cls-maxqc3 and cls-maxqc4
        Template.of("?p a owl:FunctionalProperty", same("?z ?p ?x . ?z ?p ?y")),
        Template.of("?p a owl:InverseFunctionalProperty", same("?x ?p ?z . ?y ?p ?z")),
        Template.ofList("?c owl:hasKey ?list", RlRules::key),
        atMost(1, "owl:maxCardinality", "", same("?z a ?r . ?z ?p ?x . ?z ?p ?y")),
        atMost(
            1,
            "owl:maxQualifiedCardinality",
            " . ?r owl:onClass owl:Thing",
            same("?z a ?r . ?z ?p ?x . ?z ?p ?y")),
        atMost(
            1,
            "owl:maxQualifiedCardinality",
            " . ?r owl:onClass ?c",
            same("?z a ?r . ?z ?p ?x . ?z ?p ?y . ?x a ?c . ?y a ?c")));
  }

  private static Rule same(String body) {
    return same(Atom.parse(body));
  }

  private static Rule same(List<Atom> body) {
    return Rule.of(PROPERTIES, body, new Atom(X, Atom.term("owl:sameAs"), Y))
        .where(Expr.call(Expr.NOT, SparqlForms.call("isliteral", Y)));
  }

  /** Makes a rule for each restriction {@code ?r} of {@code ?p} to {@code most} values. */
  static Template atMost(long most, String kind, String more, Rule rule) {
    return new Template(
        Atom.parse("?r " + kind + " ?n . ?r owl:onProperty ?p" + more),
        (match, ontology) ->
            match.get(new Var("n")) instanceof Literal count
                    && count
                        .number()
                        .filter(number -> number.doubleValue() == (double) most)
                        .isPresent()
                ? List.of(rule)
                : List.of());
  }

  private static List<Rule> key(List<Expr> properties) {
    List<Atom> body = new ArrayList<>(Atom.parse("?x a ?c . ?y a ?c"));
    for (Expr property : properties) {
      Var value = new Var("value" + body.size());
      Collections.addAll(body, new Atom(X, property, value), new Atom(Y, property, value));
    }
    return List.of(same(body));
  }

  private static List<Template> properties() {
    return List.of(
        // prp-symp, prp-trp, prp-spo2, prp-inv1 and prp-inv2
        Template.of("?p a owl:SymmetricProperty", Rule.of(PROPERTIES, "?x ?p ?y", "?y ?p ?x")),
        Template.of("?p a owl:TransitiveProperty", Rule.of(PROPERTIES, "?x ?p+ ?y", "?x ?p ?y")),
        Template.ofList("?p owl:propertyChainAxiom ?list", RlRules::chain),
        Template.of(
            "?p owl:inverseOf ?q",
            Rule.of(PROPERTIES, "?x ?p ?y", "?y ?q ?x"),
            Rule.of(PROPERTIES, "?x ?q ?y", "?y ?p ?x")));
  }

  private static List<Rule> chain(List<Expr> properties) {
    List<Atom> body = new ArrayList<>();
    for (int i = 0; i < properties.size(); i++) {
      body.add(new Atom(new Var("via" + i), properties.get(i), new Var("via" + (i + 1))));
    }
    return List.of(
        Rule.of(
            PROPERTIES,
            body,
            new Atom(new Var("via0"), new Var("p"), new Var("via" + properties.size()))));
  }

  private static List<Template> classes() {
    String restriction = "?_r owl:onProperty ?p . ?_r %s ?_c";
    return List.of(
        // cls-int1, cls-oo, cls-svf1, cls-svf2, cls-avf, cls-hv1 and cls-hv2
        Template.ofList("?c owl:intersectionOf ?list", RlRules::intersection),
        Template.ofList(
            "?c owl:oneOf ?list", members -> each(members, member -> new Atom(member, TYPE, C))),
        Template.of(
            restriction.formatted("owl:someValuesFrom"),
            Rule.of(
                CLASSES,
                "?r owl:onProperty ?p . ?r owl:someValuesFrom ?c . ?x ?p ?y . ?y a ?c",
                "?x a ?r"),
            Rule.of(
                CLASSES,
                "?r owl:onProperty ?p . ?r owl:someValuesFrom owl:Thing . ?x ?p ?y",
                "?x a ?r")),
        Template.of(
            restriction.formatted("owl:allValuesFrom"),
            Rule.of(
                CLASSES,
                "?r owl:onProperty ?p . ?r owl:allValuesFrom ?c . ?x a ?r . ?x ?p ?y",
                "?y a ?c")),
        Template.of(
            restriction.formatted("owl:hasValue"),
            Rule.of(PROPERTIES, "?r owl:onProperty ?p . ?r owl:hasValue ?y . ?x a ?r", "?x ?p ?y"),
            Rule.of(CLASSES, "?r owl:onProperty ?p . ?r owl:hasValue ?y . ?x ?p ?y", "?x a ?r")));
  }

  private static List<Rule> intersection(List<Expr> members) {
    List<Atom> body =
        members.stream()
            .filter(member -> !member.equals(Atom.term("owl:Thing")))
            .map(member -> new Atom(X, TYPE, member))
            .toList();
    return body.isEmpty() ? List.of() : List.of(Rule.of(CLASSES, body, new Atom(X, TYPE, C)));
  }

  private static List<Rule> each(List<Expr> members, Function<Expr, Atom> fact) {
    return members.stream().map(member -> Rule.of(SCHEMA, List.of(), fact.apply(member))).toList();
  }

  private static List<Template> hierarchies() {
    return List.of(
        // scm-eqc and scm-eqp
        schema("?c owl:equivalentClass ?d", "?c rdfs:subClassOf ?d"),
        schema("?c owl:equivalentClass ?d", "?d rdfs:subClassOf ?c"),
        schema("?c rdfs:subClassOf ?d . ?d rdfs:subClassOf+ ?c", "?c owl:equivalentClass ?d"),
        schema("?c owl:equivalentClass+ ?d", "?c owl:equivalentClass ?d"),
        schema("?p owl:equivalentProperty ?q", "?p rdfs:subPropertyOf ?q"),
        schema("?p owl:equivalentProperty ?q", "?q rdfs:subPropertyOf ?p"),
        schema(
            "?p rdfs:subPropertyOf ?q . ?q rdfs:subPropertyOf ?p", "?p owl:equivalentProperty ?q"),
        // scm-dom and scm-rng
        schema("?p rdfs:domain ?c . ?c rdfs:subClassOf+ ?d", "?p rdfs:domain ?d"),
        schema("?p rdfs:range ?c . ?c rdfs:subClassOf+ ?d", "?p rdfs:range ?d"),
        schema("?q rdfs:domain ?c . ?p rdfs:subPropertyOf ?q", "?p rdfs:domain ?c"),
        schema("?q rdfs:range ?c . ?p rdfs:subPropertyOf ?q", "?p rdfs:range ?c"),
        // scm-int and scm-uni
        Template.ofList(
            "?c owl:intersectionOf ?list",
            members -> each(members, member -> new Atom(C, SUBCLASS_OF, member))),
        Template.ofList(
            "?c owl:unionOf ?list",
            members -> each(members, member -> new Atom(member, SUBCLASS_OF, C))),
        // The part of scm-sco that is_a+ does not give, since it leaves out blank nodes.
        Template.always(
            Rule.of(
                    SCHEMA,
                    "?c rdfs:subClassOf ?b . ?b rdfs:subClassOf ?d",
                    "?c rdfs:subClassOf ?d")
                .where(SparqlForms.call("isblank", new Var("b")))
                .where(SparqlForms.call("isiri", C))));
  }

  /**
   * scm-hv, scm-svf and scm-avf. Equal restrictions are many, so only useful ones are superclasses.
   */
  private static List<Template> restrictions(Expr isUseful) {
    List<Rule> rules = new ArrayList<>();
    for (String kind : List.of("owl:hasValue", "owl:someValuesFrom", "owl:allValuesFrom")) {
      String both =
          "?c " + kind + " ?x . ?c owl:onProperty ?p . ?d " + kind + " %s . ?d owl:onProperty %s";
      String below =
          kind.equals("owl:allValuesFrom")
              ? " . ?q rdfs:subPropertyOf ?p"
              : " . ?p rdfs:subPropertyOf ?q";
      List<String> bodies =
          new ArrayList<>(List.of(both.formatted("?x", "?p"), both.formatted("?x", "?q") + below));
      if (!kind.equals("owl:hasValue")) {
        String narrower = " . ?x rdfs:subClassOf+ ?y";
        Collections.addAll(
            bodies,
            both.formatted("?y", "?p") + narrower,
            both.formatted("?y", "?q") + below + narrower);
      }
      bodies.forEach(
          body -> rules.add(Rule.of(SCHEMA, body, "?c rdfs:subClassOf ?d").where(isUseful)));
    }
    return List.of(Template.always(rules.toArray(Rule[]::new)));
  }
}
