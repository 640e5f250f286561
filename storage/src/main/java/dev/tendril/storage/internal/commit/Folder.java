package dev.tendril.storage.internal.commit;

import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.GenerationId;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;

/** The writer's hold on a store's files: which generation is published, and its open log. */
final class Folder {
  private final Disk disk;
  private Manifest manifest;
  private LogWriter log;
  private long lastNumber;

  /** Whether a failed publication may have left another manifest on the disk than ours. */
  private boolean inDoubt;

  private Folder(Disk disk, Manifest manifest, LogWriter log) {
    this.disk = disk;
    this.manifest = manifest;
    this.log = log;
    lastNumber = manifest.id().number();
  }

  /** Takes over what a replay has read, and clears away what a crash left. */
  static Folder recover(Disk disk, Replay replay) throws IOException {
    Folder folder =
        new Folder(disk, replay.manifest, LogWriter.open(disk, replay.manifest.id(), replay.end()));
    try {
      // The last writer may have died before these were durable, and we are about to rely on them.
      folder.log.trim();
      disk.syncFolder();
      folder.tidy();
      for (String name : disk.list()) {
        folder.lastNumber = Math.max(folder.lastNumber, FileKind.generationOf(name));
      }
      return folder;
    } catch (IOException e) {
      folder.log.close();
      throw e;
    }
  }

  /** Makes a store of a generation that has been written into a folder without one. */
  static void establish(Disk disk, GenerationId id) throws IOException {
    try (LogWriter log = LogWriter.create(disk, id, List.of())) {
      new Manifest(id, log.end()).publish(disk);
    }
  }

  GenerationId nextId() {
    return new GenerationId(manifest.id().store(), ++lastNumber);
  }

  void append(byte[] commit, boolean sync) throws IOException {
    settle();
    log.append(commit, sync);
  }

  /** Makes a written generation, followed by some commits, the store's state. */
  void publish(GenerationId id, List<byte[]> commits) throws IOException {
    LogWriter next = LogWriter.create(disk, id, commits);
    LogWriter unused = next;
    try {
      replaceManifest(new Manifest(id, next.end()));
      unused = log;
      log = next;
    } finally {
      try {
        unused.close();
      } catch (IOException nothingToLose) {
        // Nothing will be read from that log again.
      }
    }
  }

  private void replaceManifest(Manifest next) throws IOException {
    inDoubt = true;
    try {
      next.publish(disk);
    } catch (IOException e) {
      try {
        settle();
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
    manifest = next;
    inDoubt = false;
  }

  private void settle() throws IOException {
    if (inDoubt) {
      manifest.publish(disk);
      inDoubt = false;
    }
  }

  /** Deletes the files of all other generations, none of which may be in the making. */
  void tidy() {
    if (!inDoubt) {
      deleteLeftovers(disk, manifest.id().number());
    }
  }

  /** Deletes a generation that was never published. */
  void discard(GenerationId id) {
    deleteAll(disk, name -> FileKind.generationOf(name) == id.number());
  }

  static boolean isLeftover(String name, long current) {
    long generation = FileKind.generationOf(name);
    return name.equals(FileKind.DRAFT_NAME)
        || (generation >= 0 && (generation != current || FileKind.isScratch(name)));
  }

  static void deleteLeftovers(Disk disk, long current) {
    deleteAll(disk, name -> isLeftover(name, current));
  }

  private static void deleteAll(Disk disk, Predicate<String> test) {
    try {
      for (String name : disk.list()) {
        if (test.test(name)) {
          deleteIfPossible(disk, name);
        }
      }
    } catch (IOException tryLater) {
      // Leftovers do no harm, and the next merge or open lists them again.
    }
  }

  private static void deleteIfPossible(Disk disk, String name) {
    try {
      disk.delete(name);
    } catch (IOException tryLater) {
      // Windows refuses while a snapshot has the file mapped.
    }
  }

  /** Records that the whole log is durable, so that from now on any fault in it is damage. */
  void seal() throws IOException {
    try (LogWriter closing = log) {
      settle();
      closing.trim();
      if (closing.end() != manifest.sealedLength()) {
        replaceManifest(new Manifest(manifest.id(), closing.end()));
      }
      tidy();
    }
  }
}
