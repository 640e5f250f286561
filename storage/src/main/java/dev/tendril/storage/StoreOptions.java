package dev.tendril.storage;

/** How to open a store. Immutable. */
public final class StoreOptions {
  private static final long SMALLEST_BUDGET = 1 << 16;

  private final boolean readOnly;
  private final boolean mustExist;
  private final boolean relaxedSync;
  private final long memoryBudget;

  private StoreOptions(boolean readOnly, boolean mustExist, boolean relaxedSync, long budget) {
    this.readOnly = readOnly;
    this.mustExist = mustExist;
    this.relaxedSync = relaxedSync;
    this.memoryBudget = budget;
  }

  /**
   * Opens for writing, creates a missing store, syncs each commit, and may use a third of the heap.
   */
  public static StoreOptions defaults() {
    return new StoreOptions(false, false, false, Runtime.getRuntime().maxMemory() / 3);
  }

  /** Opens an existing store without the writer's lock. Each snapshot shows the last commit. */
  public StoreOptions readOnly() {
    return new StoreOptions(true, true, relaxedSync, memoryBudget);
  }

  /** Refuses a missing store, and does not create it. */
  public StoreOptions mustExist() {
    return new StoreOptions(readOnly, true, relaxedSync, memoryBudget);
  }

  /**
   * Commits without waiting for the disk. They still outlive a crash of the process. A power loss
   * may take the newest ones, but only whole, and never one from before a merge or a clean close.
   */
  public StoreOptions withRelaxedSync() {
    return new StoreOptions(readOnly, mustExist, true, memoryBudget);
  }

  /** Sets about how much heap imports, transactions and merges use before they turn to the disk. */
  public StoreOptions withMemoryBudget(long bytes) {
    if (bytes < SMALLEST_BUDGET) {
      throw new IllegalArgumentException(
          "A memory budget must be at least 64 KiB, not " + bytes + " bytes");
    }
    return new StoreOptions(readOnly, mustExist, relaxedSync, bytes);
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
