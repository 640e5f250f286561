package dev.tendril.storage.internal.commit;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.stack.Generation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The writer's hold on a store's files: which are published, which are in the making, and the open
 * log. One thread at a time appends or publishes, while any may reserve numbers and tidy.
 */
final class Folder {
  /** The numbers of files that one piece of work is making, which tidying leaves alone. */
  final class Reservation {
    private final List<Long> numbers = new ArrayList<>();

    FileId next() {
      synchronized (reserved) {
        long number = ++lastNumber;
        numbers.add(number);
        reserved.add(number);
        return new FileId(manifest.id().store(), number);
      }
    }

    /** Lets the next tidying delete one number's files, unless they have been published. */
    void release(FileId id) {
      synchronized (reserved) {
        if (numbers.remove(Long.valueOf(id.number()))) {
          reserved.remove(id.number());
        }
      }
    }

    /** Lets the next tidying delete the files of all numbers, unless they have been published. */
    void release() {
      synchronized (reserved) {
        numbers.forEach(reserved::remove);
        numbers.clear();
      }
    }
  }

  private final Disk disk;
  private final Set<Long> reserved = new HashSet<>();
  private final Object tidying = new Object();
  private volatile Manifest manifest;

  /** Null for a store of format 1, which is not touched until it is replaced. */
  private @Nullable LogWriter log;

  private long lastNumber;
  private boolean sealed;

  /** Whether a publication may have left another manifest on the disk than ours. */
  private volatile boolean inDoubt;

  private Folder(Disk disk, Manifest manifest, @Nullable LogWriter log) {
    this.disk = disk;
    this.manifest = manifest;
    this.log = log;
  }

  /** Takes over what a replay has read, and clears away what a crash left. */
  static Folder recover(Disk disk, Replay replay) throws IOException {
    FileId id = replay.manifest.id();
    LogWriter log = id.isFormat1() ? null : LogWriter.open(disk, id, replay.end());
    try {
      // The last writer may have died before these were durable, and we are about to rely on them.
      if (log != null) {
        log.trim();
      }
      disk.syncFolder();
      Folder folder = new Folder(disk, replay.manifest, log);
      for (String name : disk.list()) {
        folder.lastNumber = Math.max(folder.lastNumber, FileKind.numberOf(name));
      }
      deleteLeftovers(disk, replay.manifest);
      return folder;
    } catch (IOException e) {
      if (log != null) {
        log.close();
      }
      throw e;
    }
  }

  /** Makes a store, with an empty log, of segments in a folder that has no manifest. */
  static Manifest establish(Disk disk, FileId logId, List<Long> segments) throws IOException {
    try (LogWriter log = LogWriter.create(disk, logId, List.of())) {
      Manifest manifest = new Manifest(logId, log.end(), segments);
      manifest.publish(disk);
      return manifest;
    }
  }

  Reservation reserve() {
    return new Reservation();
  }

  boolean isFormat1() {
    return manifest.id().isFormat1();
  }

  void append(byte[] commit, boolean sync) throws IOException {
    settle();
    requireNonNull(log).append(commit, sync);
    disk.requireLock();
  }

  /** Makes a generation's segments, followed by some commits, the store's state. */
  void publish(Generation generation, List<byte[]> commits) throws IOException {
    Reservation reservation = reserve();
    LogWriter unused = null;
    try {
      FileId id = reservation.next();
      LogWriter next = LogWriter.create(disk, id, commits);
      unused = next;
      replaceManifest(Manifest.of(id, next.end(), generation));
      unused = log;
      log = next;
    } finally {
      reservation.release();
      closeQuietly(unused);
    }
  }

  private static void closeQuietly(@Nullable LogWriter unused) {
    try {
      if (unused != null) {
        unused.close();
      }
    } catch (IOException nothingToLose) {
      // Nothing will be read from that log again.
    }
  }

  private void replaceManifest(Manifest next) throws IOException {
    inDoubt = true;
    try {
      next.publish(disk);
      disk.requireLock();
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

  /** Deletes the files that are neither published nor reserved. */
  void tidy() {
    synchronized (tidying) {
      if (!sealed) {
        deleteAll(disk, this::isUnused);
      }
    }
  }

  /** A number is published before it is released, so the order of these questions matters. */
  private boolean isUnused(String name) {
    long number = FileKind.numberOf(name);
    synchronized (reserved) {
      return number >= 0 && !reserved.contains(number) && !inDoubt && isLeftover(name, manifest);
    }
  }

  /** Tells whether a file is of no use to a store with this manifest, or with none. */
  static boolean isLeftover(String name, @Nullable Manifest current) {
    long number = FileKind.numberOf(name);
    return name.equals(FileKind.DRAFT_NAME)
        || (number >= 0 && (current == null || !current.names(number) || FileKind.isScratch(name)));
  }

  /** Deletes all such files, while nothing is in the making. */
  static void deleteLeftovers(Disk disk, @Nullable Manifest current) {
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
    synchronized (tidying) {
      sealed = true;
    }
    try (LogWriter closing = log) {
      settle();
      if (closing != null) {
        closing.trim();
        if (closing.end() != manifest.sealedLength()) {
          replaceManifest(new Manifest(manifest.id(), closing.end(), manifest.segments()));
        }
      }
      deleteLeftovers(disk, manifest);
    }
  }
}
