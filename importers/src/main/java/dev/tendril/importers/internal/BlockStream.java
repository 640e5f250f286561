package dev.tendril.importers.internal;

import java.io.IOException;
import java.io.InputStream;

/** A stream over another that only has to implement reading into an array. */
abstract class BlockStream extends InputStream {
  protected InputStream in;

  BlockStream(InputStream in) {
    this.in = in;
  }

  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Looks one byte ahead in a stream that supports marks. */
  static boolean atEnd(InputStream in) throws IOException {
    in.mark(1);
    boolean ended = in.read() < 0;
    in.reset();
    return ended;
  }
}
