package dev.tendril.storage.internal.commit;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.Users;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.FileDisk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.stack.Generation;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;

/** What a store does the same whether or not it may write. */
abstract class OpenStore implements Store {
  final Disk disk;
  final StoreOptions options;
  volatile boolean closed;
  private final Map<Users, Boolean> published = new WeakHashMap<>();

  OpenStore(Disk disk, StoreOptions options) {
    this.disk = disk;
    this.options = options;
  }

  @Override
  public abstract StoreSnapshot pinnedSnapshot();

  @Override
  public final StoreSnapshot snapshot() {
    StoreSnapshot snapshot = pinnedSnapshot();
    snapshot.users().pinForGood();
    snapshot.users().unpin();
    return snapshot;
  }

  /** Notes a generation that readers may come to hold. */
  final void track(Generation generation) {
    synchronized (published) {
      published.put(generation.users(), true);
    }
  }

  /** Ends every generation as soon as nobody is reading it, whoever holds it. */
  final void revokeHolds() {
    synchronized (published) {
      published.keySet().forEach(Users::revokeHolds);
      published.clear();
    }
  }

  @Override
  public final boolean isWritable() {
    return !options.isReadOnly();
  }

  @Override
  public final long memoryBudget() {
    return options.memoryBudget();
  }

  @Override
  public final Optional<Duration> transactionTimeout() {
    return options.transactionTimeout();
  }

  @Override
  public final boolean isClosed() {
    return closed;
  }

  final void requireOpen() {
    if (closed) {
      throw new ClosedException("store");
    }
  }

  static CancelledException interrupted() {
    return new CancelledException("The thread was interrupted, so nothing was changed.");
  }

  /** Returns a monitor that also stops when the calling thread is interrupted. */
  static Monitor interruptible(Monitor monitor) {
    Thread caller = Thread.currentThread();
    return new Monitor() {
      @Override
      public void checkCancelled() {
        if (caller.isInterrupted()) {
          throw interrupted();
        }
        monitor.checkCancelled();
      }

      @Override
      public void progress(String phase, long done, long total) {
        monitor.progress(phase, done, total);
      }
    };
  }

  @Override
  public final void check(Monitor monitor) {
    requireOpen();
    try {
      // The files are mapped anew, so that every block is read, verified before or not.
      Replay replay = Replay.of(disk, options.memoryBudget(), List.of());
      try {
        Checker.check(replay.snapshot().generation(), interruptible(monitor));
        IndexFiles.check(replay.snapshot(), interruptible(monitor));
      } finally {
        replay.release();
      }
    } catch (IOException e) {
      throw Failures.cannot("check", disk, e);
    }
  }

  @Override
  public final void backup(Path folder, Monitor monitor) {
    StoreSnapshot snapshot = pinnedSnapshot();
    Disk target = new FileDisk(folder);
    try {
      if (Files.exists(folder) && !Files.isDirectory(folder)) {
        throw new IOException("it is a file");
      }
      FileDisk.createFolder(folder);
      requireEmpty(target);
      Closeable lock = target.lock();
      try (lock) {
        requireEmpty(target);
        copy(snapshot, target, interruptible(monitor));
      }
    } catch (IOException e) {
      throw Failures.cannot("back up to", target, e);
    } finally {
      snapshot.users().unpin();
    }
  }

  private static void requireEmpty(Disk target) throws IOException {
    if (!target.list().stream().allMatch(Stores::isIgnorable)) {
      throw new IOException("the folder is not empty");
    }
  }

  /** No segment has the number 0, so a copy that was cut short cannot pass for a new store. */
  private void copy(StoreSnapshot snapshot, Disk target, Monitor monitor) throws IOException {
    FileId id = Stores.newStoreId(1);
    try {
      Merge.writeIndexed(
              target,
              id,
              options.memoryBudget(),
              monitor,
              snapshot,
              0,
              new Generation(id.store(), List.of()))
          .users()
          .release();
      Folder.deleteLeftovers(
          target, Folder.establish(target, id.withNumber(2), List.of(id.number())));

    } catch (IOException | RuntimeException e) {
      target.delete(FileKind.MANIFEST_NAME);
      Folder.deleteLeftovers(target, null);
      throw e;
    }
  }

  @Override
  public final long bytesOnDisk() {
    requireOpen();
    try {
      long bytes = 0;
      for (String name : disk.list()) {
        bytes += sizeIfThere(name);
      }
      return bytes;
    } catch (IOException e) {
      throw Failures.cannot("read", disk, e);
    }
  }

  private long sizeIfThere(String name) throws IOException {
    try {
      return disk.size(name);
    } catch (NoSuchFileException mergedAway) {
      return 0;
    }
  }
}
