package dev.tendril.engine.internal.sail;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/** Converts between RDF4J's values and the store's terms. */
public final class Values {
  /** Stands for a value that the snapshot does not hold. */
  static final int UNKNOWN = Integer.MIN_VALUE;

  /** Stands for a position of a pattern that anything matches. */
  static final int ANY = Integer.MAX_VALUE;

  static final ValueFactory FACTORY = SimpleValueFactory.getInstance();

  private Values() {}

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

  static Node toNode(Resource resource) {
    return (Node) toTerm(resource);
  }

  static String iriOf(Node node) {
    return node instanceof Name name ? name.toIri() : node.text();
  }

  static Resource toResource(Node node) {
    return node instanceof Blank
        ? FACTORY.createBNode(node.text())
        : FACTORY.createIRI(iriOf(node));
  }

  /** Returns a value that reads its text from the snapshot when first asked for it. */
  static Value lazy(Snapshot snapshot, int term) {
    if (term < 0) {
      return new StoredLiteral(snapshot, term);
    }
    return snapshot.isBlank(term) ? new StoredBlank(snapshot, term) : new StoredIri(snapshot, term);
  }

  /** Returns a value's term, {@link #UNKNOWN}, or for null, {@link #ANY}. */
  static int termOf(Snapshot snapshot, @Nullable Value value) {
    if (value == null) {
      return ANY;
    }
    if (value instanceof StoredValue stored && stored.snapshot() == snapshot) {
      return stored.term();
    }
    if (value.isTriple()) {
      return UNKNOWN;
    }
    Term term = toTerm(value);
    int id = term instanceof Node node ? snapshot.nodeId(node) : idOf(snapshot, (Literal) term);
    return id == ABSENT ? UNKNOWN : term instanceof Node ? id : ~id;
  }

  /** RDF4J takes language tags that differ only in letter case for the same. */
  static int idOf(Snapshot snapshot, Literal literal) {
    int id = snapshot.literalId(literal);
    if (id == ABSENT && !literal.language().isEmpty()) {
      for (int other : snapshot.literalsSpelled(literal.text())) {
        if (snapshot.literal(other).language().equalsIgnoreCase(literal.language())) {
          return other;
        }
      }
    }
    return id;
  }

  /** Returns a predicate's id, {@link #UNKNOWN}, or for null, {@link #ANY}. */
  static int predicateOf(Snapshot snapshot, @Nullable Value value) {
    if (value == null) {
      return ANY;
    }
    int id = value.isIRI() ? snapshot.predicateId(Node.ofIri(value.stringValue())) : ABSENT;
    return id == ABSENT ? UNKNOWN : id;
  }

  /** Returns the ids of the contexts that exist, or null if none is named: all. */
  static @Nullable IntList graphsOf(Snapshot snapshot, @Nullable Resource[] contexts) {
    if (contexts.length == 0) {
      return null;
    }
    return IntArrayList.toList(
        Arrays.stream(contexts)
            .filter(context -> context == null || !context.isTriple())
            .mapToInt(
                context -> context == null ? DEFAULT_GRAPH : snapshot.graphId(toNode(context)))
            .filter(graph -> graph != ABSENT)
            .distinct());
  }
}
