package dev.tendril.formats.internal.owl;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.rdf.StatementLoader;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.io.RDFLiteral;
import org.semanticweb.owlapi.io.RDFNode;
import org.semanticweb.owlapi.io.RDFResource;
import org.semanticweb.owlapi.io.RDFTriple;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyWriterConfiguration;
import org.semanticweb.owlapi.rdf.RDFRendererBase;
import org.semanticweb.owlapi.rdf.model.RDFGraph;

/** Stores the triples that OWLAPI would write to an RDF file. It makes them an entity at a time. */
final class Triples extends RDFRendererBase {
  private final Input input;
  private final Target target;
  private final StatementLoader statements;
  private final Map<String, Node> blanks = new HashMap<>();
  private @Nullable RDFGraph stored;

  Triples(OWLOntology ontology, OWLDocumentFormat format, Input input, Target target) {
    super(ontology, format, new OWLOntologyWriterConfiguration());
    this.input = input;
    this.target = target;
    this.statements = new StatementLoader(input, target, true);
  }

  void store() {
    render();
    statements.finish();
  }

  @Override
  protected boolean shouldInsertDeclarations() {
    return false;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Each entity gets a new graph.
  protected void render(RDFResource root, boolean isRoot) {
    if (getRDFGraph() != stored) {
      stored = getRDFGraph();
      input.checkCancelled();
      for (RDFTriple triple : new TreeSet<>(stored.getAllTriples())) {
        if (isListType(triple)) {
          continue;
        }
        statements.add(
            node(triple.getSubject()), node(triple.getPredicate()), term(triple.getObject()), null);
      }
    }
  }

  /** OWLAPI gives each cell of a list a type, which OWL's mapping does not. */
  private static boolean isListType(RDFTriple triple) {
    return triple.getSubject().isAnonymous()
        && triple.getObject() instanceof RDFResource type
        && type.getIRI().toString().equals(Vocabulary.RDF + "List")
        && triple.getPredicate().getIRI().toString().equals(Vocabulary.TYPE.text());
  }

  private Node node(RDFNode node) {
    String text = node.getIRI().toString();
    return node.isAnonymous()
        ? blanks.computeIfAbsent(text, unused -> new Blank(target.blankScope() + blanks.size()))
        : Node.ofIri(text);
  }

  private Term term(RDFNode node) {
    if (!(node instanceof RDFLiteral literal)) {
      return node(node);
    }
    String text = literal.getLexicalValue();
    if (literal.hasLang()) {
      return Literal.tagged(text, literal.getLang());
    }
    String datatype = literal.getDatatype().toString();
    return literal.isPlainLiteral() || datatype.equals(Vocabulary.LANG_STRING)
        ? Literal.of(text)
        : Literal.typed(text, datatype);
  }

  // The rest is for writers of text.

  @Override
  protected void beginDocument() {}

  @Override
  protected void endDocument() {}

  @Override
  protected void writeBanner(String name) {}

  @Override
  protected void writeAnnotationPropertyComment(OWLAnnotationProperty property) {}

  @Override
  protected void writeDataPropertyComment(OWLDataProperty property) {}

  @Override
  protected void writeObjectPropertyComment(OWLObjectProperty property) {}

  @Override
  protected void writeClassComment(OWLClass owlClass) {}

  @Override
  protected void writeDatatypeComment(OWLDatatype datatype) {}

  @Override
  protected void writeIndividualComments(OWLNamedIndividual individual) {}
}
