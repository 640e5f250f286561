package dev.tendril.storage.internal.io;

import dev.tendril.storage.Monitor;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * The end of a {@link MappedFile}, and which of its blocks have been verified.
 *
 * <p>After the data come a CRC-32C (4) for each block of it, and a footer: the data's length (8),
 * the root section's offset (8), the file's length (8), and the CRC-32C of those three (4).
 *
 * <p>In format 1 the data is one block, and takes in the root's offset and the file's length.
 */
final class BlockChecksums {
  static final int BLOCK_SHIFT = 12;
  static final int FOOTER_BYTES = 28;

  /** How far before the end the root's offset stands, in either format. */
  static final int ROOT_FROM_END = 20;

  private static final int WHOLE_FILE_SHIFT = 62;

  private final MappedFile file;
  private final int shift;
  private final long dataLength;

  /** A bit for each verified block. A bit lost in a race only has its block verified again. */
  private final int[] verified;

  BlockChecksums(MappedFile file, boolean format1) {
    this.file = file;
    long end = file.length() - Integer.BYTES;
    shift = format1 ? WHOLE_FILE_SHIFT : BLOCK_SHIFT;
    dataLength = format1 ? end : file.uncheckedLong(file.length() - FOOTER_BYTES);
    if (!format1) {
      compare(file.length() - FOOTER_BYTES, end, end, Monitor.NONE);
    }
    verified = new int[(int) (dataLength >>> shift) / Integer.SIZE + 1];
  }

  long dataLength() {
    return dataLength;
  }

  /** Tells whether a range is known to be sound and lies in one block. */
  boolean covers(long offset, int bytes) {
    int block = (int) (offset >>> shift);
    return isVerified(block) && block == (int) ((offset + bytes - 1) >>> shift);
  }

  private boolean isVerified(int block) {
    return (verified[block >>> 5] & 1 << block) != 0;
  }

  /** Verifies the blocks of a range that have not been. */
  void verify(long offset, long bytes, Monitor monitor) {
    for (long block = offset >>> shift; block << shift < offset + bytes; block++) {
      if (!isVerified((int) block)) {
        long from = block << shift;
        compare(
            from,
            Math.min(dataLength, from + (1L << shift)),
            dataLength + Integer.BYTES * block,
            monitor);
        verified[(int) block >>> 5] |= 1 << (int) block;
      }
    }
  }

  private void compare(long from, long to, long checksumAt, Monitor monitor) {
    CRC32C crc = new CRC32C();
    for (long at = from; at < to; ) {
      monitor.checkCancelled();
      ByteBuffer window = file.window(at);
      int index = file.indexInWindow(at);
      int step = (int) Math.min(to - at, Math.min(window.capacity() - index, 1 << 24));
      crc.update(window.slice(index, step));
      at += step;
    }
    if ((int) crc.getValue() != file.uncheckedInt(checksumAt)) {
      throw file.damaged("its checksum does not match, from byte %,d on".formatted(from));
    }
  }
}
