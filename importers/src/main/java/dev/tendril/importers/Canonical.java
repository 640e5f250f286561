package dev.tendril.importers;

/**
 * How canonical N-Quads (RDFC-1.0) are made. They are held on the heap until they are written.
 *
 * @param hash {@code SHA-256} or {@code SHA-384}
 * @param workLimit how many steps may go into telling blank nodes apart, beyond 50 a statement.
 *     Data can be built so that this takes for ever.
 */
public record Canonical(String hash, long workLimit) {
  /** The standard's hash, and a few seconds of work. */
  public static final Canonical DEFAULT = new Canonical("SHA-256", 5_000_000);

  public Canonical {
    if (!hash.equals("SHA-256") && !hash.equals("SHA-384")) {
      throw new IllegalArgumentException("The hash is SHA-256 or SHA-384, not " + hash + ".");
    }
    if (workLimit < 0) {
      throw new IllegalArgumentException("A work limit cannot be negative.");
    }
  }
}
