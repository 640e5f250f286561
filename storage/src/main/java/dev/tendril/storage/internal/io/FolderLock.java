package dev.tendril.storage.internal.io;

import dev.tendril.storage.StoreLockedException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/**
 * The writer's lock, which the operating system frees when a process dies.
 *
 * <p>The empty lock file has two lockable bytes. The first is the writer's. The second is a gate
 * that a reader holds while it tidies, so that a writer waits for it instead of being refused.
 */
final class FolderLock implements Closeable {
  private static final int WRITER = 0;
  private static final int GATE = 1;

  /** POSIX drops a process's locks when it closes any handle to the file, so we open only one. */
  private static final Set<Path> HELD = new HashSet<>();

  private final Path key;
  private final FileChannel channel;

  private FolderLock(Path key, FileChannel channel) {
    this.key = key;
    this.channel = channel;
  }

  static FolderLock acquire(Path folder) throws IOException {
    Path key = folder.toRealPath();
    synchronized (HELD) {
      if (HELD.contains(key)) {
        throw new StoreLockedException(folder.toString());
      }
      FileChannel channel = open(key);
      try (FileLock gate = channel.lock(GATE, 1, false)) {
        if (channel.tryLock(WRITER, 1, false) != null) {
          HELD.add(key);
          return new FolderLock(key, channel);
        }
      } catch (OverlappingFileLockException heldByAnotherClassLoader) {
        throw new StoreLockedException(folder.toString());
      } catch (IOException e) {
        channel.close();
        throw e;
      }
      channel.close();
      throw new StoreLockedException(folder.toString());
    }
  }

  static void ifUnlocked(Path folder, Disk.Action action) throws IOException {
    Path key = folder.toRealPath();
    synchronized (HELD) {
      if (HELD.contains(key)) {
        return;
      }
      try (FileChannel channel = open(key);
          FileLock gate = channel.tryLock(GATE, 1, false);
          FileLock writer = gate == null ? null : channel.tryLock(WRITER, 1, false)) {
        if (writer != null) {
          action.run();
        }
      } catch (OverlappingFileLockException heldByAnotherClassLoader) {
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
    synchronized (HELD) {
      HELD.remove(key);
      channel.close();
    }
  }
}
