package dev.tendril.storage.internal.commit;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.GenerationId;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Names the current generation. After the header come the sealed length (8) and the CRC-32C of all
 * before it (4).
 *
 * @param sealedLength how much of the log is known to be whole, so that a fault there is damage
 */
record Manifest(GenerationId id, long sealedLength) {
  private static final int BYTES = GenerationId.HEADER_BYTES + Long.BYTES + Integer.BYTES;

  static Manifest read(Disk disk) throws IOException {
    byte[] bytes = disk.read(FileKind.MANIFEST_NAME, 0, BYTES + 1);
    String file = disk.location(FileKind.MANIFEST_NAME);
    GenerationId id = GenerationId.fromManifest(bytes, file);
    if (bytes.length == BYTES) {
      ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      Manifest manifest = new Manifest(id, fields.getLong(GenerationId.HEADER_BYTES));
      if (Arrays.equals(bytes, manifest.bytes())) {
        return manifest;
      }
    }
    throw new DamagedStoreException(file, "its checksum does not match");
  }

  private byte[] bytes() {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(id.header(FileKind.MANIFEST)).putLong(sealedLength);
    CRC32C crc = new CRC32C();
    crc.update(bytes.array(), 0, bytes.position());
    return bytes.putInt((int) crc.getValue()).array();
  }

  /** Replaces the manifest, durably. If this fails, either may be in force. */
  void publish(Disk disk) throws IOException {
    disk.delete(FileKind.DRAFT_NAME);
    try (Disk.Output draft = disk.open(FileKind.DRAFT_NAME)) {
      draft.write(0, bytes(), 0, BYTES);
      draft.sync();
    }
    disk.syncFolder(); // The generation's names must be durable before anything points to them.
    disk.rename(FileKind.DRAFT_NAME, FileKind.MANIFEST_NAME);
    disk.syncFolder();
  }

  /** Tells whether the other names the same generation. */
  boolean sharesGeneration(Manifest other) {
    return id.store() == other.id.store() && id.number() == other.id.number();
  }
}
