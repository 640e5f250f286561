package dev.tendril.importers.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the members of a gzip or bzip2 file in turn. Zeros may follow a member, as tapes and some
 * downloads pad it; anything else there is damage, which the JDK's reader would take for the end.
 */
final class Members extends BlockStream {
  /** Starts on one member, without reading beyond it or ever closing {@code in}. */
  interface Decoder {
    InputStream open(BufferedInputStream in) throws IOException;
  }

  private final BufferedInputStream packed;
  private final Decoder decoder;
  private @Nullable InputStream member;

  Members(BufferedInputStream in, Decoder decoder) {
    super(in);
    this.packed = in;
    this.decoder = decoder;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (member != null || skipPadding()) {
      if (member == null) {
        member = decoder.open(packed);
      }
      int count = member.read(into, offset, length);
      if (count >= 0) {
        return count;
      }
      member.close();
      member = null;
    }
    return -1;
  }

  /** Returns whether anything follows the zeros. */
  private boolean skipPadding() throws IOException {
    int next;
    do {
      in.mark(1);
      next = in.read();
    } while (next == 0);
    in.reset();
    return next > 0;
  }

  @Override
  public void close() throws IOException {
    try (InputStream unused = member) {
      super.close();
    }
  }
}
