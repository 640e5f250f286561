package dev.tendril.storage.internal.commit;

import dev.tendril.storage.internal.io.FileId;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * One commit in the log: its length (4), a CRC-32C (4), how much of the log was durable when it was
 * written (8), its changes, and zeros up to a multiple of eight bytes. The checksum also covers the
 * generation and the position, so that a record is valid in one place only.
 */
final class LogRecord {
  static final int HEAD_BYTES = 16;
  static final int ALIGNMENT = 8;

  private LogRecord() {}

  static byte[] encode(FileId id, long position, long durable, byte[] changes) {
    ByteBuffer record =
        ByteBuffer.allocate((int) size(changes.length)).order(ByteOrder.LITTLE_ENDIAN);
    record.putInt(changes.length).putInt(0).putLong(durable).put(changes);
    return record.putInt(4, checksum(id, position, record, 0)).array();
  }

  /** Tells whether a whole record starts at an index of bytes that stood at a position. */
  static boolean isValid(FileId id, long position, ByteBuffer bytes, int at) {
    return bytes.limit() - at >= HEAD_BYTES
        && bytes.getInt(at) > 0
        && size(bytes.getInt(at)) <= bytes.limit() - at
        && durable(bytes, at) >= FileId.HEADER_BYTES
        && durable(bytes, at) <= position
        && bytes.getInt(at + 4) == checksum(id, position, bytes, at);
  }

  static long size(int changeBytes) {
    return HEAD_BYTES + (((long) changeBytes + ALIGNMENT - 1) & -ALIGNMENT);
  }

  static long durable(ByteBuffer bytes, int at) {
    return bytes.getLong(at + 8);
  }

  static byte[] changes(ByteBuffer bytes, int at) {
    byte[] changes = new byte[bytes.getInt(at)];
    bytes.get(at + HEAD_BYTES, changes);
    return changes;
  }

  private static int checksum(FileId id, long position, ByteBuffer bytes, int at) {
    int length = bytes.getInt(at);
    ByteBuffer salt = ByteBuffer.allocate(28).order(ByteOrder.LITTLE_ENDIAN);
    salt.putLong(id.store()).putLong(id.number()).putLong(position).putInt(length);
    CRC32C crc = new CRC32C();
    crc.update(salt.array());
    crc.update(bytes.slice(at + 8, (int) size(length) - 8));
    return (int) crc.getValue();
  }
}
