package dev.tendril.storage.internal;

import dev.tendril.storage.Commit;
import dev.tendril.storage.Counters;
import dev.tendril.storage.Monitor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An open store. Any thread may use it. An operation that fails leaves it as it was. */
public interface Store extends AutoCloseable {
  /** Returns the last commit with a pin of its {@link Snapshot#users}, to be given back. */
  Snapshot pinnedSnapshot();

  /** Returns the last commit pinned for good, which leaves its mappings to the collector. */
  Snapshot snapshot();

  /**
   * Starts a transaction, after those that wait already. The monitor can cancel it while it waits,
   * while it writes segments, and before it commits.
   */
  OpenEdit begin(Monitor monitor);

  /** Runs a bulk import as one commit, and returns its result. */
  default <T extends @Nullable Object> T load(Monitor monitor, Function<Loader, T> work) {
    return write(monitor, edit -> edit.load(work));
  }

  /** Runs a transaction, after those that wait already, and commits it unless it throws. */
  default <T extends @Nullable Object> T write(Function<Edit, T> work) {
    return write(Monitor.NONE, work);
  }

  /**
   * Runs a transaction and commits it, unless it throws or {@code monitor} cancels it while it
   * waits or before it commits.
   */
  default <T extends @Nullable Object> T write(Monitor monitor, Function<Edit, T> work) {
    try (OpenEdit transaction = begin(monitor)) {
      T result = work.apply(transaction.edit());
      transaction.commit();
      return result;
    }
  }

  /** Merges all segments and recent changes into one segment now. */
  void compact(Monitor monitor);

  /**
   * Reads every byte of the last commit.
   *
   * @throws dev.tendril.storage.DamagedStoreException naming the file at fault
   */
  void check(Monitor monitor);

  /** Writes the last commit as a new, compact store, into a folder that is missing or empty. */
  void backup(Path folder, Monitor monitor);

  /** Sets the rule that each later commit must keep. */
  default void requireOfCommits(CommitCheck check) {}

  /** Tells a listener of each later commit through this handle, on a thread of the store's. */
  void addListener(Consumer<? super Commit> listener);

  void removeListener(Consumer<? super Commit> listener);

  Counters counters();

  boolean isWritable();

  long memoryBudget();

  Optional<Duration> transactionTimeout();

  boolean isClosed();

  long bytesOnDisk();

  /**
   * Returns what was dropped after a crash, and why the last background merge failed, if it did.
   */
  List<String> recoveryNotes();

  /** Waits for a running transaction, and seals the log. Pinned snapshots stay readable. */
  @Override
  void close();
}
