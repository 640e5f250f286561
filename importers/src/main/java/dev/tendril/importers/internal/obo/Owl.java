package dev.tendril.importers.internal.obo;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.RdfSyntax;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.OboIds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The terms of OWL and of the OBO mapping, and the shapes in which OWL's axioms become triples. */
final class Owl {
  static final Iri CLASS = owl("Class");
  static final Iri ONTOLOGY = owl("Ontology");
  static final Iri OBJECT_PROPERTY = owl("ObjectProperty");
  static final Iri ANNOTATION_PROPERTY = owl("AnnotationProperty");
  static final Iri INDIVIDUAL = owl("NamedIndividual");
  static final Iri EQUIVALENT_CLASS = owl("equivalentClass");
  static final Iri CHAIN = owl("propertyChainAxiom");
  static final Iri SUBPROPERTY_OF = rdfs("subPropertyOf");
  static final Iri COMMENT = rdfs("comment");
  static final Iri DEFINITION = OboIds.iri("IAO", "0000115");
  static final Iri XREF = oio("hasDbXref");
  static final Iri IN_SUBSET = oio("inSubset");
  static final Iri SYNONYM_TYPE = oio("hasSynonymType");

  private static final Iri AXIOM = owl("Axiom");
  private static final Iri ANNOTATED_SOURCE = owl("annotatedSource");
  private static final Iri ANNOTATED_PROPERTY = owl("annotatedProperty");
  private static final Iri ANNOTATED_TARGET = owl("annotatedTarget");

  /** What is said about an axiom. */
  record Annotation(Node predicate, Term value) {}

  private final Target target;
  private final Loader loader;
  private long blanks;

  // The lines of a frame share their subject.
  private @Nullable Node lastSubject;
  private int lastSubjectId;

  Owl(Target target) {
    this.target = target;
    this.loader = target.loader();
  }

  static Iri owl(String local) {
    return new Iri(Vocabulary.OWL + local);
  }

  static Iri rdfs(String local) {
    return new Iri(Vocabulary.RDFS + local);
  }

  static Iri oio(String local) {
    return new Iri(Vocabulary.OBO_IN_OWL + RdfSyntax.escape(local));
  }

  void add(Node subject, Node predicate, Term object) {
    if (!subject.equals(lastSubject)) {
      lastSubject = subject;
      lastSubjectId = loader.node(subject);
    }
    int key = target.predicate(predicate);
    if (object instanceof Literal literal) {
      target.value(lastSubjectId, key, literal);
    } else {
      target.statement(lastSubjectId, key, loader.node((Node) object), DEFAULT_GRAPH);
    }
  }

  /** Adds a triple, and beside it an {@code owl:Axiom} node if anything is said about it. */
  void add(Node subject, Node predicate, Term object, List<Annotation> annotations) {
    add(subject, predicate, object);
    if (!annotations.isEmpty()) {
      Node axiom = blank(AXIOM);
      add(axiom, ANNOTATED_SOURCE, subject);
      add(axiom, ANNOTATED_PROPERTY, predicate);
      add(axiom, ANNOTATED_TARGET, object);
      annotations.forEach(annotation -> add(axiom, annotation.predicate(), annotation.value()));
    }
  }

  /** Returns a restriction, such as {@code someValuesFrom}. */
  Node restriction(Node property, String kind, Node filler) {
    Node restriction = blank(owl("Restriction"));
    add(restriction, owl("onProperty"), property);
    add(restriction, owl(kind), filler);
    return restriction;
  }

  /** Returns a restriction that counts fillers, such as {@code minQualifiedCardinality}. */
  Node cardinality(Node property, String kind, int count, Node filler) {
    Node restriction = restriction(property, "onClass", filler);
    add(
        restriction,
        owl(kind),
        Literal.typed(Integer.toString(count), Vocabulary.XSD + "nonNegativeInteger"));
    return restriction;
  }

  Node some(Node property, Node filler) {
    return restriction(property, "someValuesFrom", filler);
  }

  /** Returns an anonymous class, such as the {@code intersectionOf} a list. */
  Node expression(String operator, Node operand) {
    Node expression = blank(CLASS);
    add(expression, owl(operator), operand);
    return expression;
  }

  Node list(List<Node> members) {
    Node rest = new Iri(Vocabulary.RDF + "nil");
    for (int i = members.size() - 1; i >= 0; i--) {
      Node cell = blank();
      add(cell, new Iri(Vocabulary.RDF + "first"), members.get(i));
      add(cell, new Iri(Vocabulary.RDF + "rest"), rest);
      rest = cell;
    }
    return rest;
  }

  private Node blank(Iri type) {
    Node blank = blank();
    add(blank, Vocabulary.TYPE, type);
    return blank;
  }

  private Node blank() {
    return new Blank(target.blankScope() + ++blanks);
  }
}
