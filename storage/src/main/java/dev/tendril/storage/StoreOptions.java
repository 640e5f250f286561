package dev.tendril.storage;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to open a store. Immutable. */
public final class StoreOptions {
  private static final long SMALLEST_BUDGET = 1 << 16;

  private final boolean readOnly;
  private final boolean mustExist;
  private final boolean relaxedSync;
  private final long memoryBudget;
  private final @Nullable Duration transactionTimeout;

  private StoreOptions(
      boolean readOnly,
      boolean mustExist,
      boolean relaxedSync,
      long budget,
      @Nullable Duration transactionTimeout) {

    this.readOnly = readOnly;
    this.mustExist = mustExist;
    this.relaxedSync = relaxedSync;
    this.memoryBudget = budget;
    this.transactionTimeout = transactionTimeout;
  }

  /**
   * Opens for writing, creates a missing store, syncs each commit, and may use a third of the heap.
   */
  public static StoreOptions defaults() {
    return new StoreOptions(false, false, false, Runtime.getRuntime().maxMemory() / 3, null);
  }

  /** Opens an existing store without the writer's lock. Each snapshot shows the last commit. */
  public StoreOptions readOnly() {
    return new StoreOptions(true, true, relaxedSync, memoryBudget, transactionTimeout);
  }

  /** Refuses a missing store, and does not create it. */
  public StoreOptions mustExist() {
    return new StoreOptions(readOnly, true, relaxedSync, memoryBudget, transactionTimeout);
  }

  /**
   * Commits without waiting for the disk. They still outlive a crash of the process. A power loss
   * may take the newest ones, but only whole, and never one from before a merge or a clean close.
   */
  public StoreOptions withRelaxedSync() {
    return new StoreOptions(readOnly, mustExist, true, memoryBudget, transactionTimeout);
  }

  /** Sets about how much heap imports, transactions and merges use before they turn to the disk. */
  public StoreOptions withMemoryBudget(long bytes) {
    if (bytes < SMALLEST_BUDGET) {
      throw new IllegalArgumentException(
          "A memory budget must be at least 64 KiB, not " + bytes + " bytes");
    }
    return new StoreOptions(readOnly, mustExist, relaxedSync, bytes, transactionTimeout);
  }

  /**
   * Rolls back a transaction, or a query that writes, which has not begun to commit this long after
   * its turn came. It then throws {@link CancelledException}. Imports and bulk loads have no limit.
   */
  public StoreOptions withTransactionTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("A time-out must be longer than zero.");
    }
    return new StoreOptions(readOnly, mustExist, relaxedSync, memoryBudget, timeout);
  }

  public Optional<Duration> transactionTimeout() {
    return Optional.ofNullable(transactionTimeout);
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  public boolean createsMissingStore() {
    return !mustExist;
  }

  public boolean hasRelaxedSync() {
    return relaxedSync;
  }

  public long memoryBudget() {
    return memoryBudget;
  }
}
