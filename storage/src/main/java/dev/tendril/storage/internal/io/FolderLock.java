package dev.tendril.storage.internal.io;

import dev.tendril.storage.StoreLockedException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The writer's lock: one that the operating system frees when a process dies, and a {@link
 * WriterMark} for when it is freed too early.
 *
 * <p>The empty lock file has two lockable bytes. The first is the writer's. The second is a gate
 * that a reader holds while it tidies, so that a writer waits for it instead of being refused.
 */
final class FolderLock implements Closeable {
  private static final int WRITER = 0;
  private static final int GATE = 1;

  /** A string constant is the same object in every class loader. */
  private static final Object IN_THIS_JVM = "dev.tendril.storage.FolderLock";

  final WriterMark mark;
  private final FileChannel channel;

  private FolderLock(FileChannel channel, WriterMark mark) {
    this.channel = channel;
    this.mark = mark;
  }

  static FolderLock acquire(Path folder) throws IOException {
    synchronized (IN_THIS_JVM) {
      // Asked first, because opening and closing the file would drop this process's own lock.
      if (WriterMark.isLive(folder)) {
        throw new StoreLockedException(folder.toString());
      }
      FileChannel channel = open(folder);
      try (FileLock gate = channel.lock(GATE, 1, false)) {
        if (channel.tryLock(WRITER, 1, false) != null && !WriterMark.isLive(folder)) {
          return new FolderLock(channel, WriterMark.place(folder));
        }
      } catch (OverlappingFileLockException heldInThisJvm) {
        // It is refused below.
      } catch (IOException e) {
        channel.close();
        throw e;
      }
      channel.close();
      throw new StoreLockedException(folder.toString());
    }
  }

  static void ifUnlocked(Path folder, Disk.Action action) throws IOException {
    synchronized (IN_THIS_JVM) {
      if (WriterMark.isLive(folder)) {
        return;
      }
      try (FileChannel channel = open(folder);
          FileLock gate = channel.tryLock(GATE, 1, false);
          FileLock writer = gate == null ? null : channel.tryLock(WRITER, 1, false)) {
        if (writer != null && !WriterMark.isLive(folder)) {
          // A writer that we cannot see, as in another container, must stop before its files go.
          WriterMark.place(folder).remove();
          action.run();
        }
      } catch (OverlappingFileLockException heldInThisJvm) {
        // There is a writer, so there is nothing to do.
      }
    }
  }

  private static FileChannel open(Path folder) throws IOException {
    return FileChannel.open(
        folder.resolve(FileKind.LOCK_NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  @Override
  public void close() throws IOException {
    synchronized (IN_THIS_JVM) {
      try (channel) {
        mark.remove();
      }
    }
  }
}
