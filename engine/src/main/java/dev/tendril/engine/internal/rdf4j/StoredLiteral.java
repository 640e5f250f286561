package dev.tendril.engine.internal.rdf4j;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Snapshot;
import java.util.Optional;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.base.AbstractLiteral;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/** A literal, spelled as it was stored. */
final class StoredLiteral extends AbstractLiteral implements StoredValue {
  private static final long serialVersionUID = 1L;

  private final transient Snapshot snapshot;
  private final int id;
  private transient @Nullable Literal literal;

  StoredLiteral(Snapshot snapshot, int id) {
    this.snapshot = snapshot;
    this.id = id;
  }

  @Override
  public Snapshot snapshot() {
    return snapshot;
  }

  @Override
  public int id() {
    return id;
  }

  private Literal literal() {
    Literal known = literal;
    if (known == null) {
      known = snapshot.literal(~id);
      literal = known;
    }
    return known;
  }

  @Override
  public String getLabel() {
    return literal().text();
  }

  @Override
  public Optional<String> getLanguage() {
    return literal().language().isEmpty() ? Optional.empty() : Optional.of(literal().language());
  }

  @Override
  public IRI getDatatype() {
    return RdfValues.FACTORY.createIRI(literal().datatype());
  }

  @Override
  public CoreDatatype getCoreDatatype() {
    return CoreDatatype.from(getDatatype());
  }

  Object writeReplace() {
    return getLanguage().isPresent()
        ? RdfValues.FACTORY.createLiteral(getLabel(), literal().language())
        : RdfValues.FACTORY.createLiteral(getLabel(), getDatatype());
  }
}
