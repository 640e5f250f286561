package dev.tendril.importers.internal.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.RdfSyntax;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.util.function.Function;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleIRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** Makes Rio's values for one file, and turns them into terms. It belongs to one thread. */
final class RdfTerms extends SimpleValueFactory {
  static final String NO_TRIPLE_TERMS =
      "Quoted triples (RDF-star) and the triple terms and annotations of RDF 1.2 are not supported.";

  /** Stands in for a malformed IRI, so that a parser can go on to the end of its statement. */
  private static final class BadIri extends SimpleIRI {
    private static final long serialVersionUID = 1L;
    private final String reason;

    BadIri(String reason) {
      super("urn:tendril:malformed");
      this.reason = reason;
    }
  }

  private final String blankScope;
  private final IriExpander iris;
  private long unlabelled;

  RdfTerms(String blankScope, IriExpander iris) {
    this.iris = iris;
    this.blankScope = blankScope;
  }

  /** No syntax lets a label start with a hyphen, so these clash with none from the file. */
  @Override
  public BNode createBNode() {
    return createBNode("-" + ++unlabelled);
  }

  /** Leaves only unusual IRIs to Rio's check, which otherwise takes most of a parser's time. */
  IRI check(String iri, Function<String, IRI> rioCheck) {
    byte[] bytes = iri.getBytes(UTF_8);
    if (RdfSyntax.isPlainIri(bytes, 0, bytes.length)) {
      return createIRI(iri);
    }
    try {
      return rioCheck.apply(iri);
    } catch (org.eclipse.rdf4j.rio.RDFParseException e) {
      return new BadIri(RioReader.reason(e));
    }
  }

  Term term(Value value) {
    if (!(value instanceof org.eclipse.rdf4j.model.Literal literal)) {
      return node(value);
    }
    String text = BadRecord.requireWhole(literal.getLabel());
    String language = literal.getLanguage().orElse(null);
    if (language != null) {
      if (!RdfSyntax.isLanguageTag(language)) {
        throw new BadRecord(BadRecord.quote(language) + " is not a language tag.");
      }
      return Literal.tagged(text, language);
    }
    String datatype = iris.expand(text(literal.getDatatype()));
    if (datatype.equals(Vocabulary.LANG_STRING)) {
      throw new BadRecord("A literal of type rdf:langString needs a language tag.");
    }
    return Literal.typed(text, datatype);
  }

  Node node(Value value) {
    if (value instanceof IRI iri) {
      return iri(text(iri));
    }
    if (value instanceof BNode blank) {
      return new Blank(blankScope + BadRecord.requireWhole(blank.getID()));
    }
    throw new BadRecord(NO_TRIPLE_TERMS);
  }

  Node iri(String iri) {
    return iris.node(iri);
  }

  private static String text(IRI iri) {
    if (iri instanceof BadIri bad) {
      throw new BadRecord(bad.reason);
    }
    return BadRecord.requireWhole(iri.stringValue());
  }

  /** Tells the user if any IRI was abbreviated. */
  void report(Input input) {
    iris.report(input);
  }
}
