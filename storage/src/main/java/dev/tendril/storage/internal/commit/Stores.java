package dev.tendril.storage.internal.commit;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.FileDisk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.MemoryDisk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Opens and creates stores. */
public final class Stores {
  /** What systems put into a folder that people take for empty. */
  private static final Set<String> CLUTTER =
      Set.of("lost+found", ".DS_Store", ".gitkeep", "Thumbs.db", "desktop.ini");

  private Stores() {}

  public static Store open(Path folder, StoreOptions options) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new StoreException(folder + " is a file, and a Tendril store is a folder.");
    }
    if (!options.createsMissingStore() && !Files.exists(folder)) {
      throw new StoreException("There is no store at " + folder + ".");
    }
    Disk disk = new FileDisk(folder);
    try {
      FileDisk.createFolder(folder);
    } catch (IOException e) {
      throw Failures.cannot("create", disk, e);
    }
    return open(disk, options);
  }

  public static Store inMemory(StoreOptions options) {
    return open(new MemoryDisk(), options);
  }

  public static Store open(Disk disk, StoreOptions options) {
    try {
      // Asked before locking too, so that no lock file lands in someone else's folder.
      requireStoreOrRoom(disk, options);
      return options.isReadOnly() ? new ReadOnlyStore(disk, options) : openToWrite(disk, options);
    } catch (IOException e) {
      throw Failures.cannot("open", disk, e);
    }
  }

  private static Store openToWrite(Disk disk, StoreOptions options) throws IOException {
    Closeable lock = disk.lock();
    try {
      if (!requireStoreOrRoom(disk, options)) {
        Folder.deleteLeftovers(disk, null);
        Folder.establish(disk, newStoreId(0), List.of());
      }
      return new WritableStore(disk, options, lock);
    } catch (IOException | RuntimeException | Error e) {
      lock.close();
      throw e;
    }
  }

  /** Deletes a store's own files, unless it is open for writing or has ever taken a commit. */
  public static void deleteIfEmpty(Path folder) throws IOException {
    Disk disk = new FileDisk(folder);
    disk.ifUnlocked(
        () -> {
          if (Manifest.read(disk).id().number() == 0
              && disk.size(FileKind.LOG.fileName(0)) == FileId.HEADER_BYTES) {
            disk.delete(FileKind.MANIFEST_NAME);
            Folder.deleteLeftovers(disk, null);
            disk.delete(FileKind.LOCK_NAME);
          }
        });
  }

  static FileId newStoreId(long number) {
    return new FileId(ThreadLocalRandom.current().nextLong(), number);
  }

  /** Tells whether there is a store, and refuses a folder in which none may be created. */
  private static boolean requireStoreOrRoom(Disk disk, StoreOptions options) throws IOException {
    List<String> names = disk.list();
    // A listing can miss a name that is being replaced.
    if (names.contains(FileKind.MANIFEST_NAME) || hasManifest(disk)) {
      return true;
    }
    boolean foreign = false;
    for (String name : names) {
      long number = FileKind.numberOf(name);
      boolean holdsData =
          number > 0
              || (name.equals(FileKind.LOG.fileName(0)) && disk.size(name) > FileId.HEADER_BYTES);
      if (holdsData && FileId.startsHeader(disk.read(name, 0, FileId.HEADER_BYTES))) {
        throw new DamagedStoreException(disk.location(FileKind.MANIFEST_NAME), "it is missing");
      }
      foreign |= holdsData || (number < 0 && !isIgnorable(name));
    }
    if (foreign || !options.createsMissingStore()) {
      throw new StoreException(disk.location() + " is a folder, but not a Tendril store.");
    }
    return false;
  }

  static boolean isIgnorable(String name) {
    return CLUTTER.contains(name)
        || FileKind.isForLocking(name)
        || name.equals(FileKind.DRAFT_NAME);
  }

  private static boolean hasManifest(Disk disk) throws IOException {
    try {
      return disk.size(FileKind.MANIFEST_NAME) >= 0;
    } catch (NoSuchFileException e) {
      return false;
    }
  }
}
