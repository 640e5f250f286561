package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.obo.Stanza.Clause;
import dev.tendril.importers.internal.obo.Stanza.Kind;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads OBO 1.2 and 1.4 by the published mapping to OWL, but with relationships as edges. */
public final class OboReader {
  private static final Map<String, String> CHARACTERISTICS =
      Map.of(
          "is_transitive", "TransitiveProperty",
          "is_symmetric", "SymmetricProperty",
          "is_asymmetric", "AsymmetricProperty",
          "is_reflexive", "ReflexiveProperty",
          "is_functional", "FunctionalProperty",
          "is_inverse_functional", "InverseFunctionalProperty");
  private static final Map<String, Iri> BETWEEN_RELATIONS =
      Map.of(
          "is_a", Owl.SUBPROPERTY_OF,
          "inverse_of", Owl.owl("inverseOf"),
          "equivalent_to", Owl.owl("equivalentProperty"),
          "disjoint_from", Owl.owl("propertyDisjointWith"));
  private static final Map<String, Iri> TO_CLASSES =
      Map.of(
          "is_a",
          Vocabulary.SUBCLASS_OF,
          "equivalent_to",
          Owl.EQUIVALENT_CLASS,
          "disjoint_from",
          Owl.owl("disjointWith"),
          "instance_of",
          Vocabulary.TYPE,
          "domain",
          Owl.rdfs("domain"),
          "range",
          Owl.rdfs("range"));

  private final Input input;
  private final Owl owl;
  private final OboNames names;
  private final OboAnnotations annotations;
  private @Nullable String defaultNamespace;

  private OboReader(Input input, Target target) throws IOException {
    this.input = input;
    this.owl = new Owl(target);
    this.names = new OboNames(input, target);
    this.annotations = new OboAnnotations(owl, names);
  }

  public static void read(Input input, Target target) throws IOException {
    Stanza.readAll(input, true, input::reject, new OboReader(input, target)::frame);
  }

  private void frame(Stanza frame) {
    String id = frame.first("id");
    if (frame.kind() == Kind.HEADER) {
      header(frame);
    } else if (frame.kind() == Kind.UNKNOWN) {
      input.tally("Frames left out that are no Term, Typedef or Instance");
    } else if (id == null || OboText.words(id).size() != 1) {
      input.reject(frame.line(), "This frame needs an id, of one word.");
    } else {
      entity(frame, id);
    }
  }

  private void forEachClause(Stanza frame, Consumer<Clause> reader) {
    for (Clause clause : frame.clauses()) {
      try {
        reader.accept(clause);
      } catch (BadRecord bad) {
        input.reject(clause.line(), clause.tag() + ": " + bad.reason());
      }
    }
  }

  private void header(Stanza frame) {
    defaultNamespace = frame.first("default-namespace");
    if (!frame.clauses().isEmpty()) {
      owl.add(names.ontology(), Vocabulary.TYPE, Owl.ONTOLOGY);
      forEachClause(frame, this::headerClause);
    }
  }

  private void headerClause(Clause clause) {
    switch (clause.tag()) {
      case "ontology", "idspace" -> {}
      case "owl-axioms" ->
          input.note("The owl-axioms header, in OWL functional syntax, is left out.");
      case "import" -> {
        Node imported = OboNames.ontology(OboText.tokens(clause.rest()).text());
        owl.add(names.ontology(), Owl.owl("imports"), imported);
        input.note("The import of " + imported + " was not fetched.");
      }
      case "subsetdef" -> declare(clause, "SubsetProperty", Owl.COMMENT);
      case "synonymtypedef" -> declare(clause, "SynonymTypeProperty", Vocabulary.LABEL);
      default -> annotations.add(names.ontology(), clause);
    }
  }

  private void declare(Clause clause, String parent, Iri describedBy) {
    OboText text = OboText.tokens(clause.rest());
    Node property = names.node(text.beforeQuote());
    owl.add(property, Vocabulary.TYPE, Owl.ANNOTATION_PROPERTY);
    owl.add(property, Owl.SUBPROPERTY_OF, Owl.oio(parent));
    String description = text.inQuotes();
    if (description != null) {
      owl.add(property, describedBy, Literal.of(description));
    }
  }

