package dev.tendril.storage.internal;

import dev.tendril.storage.StoreException;

/** How much one store holds. */
public final class Limits {
  /** The most ids in one id space; a dictionary's index then still has fewer than 2³¹ slots. */
  public static final int TERMS = 1_400_000_000;

  /** The most edges, where an undirected one counts twice, and also the most values. */
  public static final int STATEMENTS = 2_000_000_000;

  /** The most bytes of a {@link StoredObject}. */
  public static final int OBJECT_BYTES = 1 << 30;

  private Limits() {}

  public static StoreException tooManyTerms() {
    return new StoreException(
        "A store holds at most %,d nodes, and as many literals.".formatted(TERMS));
  }

  public static StoreException tooManyStatements() {
    return new StoreException(
        "A store holds at most %,d edges (an undirected one counts twice), and as many properties."
            .formatted(STATEMENTS));
  }
}
