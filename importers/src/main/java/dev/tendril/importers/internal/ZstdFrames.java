package dev.tendril.importers.internal;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;

/**
 * Follows the frames of zstd data (RFC 8878) on their way to the decoder, which takes an end just
 * inside a frame for the end of the file and cannot pass over skippable frames.
 */
final class ZstdFrames extends BlockStream {
  private static final long MAGIC = 0xFD2FB528L;
  private static final long SKIPPABLE_MAGIC = 0x184D2A50L;
  private static final int RUN_LENGTH_BLOCK = 1;

  private boolean inFrame;
  private int checksumBytes;

  /** Bytes that may pass before the next header of a frame or a block. */
  private int passable;

  ZstdFrames(BufferedInputStream in) {
    super(in);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (passable == 0) {
      if (inFrame) {
        enterBlock();
      } else if (!enterFrame()) {
        return -1;
      }
    }
    int count = in.read(into, offset, Math.min(length, passable));
    if (count < 0) {
      throw cut();
    }
    passable -= count;
    return count;
  }

  private boolean enterFrame() throws IOException {
    if (atEnd(in)) {
      return false;
    }
    long magic = peek(0, 4);
    if ((magic & ~0xFL) == SKIPPABLE_MAGIC) {
      in.skipNBytes(8 + peek(4, 4));
      return true;
    }
    if (magic != MAGIC) {
      throw new IOException("what follows a frame is no frame");
    }
    int descriptor = (int) peek(4, 1);
    boolean singleSegment = (descriptor & 0x20) != 0;
    int sizeBytes = descriptor >> 6 == 0 ? (singleSegment ? 1 : 0) : 1 << (descriptor >> 6);
    int dictionaryBytes = (1 << (descriptor & 3)) >> 1;
    checksumBytes = descriptor & 4;
    passable = 5 + (singleSegment ? 0 : 1) + dictionaryBytes + sizeBytes;
    inFrame = true;
    return true;
  }

  private void enterBlock() throws IOException {
    int header = (int) peek(0, 3);
    inFrame = (header & 1) == 0;
    int content = ((header >> 1) & 3) == RUN_LENGTH_BLOCK ? 1 : header >> 3;
    passable = 3 + content + (inFrame ? 0 : checksumBytes);
  }

  /** Reads a little-endian number that lies ahead, and leaves it in the stream. */
  private long peek(int ahead, int bytes) throws IOException {
    in.mark(ahead + bytes);
    byte[] next = in.readNBytes(ahead + bytes);
    in.reset();
    if (next.length < ahead + bytes) {
      throw cut();
    }
    long number = 0;
    for (int i = next.length - 1; i >= ahead; i--) {
      number = (number << Byte.SIZE) | Byte.toUnsignedInt(next[i]);
    }
    return number;
  }

  private static EOFException cut() {
    return new EOFException("it ends inside a frame");
  }
}
