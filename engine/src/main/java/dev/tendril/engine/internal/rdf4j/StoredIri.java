package dev.tendril.engine.internal.rdf4j;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.storage.internal.Snapshot;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/** An IRI, or a name in the form of one. */
final class StoredIri implements IRI, StoredValue {
  private static final long serialVersionUID = 1L;

  private final transient Snapshot snapshot;
  private final int id;
  private @Nullable String text;

  StoredIri(Snapshot snapshot, int id) {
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

  @Override
  public String stringValue() {
    String known = text;
    if (known == null) {
      known = Values.iriOf(snapshot.node(id));
      text = known;
    }
    return known;
  }

  private IRI plain() {
    return RdfValues.FACTORY.createIRI(stringValue());
  }

  @Override
  public String getNamespace() {
    return plain().getNamespace();
  }

  @Override
  public String getLocalName() {
    return plain().getLocalName();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (other instanceof StoredIri stored && stored.snapshot == snapshot) {
      return stored.id == id;
    }
    return other instanceof IRI iri && stringValue().equals(iri.stringValue());
  }

  @Override
  public int hashCode() {
    return stringValue().hashCode();
  }

  @Override
  public String toString() {
    return stringValue();
  }

  Object writeReplace() {
    return plain();
  }
}
