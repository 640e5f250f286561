package dev.tendril.storage.internal;

import dev.tendril.storage.StoreException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * Something that a store keeps by name beside its graph, such as a matrix or a model.
 *
 * @param kind what the bytes are, which only their writer knows how to read
 */
public record StoredObject(String kind, ByteBuffer bytes) {
  public StoredObject {
    if (bytes.remaining() > Limits.OBJECT_BYTES) {
      throw new StoreException(
          "A stored object holds at most 1 GiB, not %,d bytes.".formatted(bytes.remaining()));
    }
    bytes = bytes.slice().asReadOnlyBuffer();
  }

  /** Returns a read-only, little-endian view of its own to each caller. */
  @Override
  public ByteBuffer bytes() {
    return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }

  public int checksum() {
    CRC32C crc = new CRC32C();
    crc.update(bytes());
    return (int) crc.getValue();
  }
}
