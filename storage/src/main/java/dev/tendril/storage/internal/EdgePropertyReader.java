package dev.tendril.storage.internal;

import org.jspecify.annotations.Nullable;

/** A cursor over one property of a snapshot's edges. It belongs to one thread. */
public interface EdgePropertyReader extends ValueReader {
  /** Moves to the property of an edge that is there, and returns null if it lacks it. */
  @Nullable LiteralKind moveTo(long edge);
}
