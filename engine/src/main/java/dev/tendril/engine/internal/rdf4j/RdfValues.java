package dev.tendril.engine.internal.rdf4j;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import java.util.Arrays;
import java.util.Objects;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/** Converts between RDF4J's values and the store's terms. */
public final class RdfValues {
  public static final ValueFactory FACTORY = SimpleValueFactory.getInstance();

  private RdfValues() {}

  /** Returns the term that a value spells. */
  public static Term toTerm(Value value) {
    if (value instanceof org.eclipse.rdf4j.model.Literal literal) {
      return literal
          .getLanguage()
          .map(language -> Literal.tagged(literal.getLabel(), language))
          .orElseGet(() -> Literal.typed(literal.getLabel(), literal.getDatatype().stringValue()));
    }
    if (value.isTriple()) {
      throw new SailException("Tendril does not store RDF-star triples: " + value);
    }
    return value.isBNode() ? new Blank(value.stringValue()) : Node.ofIri(value.stringValue());
  }

  /** Returns the value that RDF sees for a term. */
  public static Value toValue(Term term) {
    if (term instanceof Literal literal) {
      return literal.language().isEmpty()
          ? FACTORY.createLiteral(literal.text(), FACTORY.createIRI(literal.datatype()))
          : FACTORY.createLiteral(literal.text(), literal.language());
    }
    return toResource((Node) term);
  }

  public static Resource toResource(Node node) {
    return node instanceof Blank
        ? FACTORY.createBNode(node.text())
        : FACTORY.createIRI(Values.iriOf(node));
  }

  /**
   * Returns the value of a node's or literal's cell, which reads its text when first asked for it.
   */
  public static Value lazy(Snapshot snapshot, long cell) {
    // Nobody knows how long the application keeps it.
    snapshot.users().pinForGood();
    int id = Cells.id(cell);
    if (Cells.tag(cell) == Cells.LITERAL) {
      return new StoredLiteral(snapshot, ~id);
    }
    return snapshot.isBlank(id) ? new StoredBlank(snapshot, id) : new StoredIri(snapshot, id);
  }

  /** Returns a value's canonical cell, and for null the unbound one. */
  public static long cellOf(@Nullable Value value, Terms terms) {
    if (value instanceof StoredValue stored && stored.snapshot().equals(terms.snapshot())) {
      return terms.cellOfTermId(stored.id());
    }
    return value == null
        ? Cells.UNBOUND
        : value.isTriple() ? Cells.COMPUTED : terms.cellOf(toTerm(value));
  }

  /** Returns the graphs that a call names: null is the default one, and none means all. */
  public static Graphs graphsOf(@Nullable Resource[] contexts) {
    return contexts.length == 0
        ? Graphs.ALL
        : new Graphs(
            Arrays.stream(contexts).filter(Objects::nonNull).map(RdfValues::constant).toList(),
            Arrays.asList(contexts).contains(null),
            null);
  }

  public static Constant constant(Value value) {
    // No statement holds a quoted triple, and none holds this.
    return value.isTriple()
        ? Constant.typed(value.toString(), "urn:tendril:triple")
        : value.isIRI() ? Constant.iri(value.stringValue()) : Values.constantOf(toTerm(value));
  }
}
