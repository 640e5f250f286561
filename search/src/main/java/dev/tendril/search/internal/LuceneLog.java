package dev.tendril.search.internal;

import java.util.logging.Level;
import java.util.logging.Logger;

/** On a new JDK, Lucene warns that its own vector kernels are slow. They are not used here. */
final class LuceneLog {
  /** Kept, since a logger that nobody holds forgets its level. */
  private static final Logger KERNELS =
      Logger.getLogger("org.apache.lucene.internal.vectorization.VectorizationProvider");

  private LuceneLog() {}

  /** Turns that warning off, unless the application has set a level of its own. */
  static void quieten() {
    if (KERNELS.getLevel() == null) {
      KERNELS.setLevel(Level.SEVERE);
    }
  }
}
