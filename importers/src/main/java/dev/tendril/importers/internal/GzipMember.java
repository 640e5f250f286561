package dev.tendril.importers.internal;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Reads one member of a gzip file (RFC 1952). Unlike the JDK's reader, it leaves the stream right
 * after that member, and open.
 */
final class GzipMember extends BlockStream {
  private static final int HEADER_CHECKSUM = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;
  private static final int RESERVED = 0xE0;

  private final Inflater inflater;
  private final CRC32 checksum = new CRC32();
  private final byte[] packed = new byte[1 << 13];
  private int packedLength;
  private boolean ended;

  GzipMember(BufferedInputStream in) throws IOException {
    super(in);
    if (number(3) != 0x088B1F) {
      throw new IOException("the data is not in gzip format");
    }
    long flags = number(1);
    if ((flags & RESERVED) != 0) {
      throw new IOException("the gzip header has reserved flags");
    }
    number(6); // the time, the level and the system
    in.skipNBytes((flags & EXTRA) != 0 ? number(2) : 0);
    for (int texts = Long.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
      texts -= number(1) == 0 ? 1 : 0;
    }
    number((flags & HEADER_CHECKSUM) != 0 ? 2 : 0);
    inflater = new Inflater(true);
  }

  private long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      long next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      value |= next << (8 * i);
    }
    return value;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (!ended) {
      int count = inflate(into, offset, length);
      checksum.update(into, offset, count);
      if (inflater.finished()) {
        finish();
      }
      if (count > 0 || length == 0) {
        return count;
      }
      if (!ended && inflater.needsInput()) {
        refill();
      }
    }
    return -1;
  }

  private int inflate(byte[] into, int offset, int length) throws IOException {
    try {
      return inflater.inflate(into, offset, length);
    } catch (DataFormatException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void refill() throws IOException {
    in.mark(packed.length);
    packedLength = in.read(packed);
    if (packedLength < 0) {
      throw new EOFException();
    }
    inflater.setInput(packed, 0, packedLength);
  }

  private void finish() throws IOException {
    ended = true;
    in.reset();
    in.skipNBytes(packedLength - inflater.getRemaining());
    if (number(4) != checksum.getValue() || (int) number(4) != (int) inflater.getBytesWritten()) {
      throw new IOException("the gzip checksum or length is wrong");
    }
  }

  @Override
  public void close() {
    inflater.end();
  }
}
