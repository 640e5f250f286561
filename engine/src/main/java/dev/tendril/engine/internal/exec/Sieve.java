package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.table.IdSet;
import org.jspecify.annotations.Nullable;

/**
 * A step that tests one slot, and can also test a whole set of terms at once, a word of bits at a
 * time.
 */
public interface Sieve {
  boolean sifts(int slot);

  /**
   * Returns the terms that pass, or null if they are so few that testing them as rows is quicker.
   */
  @Nullable IdSet sift(IdSet terms, Worker worker);
}
