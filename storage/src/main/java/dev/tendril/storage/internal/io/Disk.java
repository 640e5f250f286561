package dev.tendril.storage.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One store's folder. All file access goes through here, so that tests can cut the power. */
public interface Disk {
  /** A file open for writing. Nothing written is durable before {@link #sync}. */
  interface Output extends Closeable {
    void write(long position, byte[] bytes, int from, int length) throws IOException;

    void truncate(long length) throws IOException;

    void sync() throws IOException;
  }

  /** Work on the folder. */
  interface Action {
    void run() throws IOException;
  }

  /** Returns how messages name the folder. */
  String location();

  /** Returns how messages name a file. */
  default String location(String name) {
    return location() + java.io.File.separator + name;
  }

  /** Returns the file's path for libraries that do their own I/O, or null if it has none. */
  default @Nullable Path path(String name) {
    return null;
  }

  /** Returns the binary logarithm of the distance between mapped windows. */
  default int windowShift() {
    return 30;
  }

  List<String> list() throws IOException;

  long size(String name) throws IOException;

  /** Reads up to this many bytes; fewer only at the file's end. */
  byte[] read(String name, long position, int length) throws IOException;

  /** Maps part of a file off the heap. The mapping outlives the file's name. */
  Mapping map(String name, long position, int length, boolean writable) throws IOException;

  /** Opens a file for writing, and creates it if need be. */
  Output open(String name) throws IOException;

  /** Replaces one file with another, atomically. */
  void rename(String from, String to) throws IOException;

  /** Deletes a file, if it is there. */
  void delete(String name) throws IOException;

  /** Makes creations, renamings and deletions durable. */
  void syncFolder() throws IOException;

  /**
   * Takes the right to write, until the result is closed.
   *
   * @throws dev.tendril.storage.StoreLockedException if someone else has it
   */
  Closeable lock() throws IOException;

  /** Fails if another writer has taken over since {@link #lock}. So does every change to a file. */
  default void requireLock() throws IOException {}

  /** Runs an action if there is no writer. A writer that arrives meanwhile waits for its end. */
  void ifUnlocked(Action action) throws IOException;
}
