package dev.tendril.reasoning.internal.rules;

import static dev.tendril.reasoning.internal.rules.Rule.Stage.CLASSES;
import static dev.tendril.reasoning.internal.rules.Rule.Stage.PROPERTIES;
import static dev.tendril.reasoning.internal.rules.Rule.Stage.SCHEMA;
import static dev.tendril.reasoning.internal.rules.Rule.Stage.SUPERCLASSES;

import java.util.List;

/** The entailment patterns of RDF 1.1 Semantics, section 9.2, under their names there. */
final class RdfsRules {
  static final List<Template> ALL =
      List.of(
          // rdfs2, rdfs3, rdfs5, rdfs7 and rdfs9
          Template.of("?p rdfs:domain ?c", Rule.of(CLASSES, "?x ?p ?y", "?x a ?c")),
          Template.of("?p rdfs:range ?c", Rule.of(CLASSES, "?x ?p ?y", "?y a ?c")),
          Template.always(Rule.of(SCHEMA, "?p rdfs:subPropertyOf+ ?q", "?p rdfs:subPropertyOf ?q")),
          Template.of("?p rdfs:subPropertyOf ?q", Rule.of(PROPERTIES, "?x ?p ?y", "?x ?q ?y")),
          Template.always(Rule.of(SUPERCLASSES, "?x a ?c . ?c rdfs:subClassOf+ ?d", "?x a ?d")),
          // rdfs12 and rdfs13
          schema("?p a rdfs:ContainerMembershipProperty", "?p rdfs:subPropertyOf rdfs:member"),
          schema("?d a rdfs:Datatype", "?d rdfs:subClassOf rdfs:Literal"));

  static final List<Template> TRIVIAL =
      List.of(
          // rdfD2, rdfs4, rdfs6, rdfs8, rdfs10 and rdfs11
          schema("?x ?p ?y", "?p a rdf:Property"),
          schema("?x ?p ?y", "?x a rdfs:Resource"),
          schema("?x ?p ?y", "?y a rdfs:Resource"),
          schema("?p a rdf:Property", "?p rdfs:subPropertyOf ?p"),
          schema("?c a rdfs:Class", "?c rdfs:subClassOf rdfs:Resource"),
          schema("?c a rdfs:Class", "?c rdfs:subClassOf ?c"),
          schema("?c rdfs:subClassOf+ ?d", "?c rdfs:subClassOf ?d"),
          // The domains and ranges that the axiomatic triples give.
          schema("?x a ?c", "?c a rdfs:Class"),
          schema("?c rdfs:subClassOf ?d", "?c a rdfs:Class"),
          schema("?c rdfs:subClassOf ?d", "?d a rdfs:Class"),
          schema("?p rdfs:subPropertyOf ?q", "?p a rdf:Property"),
          schema("?p rdfs:subPropertyOf ?q", "?q a rdf:Property"),
          schema("?p rdfs:domain ?c", "?p a rdf:Property"),
          schema("?p rdfs:domain ?c", "?c a rdfs:Class"),
          schema("?p rdfs:range ?c", "?p a rdf:Property"),
          schema("?p rdfs:range ?c", "?c a rdfs:Class"));

  private RdfsRules() {}

  static Template schema(String body, String head) {
    return Template.always(Rule.of(SCHEMA, body, head));
  }
}
