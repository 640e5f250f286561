package dev.tendril.storage.internal.commit;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.build.GenerationWriter;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.FileDisk;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.GenerationId;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** What a store does the same whether or not it may write. */
abstract class OpenStore implements Store {
  final Disk disk;
  final StoreOptions options;
  volatile boolean closed;

  OpenStore(Disk disk, StoreOptions options) {
    this.disk = disk;
    this.options = options;
  }

  @Override
  public abstract StoreSnapshot snapshot();

  @Override
  public final boolean isWritable() {
    return !options.isReadOnly();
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
      Checker.check(Replay.of(disk).snapshot().generation(), interruptible(monitor));
    } catch (IOException e) {
      throw Failures.cannot("check", disk, e);
    }
  }

  @Override
  public final void backup(Path folder, Monitor monitor) {
    StoreSnapshot snapshot = snapshot();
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
    }
  }

  private static void requireEmpty(Disk target) throws IOException {
    if (!target.list().stream().allMatch(Stores::isIgnorable)) {
      throw new IOException("the folder is not empty");
    }
  }

  /** Generation 0 is always empty, so a copy that was cut short cannot pass for a new store. */
  private void copy(StoreSnapshot snapshot, Disk target, Monitor monitor) throws IOException {
    GenerationId id = Stores.newStoreId(1);
    try {
      new GenerationWriter(target, id, options.memoryBudget(), monitor).write(snapshot);
      Folder.establish(target, id);
      Folder.deleteLeftovers(target, id.number());
    } catch (IOException | RuntimeException e) {
      target.delete(FileKind.MANIFEST_NAME);
      Folder.deleteLeftovers(target, -1);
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
