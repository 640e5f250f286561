package dev.tendril.storage.internal.build;

import java.io.IOException;

/** The terms that a new segment adds to one id space. */
interface NewTerms {
  /** Returns the first new id. */
  int first();

  /** Returns the bound on all ids, old and new. */
  int limit();

  /** Writes the new terms, and returns the section's offset. */
  long write(DictionaryWriter dictionary) throws IOException;

  /** Tells whether some new term may be a literal with a value. */
  boolean mayHaveValues();
}
