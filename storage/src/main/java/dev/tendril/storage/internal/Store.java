package dev.tendril.storage.internal;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.io.MemoryDisk;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An open store. Any thread may use it. An operation that fails leaves it as it was. */
public interface Store extends AutoCloseable {
  static Store open(Path folder, StoreOptions options) {
    return Stores.open(folder, options);
  }

  static Store inMemory(StoreOptions options) {
    return Stores.open(new MemoryDisk(), options);
  }

  /** Returns the last commit. */
  Snapshot snapshot();

  /** Runs a bulk import as one commit, and returns its result. */
  <T extends @Nullable Object> T load(Monitor monitor, Function<Loader, T> work);

  /** Runs a transaction, after those that wait already, and commits it unless it throws. */
  default <T extends @Nullable Object> T write(Function<Edit, T> work) {
    return write(Monitor.NONE, work);
  }

  /** Does the same, unless the monitor cancels it while it waits or before it commits. */
  <T extends @Nullable Object> T write(Monitor monitor, Function<Edit, T> work);

  /** Folds all changes into a new generation now. */
  void compact(Monitor monitor);

  /**
   * Reads every byte of the last commit.
   *
   * @throws dev.tendril.storage.DamagedStoreException naming the file at fault
   */
  void check(Monitor monitor);

  /** Writes the last commit as a new, compact store, into a folder that is missing or empty. */
  void backup(Path folder, Monitor monitor);

  boolean isWritable();

  boolean isClosed();

  long bytesOnDisk();

  /**
   * Returns what was dropped after a crash, and why the last background merge failed, if it did.
   */
  List<String> recoveryNotes();

  /** Waits for a running transaction, and seals the log. Snapshots stay readable. */
  @Override
  void close();
}
