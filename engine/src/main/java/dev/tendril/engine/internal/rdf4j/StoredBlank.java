package dev.tendril.engine.internal.rdf4j;

import dev.tendril.storage.internal.Snapshot;
import org.eclipse.rdf4j.model.base.AbstractBNode;
import org.jspecify.annotations.Nullable;

/** A blank node. */
final class StoredBlank extends AbstractBNode implements StoredValue {
  private static final long serialVersionUID = 1L;

  private final transient Snapshot snapshot;
  private final int term;
  private @Nullable String label;

  StoredBlank(Snapshot snapshot, int term) {
    this.snapshot = snapshot;
    this.term = term;
  }

  @Override
  public Snapshot snapshot() {
    return snapshot;
  }

  @Override
  public int term() {
    return term;
  }

  @Override
  public String getID() {
    String known = label;
    if (known == null) {
      known = snapshot.node(term).text();
      label = known;
    }
    return known;
  }

  Object writeReplace() {
    return RdfValues.FACTORY.createBNode(getID());
  }
}
