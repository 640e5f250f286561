package dev.tendril.engine.internal.rdf4j;

import dev.tendril.storage.internal.Snapshot;

/** A value that knows its id, so that joins and comparisons need not read its text. */
public interface StoredValue {
  Snapshot snapshot();

  int id();
}
