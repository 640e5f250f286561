package dev.tendril.storage.internal.commit;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.build.SegmentWriter;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.MemoryDisk;
import dev.tendril.storage.internal.overlay.Change;
import dev.tendril.storage.internal.overlay.ChangeCodec;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.table.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A store's segments with as much of its log as has been read. A writer may be at work meanwhile.
 *
 * <p>That writer may have had more memory than we have. Changes beyond our own budget go into
 * segments in direct memory, which take a tenth of the room and belong to this reader alone.
 */
final class Replay {
  private static final int FIRST_RECORD = FileId.HEADER_BYTES;

  private static final int READ_BYTES = 1 << 18;

  final Manifest manifest;
  private final Disk disk;
  private final String log;
  private final long budget;
  private Overlay overlay;
  private long spills;

  /** Whether a commit has been applied in part. */
  private boolean broken;

  private StoreSnapshot snapshot;
  private long end = FIRST_RECORD;
  private long lastRecord;
  private byte[] lastHead;
  private int tornBytes;

  private Replay(Disk disk, Manifest manifest, long budget, List<Segment> open) throws IOException {
    this.disk = disk;
    this.manifest = manifest;
    this.budget = budget;
    log = manifest.id().fileName(FileKind.LOG);
    byte[] header = disk.read(log, 0, FIRST_RECORD);
    manifest.id().requireHeader(header, FileKind.LOG, disk.location(log));
    lastHead = Arrays.copyOf(header, LogRecord.HEAD_BYTES);
    overlay = new Overlay(openSegments(disk, manifest, open));
    snapshot = overlay.snapshot();
    try {
      readToEnd();
    } catch (IOException | RuntimeException e) {
      release();
      throw e;
    }
  }

  private static Generation openSegments(Disk disk, Manifest manifest, List<Segment> open)
      throws IOException {
    List<Segment> segments = new ArrayList<>();
    try {
      for (long number : manifest.segments()) {
        Segment known = null;
        for (Segment segment : open) {
          boolean same =
              segment.id().number() == number && segment.id().store() == manifest.id().store();
          known = same && segment.isKeptOn(disk) ? segment : known;
        }
        Segment segment =
            known != null ? known : Segment.open(disk, manifest.id().withNumber(number));
        segment.retain();
        segments.add(segment);
      }
      return new Generation(manifest.id().store(), segments);
    } finally {
      for (Segment segment : segments) {
        segment.release();
      }
    }
  }

  /**
   * Reads the last commit, and starts over whenever a writer takes its files away.
   *
   * @param open segments that are held already, and need not be mapped again
   */
  static Replay of(Disk disk, long budget, List<Segment> open) throws IOException {
    Manifest manifest = Manifest.read(disk);
    while (true) {
      try {
        return new Replay(disk, manifest, budget, open);
      } catch (NoSuchFileException missing) {
        Manifest now = Manifest.read(disk);
        if (now.sharesLog(manifest)) {
          throw new DamagedStoreException(String.valueOf(missing.getFile()), "it is missing");
        }
        manifest = now;
      }
    }
  }

  /** Returns the overlay, whose generation this replay holds. */
  Overlay overlay() {
    return overlay;
  }

  void release() {
    overlay.generation().users().release();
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
      if (broken
          || !Manifest.read(disk).sharesLog(manifest)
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
    long size = disk.size(log);
    long start;
    int wanted = READ_BYTES;
    ByteBuffer bytes;
    int at;
    do {
      start = end;
      bytes = ByteBuffer.wrap(disk.read(log, start, wanted)).order(ByteOrder.LITTLE_ENDIAN);
      at = applyRecords(bytes, start);
      // Without progress, the next record is longer than what was read, or there is none.
      long rest = Math.min(size - end, Integer.MAX_VALUE - 8);
      long record = bytes.limit() < LogRecord.HEAD_BYTES ? 0 : LogRecord.size(bytes.getInt(0));
      wanted =
          at > 0
              ? READ_BYTES
              : rest <= wanted ? 0 : (int) (record > wanted ? Math.min(record, rest) : rest);
    } while (wanted > 0 && start + bytes.limit() < size);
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

  /** Applies the whole records of bytes that stood at a position, and returns their length. */
  private int applyRecords(ByteBuffer bytes, long start) {
    int at = 0;
    while (LogRecord.isValid(manifest.id(), start + at, bytes, at)) {
      broken = true;
      ChangeCodec.decode(LogRecord.changes(bytes, at), this::apply);
      broken = false;
      overlay.commit();
      lastRecord = end;
      lastHead = new byte[LogRecord.HEAD_BYTES];
      bytes.get(at, lastHead);
      at += (int) LogRecord.size(bytes.getInt(at));
      end = start + at;
    }
    return at;
  }

  private void apply(Change change) {
    overlay.apply(change);
    if (overlay.heapBytes() > budget / 2) {
      StoreSnapshot state = overlay.snapshot();
      int kept = MergePolicy.firstToMerge(state, manifest.segments().size());
      Disk memory = new MemoryDisk();
      FileId id = new FileId(manifest.id().store(), ++spills);
      try {
        Overlay next =
            Merge.write(new SegmentWriter(memory, id, budget / 2, Monitor.NONE), state, kept);
        release();
        overlay = next;
      } catch (IOException e) {
        throw Failures.cannot("read", disk, e);
      }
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
