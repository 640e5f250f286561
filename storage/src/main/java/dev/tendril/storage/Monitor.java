package dev.tendril.storage;

/** Watches a long operation and can stop it. Any of the operation's threads may call it. */
public interface Monitor {
  /** Never cancels, and ignores progress. */
  Monitor NONE = new Monitor() {};

  /**
   * Is called every few milliseconds of work.
   *
   * @throws CancelledException to stop the operation
   */
  default void checkCancelled() {}

  /** Hears how far a phase has come. The total is negative when it is unknown. */
  default void progress(String phase, long done, long total) {}
}
