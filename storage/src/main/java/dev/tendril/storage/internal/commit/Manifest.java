package dev.tendril.storage.internal.commit;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.stack.Generation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Names the current log and segments. Its header has the log's number. Then come the sealed length
 * (8), each segment's number (8), oldest first, and the CRC-32C of all before it (4). Format 1
 * lists no segments, and has one, of the log's number.
 *
 * @param id the log's
 * @param sealedLength how much of the log is known to be whole, so that a fault there is damage
 */
record Manifest(FileId id, long sealedLength, List<Long> segments) {
  private static final int FIXED_BYTES = FileId.HEADER_BYTES + Long.BYTES + Integer.BYTES;

  /** Far more than any list of segments takes. */
  private static final int MOST_BYTES = 1 << 16;

  static Manifest of(FileId log, long sealedLength, Generation generation) {
    return new Manifest(
        log,
        sealedLength,
        generation.segments().stream().map(segment -> segment.id().number()).toList());
  }

  static Manifest read(Disk disk) throws IOException {
    byte[] bytes = disk.read(FileKind.MANIFEST_NAME, 0, MOST_BYTES);
    String file = disk.location(FileKind.MANIFEST_NAME);
    FileId id = FileId.fromManifest(bytes, file);
    if (bytes.length >= FIXED_BYTES) {
      ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      long sealedLength = fields.position(FileId.HEADER_BYTES).getLong();
      List<Long> segments = new ArrayList<>();
      while (fields.remaining() >= Long.BYTES + Integer.BYTES) {
        segments.add(fields.getLong());
      }
      Manifest manifest =
          new Manifest(id, sealedLength, id.isFormat1() ? List.of(id.number()) : segments);
      if (Arrays.equals(bytes, manifest.bytes())) {
        return manifest;
      }
    }
    throw new DamagedStoreException(file, "its checksum does not match");
  }

  private byte[] bytes() {
    List<Long> listed = id.isFormat1() ? List.of() : segments;
    ByteBuffer bytes =
        ByteBuffer.allocate(FIXED_BYTES + Long.BYTES * listed.size())
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(id.header(FileKind.MANIFEST)).putLong(sealedLength);
    for (long segment : listed) {
      bytes.putLong(segment);
    }
    CRC32C crc = new CRC32C();
    crc.update(bytes.array(), 0, bytes.position());
    return bytes.putInt((int) crc.getValue()).array();
  }

  /** Tells whether the log or a segment has this number. */
  boolean names(long number) {
    return number == id.number() || segments.contains(number);
  }

  /** Replaces the manifest, durably. If this fails, either may be in force. */
  void publish(Disk disk) throws IOException {
    disk.delete(FileKind.DRAFT_NAME);
    try (Disk.Output draft = disk.open(FileKind.DRAFT_NAME)) {
      byte[] bytes = bytes();
      draft.write(0, bytes, 0, bytes.length);
      draft.sync();
    }
    disk.syncFolder(); // The files' names must be durable before anything points to them.
    disk.rename(FileKind.DRAFT_NAME, FileKind.MANIFEST_NAME);
    disk.syncFolder();
  }

  /** Tells whether the other names the same log, and so the same segments. */
  boolean sharesLog(Manifest other) {
    return id.store() == other.id.store() && id.number() == other.id.number();
  }
}
