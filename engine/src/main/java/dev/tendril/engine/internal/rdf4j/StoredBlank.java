package dev.tendril.engine.internal.rdf4j;

import dev.tendril.storage.internal.Snapshot;
import org.eclipse.rdf4j.model.base.AbstractBNode;
import org.jspecify.annotations.Nullable;

/** A blank node. */
final class StoredBlank extends AbstractBNode implements StoredValue {
  private static final long serialVersionUID = 1L;

  private final transient Snapshot snapshot;
  private final int id;
  private @Nullable String label;

  StoredBlank(Snapshot snapshot, int id) {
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
  public String getID() {
    String known = label;
    if (known == null) {
      known = snapshot.node(id).text();
      label = known;
    }
    return known;
  }

  Object writeReplace() {
    return RdfValues.FACTORY.createBNode(getID());
  }
}
