package dev.tendril.engine.internal.sail;

import dev.tendril.storage.internal.Snapshot;

/** A value that knows its term, so that joins and comparisons need not read its text. */
interface StoredValue {
  Snapshot snapshot();

  int term();
}
