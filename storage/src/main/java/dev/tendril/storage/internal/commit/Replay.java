package dev.tendril.storage.internal.commit;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.GenerationId;
import dev.tendril.storage.internal.overlay.ChangeCodec;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.Generation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;

/** A generation with as much of its log as has been read. A writer may be at work meanwhile. */
final class Replay {
  private static final int FIRST_RECORD = GenerationId.HEADER_BYTES;

  final Manifest manifest;
  final Overlay overlay;
  private final Disk disk;
  private final String log;
  private StoreSnapshot snapshot;
  private long end = FIRST_RECORD;
  private long lastRecord;
  private byte[] lastHead;
  private int tornBytes;

  private Replay(Disk disk, Manifest manifest) throws IOException {
    this.disk = disk;
    this.manifest = manifest;
    log = manifest.id().fileName(FileKind.LOG);
    overlay = new Overlay(Generation.open(disk, manifest.id()));
    snapshot = overlay.snapshot();
    byte[] header = disk.read(log, 0, FIRST_RECORD);
    manifest.id().requireHeader(header, FileKind.LOG, disk.location(log));
    lastHead = Arrays.copyOf(header, LogRecord.HEAD_BYTES);
    readToEnd();
  }

  /** Reads the last commit, and starts over whenever a writer takes its files away. */
  static Replay of(Disk disk) throws IOException {
    Manifest manifest = Manifest.read(disk);
    while (true) {
      try {
        return new Replay(disk, manifest);
      } catch (NoSuchFileException missing) {
        Manifest now = Manifest.read(disk);
        if (now.sharesGeneration(manifest)) {
          throw new DamagedStoreException(String.valueOf(missing.getFile()), "it is missing");
        }
        manifest = now;
      }
    }
  }

  StoreSnapshot snapshot() {
    return snapshot;
  }

  /** Returns where the whole commits end. */
  long end() {
    return end;
  }

  /** Returns a sentence for a torn end of the log, if there is one. */
  List<String> notes() {
    return tornBytes == 0
        ? List.of()
        : List.of(
            "Dropped %,d bytes of an unfinished commit from the end of %s."
                .formatted(tornBytes, disk.location(log)));
  }

  /** Reads newer commits, or returns false if the store has moved on in some other way. */
  boolean catchUp() throws IOException {
    try {
      // A commit whose sync failed is taken back, and we may have seen it.
      if (!Manifest.read(disk).sharesGeneration(manifest)
          || !Arrays.equals(lastHead, disk.read(log, lastRecord, LogRecord.HEAD_BYTES))) {
        return false;
      }
      if (lengthWithoutZeros(disk.read(log, end, LogRecord.HEAD_BYTES), 0) > 0) {
        readToEnd();
      }
      return true;
    } catch (NoSuchFileException replaced) {
      return false;
    }
  }

  /** What looks like a fault may be a write under way, so only one that stays counts. */
  private void readToEnd() throws IOException {
    boolean damaged = readRecords();
    if (damaged || tornBytes > 0) {
      long faultAt;
      do {
        faultAt = end;
        damaged = readRecords();
      } while (damaged && end > faultAt);
      tornBytes = end == faultAt ? tornBytes : 0;
    }
    if (damaged) {
      throw new DamagedStoreException(
          disk.location(log), "the commit at byte %,d is not as it was written".formatted(end));
    }
  }

  /** Applies the whole commits, and tells whether one that is known to be durable should follow. */
  private boolean readRecords() throws IOException {
    long start = end;
    int length = (int) Math.min(Math.max(0, disk.size(log) - start), Integer.MAX_VALUE - 8);
    ByteBuffer bytes = ByteBuffer.wrap(disk.read(log, start, length));
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    int at = 0;
    while (LogRecord.isValid(manifest.id(), start + at, bytes, at)) {
      apply(LogRecord.changes(bytes, at));
      lastRecord = end;
      lastHead = Arrays.copyOfRange(bytes.array(), at, at + LogRecord.HEAD_BYTES);
      at += (int) LogRecord.size(bytes.getInt(at));
      end = start + at;
    }
    snapshot = overlay.commit();
    tornBytes = lengthWithoutZeros(bytes.array(), at);
    for (int later = at; later < at + tornBytes; later += LogRecord.ALIGNMENT) {
      if (LogRecord.isValid(manifest.id(), start + later, bytes, later)
          && LogRecord.durable(bytes, later) > end) {
        return true;
      }
    }
    return end < manifest.sealedLength();
  }

  private void apply(byte[] commit) {
    try {
      ChangeCodec.decode(commit, overlay::apply);
    } catch (RuntimeException undecodable) {
      // The commit's own checksum holds, so the fault may lie in the files it builds on.
      overlay.generation().verifyChecksums(Monitor.NONE);
      throw undecodable;
    }
  }

  private static int lengthWithoutZeros(byte[] bytes, int from) {
    int last = bytes.length;
    while (last > from && bytes[last - 1] == 0) {
      last--;
    }
    return last - from;
  }
}