  private void entity(Stanza frame, String id) {
    boolean isRelation = frame.kind() == Kind.TYPEDEF;
    Node subject = isRelation ? names.relation(id) : names.node(id);
    if (isRelation) {
      Iri type = names.isMetadataTag(id) ? Owl.ANNOTATION_PROPERTY : Owl.OBJECT_PROPERTY;
      owl.add(subject, Vocabulary.TYPE, type);
      if (names.isShorthand(id)) {
        owl.add(subject, Vocabulary.SHORTHAND, Literal.of(id));
      }
      forEachClause(frame, clause -> relationClause(subject, clause));
    } else {
      owl.add(subject, Vocabulary.TYPE, frame.kind() == Kind.TERM ? Owl.CLASS : Owl.INDIVIDUAL);
      Map<String, List<Node>> operands = new TreeMap<>();
      forEachClause(frame, clause -> termClause(subject, clause, operands));
      operands.forEach(
          (operator, classes) ->
              owl.add(subject, Owl.EQUIVALENT_CLASS, owl.expression(operator, owl.list(classes))));
    }
    if (defaultNamespace != null && frame.first("namespace") == null) {
      owl.add(subject, OboAnnotations.NAMESPACE, Literal.of(defaultNamespace));
    }
  }

  private void termClause(Node term, Clause clause, Map<String, List<Node>> operands) {
    if (!clause.tag().equals("intersection_of") && !clause.tag().equals("union_of")) {
      commonClause(term, clause);
      return;
    }
    OboText text = OboText.tokens(clause.rest());
    List<String> ids = text.ids(1, 2);
    Node operand = ids.size() == 1 ? names.node(ids.get(0)) : restriction(ids, Quantifier.of(text));
    operands
        .computeIfAbsent(clause.tag().replace("_of", "Of"), unused -> new ArrayList<>())
        .add(operand);
  }

  private Node restriction(List<String> ids, Quantifier quantifier) {
    Node relation = names.relation(ids.get(0));
    Node filler = names.node(ids.get(1));
    return quantifier.isPlain() && names.isClassLevel(ids.get(0))
        ? owl.restriction(relation, "hasValue", filler)
        : quantifier.restriction(owl, relation, filler);
  }

  private void relationClause(Node relation, Clause clause) {
    OboText text = OboText.tokens(clause.rest());
    Iri predicate = BETWEEN_RELATIONS.get(clause.tag());
    String characteristic = CHARACTERISTICS.get(clause.tag());
    if (predicate != null) {
      owl.add(relation, predicate, names.relation(text.id()), annotations.of(text));
    } else if (characteristic != null) {
      if (OboAnnotations.truth(text)) {
        owl.add(relation, Vocabulary.TYPE, Owl.owl(characteristic));
      }
    } else if (clause.tag().equals("transitive_over")) {
      owl.add(relation, Owl.CHAIN, owl.list(List.of(relation, names.relation(text.id()))));
    } else if (clause.tag().equals("holds_over_chain")
        || clause.tag().equals("equivalent_to_chain")) {
      List<Node> links = text.ids(2, Integer.MAX_VALUE).stream().map(names::relation).toList();
      owl.add(relation, Owl.CHAIN, owl.list(links));
    } else {
      commonClause(relation, clause);
    }
  }

  private void commonClause(Node subject, Clause clause) {
    Iri predicate = TO_CLASSES.get(clause.tag());
    if (predicate != null) {
      OboText text = OboText.tokens(clause.rest());
      Node object = names.node(text.id());
      owl.add(conditioned(subject, text), predicate, object, annotations.of(text));
    } else if (clause.tag().equals("relationship")) {
      relationship(subject, OboText.tokens(clause.rest()));
    } else if (!clause.tag().equals("id")) {
      annotations.add(subject, clause);
    }
  }

  private void relationship(Node subject, OboText text) {
    List<String> ids = text.ids(2, 2);
    Quantifier quantifier = Quantifier.of(text);
    boolean isEdge = quantifier.assertsFiller() && !isConditional(text);
    if (isEdge) {
      owl.add(subject, names.relation(ids.get(0)), names.node(ids.get(1)), annotations.of(text));
    } else {
      input.tally("Relationships that assert no filler of the term, kept as OWL axioms only");
    }
    if (!isEdge || !quantifier.isPlain()) {
      owl.add(conditioned(subject, text), Vocabulary.SUBCLASS_OF, restriction(ids, quantifier));
    }
  }

  private static boolean isConditional(OboText text) {
    return text.qualifier("gci_relation") != null || text.qualifier("gci_filler") != null;
  }

  /**
   * Returns the class that a line speaks of: the term, or the part of it that a condition picks.
   */
  private Node conditioned(Node term, OboText text) {
    if (!isConditional(text)) {
      return term;
    }
    String relation = text.qualifier("gci_relation");
    String filler = text.qualifier("gci_filler");
    Node condition =
        owl.some(
            relation == null ? Owl.owl("topObjectProperty") : names.relation(relation),
            filler == null ? Vocabulary.THING : names.node(filler));
    return owl.expression("intersectionOf", owl.list(List.of(term, condition)));
  }
}
