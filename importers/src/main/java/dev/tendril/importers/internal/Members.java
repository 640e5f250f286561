package dev.tendril.importers.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the members of a gzip or bzip2 file in turn. Zeros may follow a member, as tapes and some
 * downloads pad it; anything else there is damage, which the JDK's reader would take for the end.
 */
final class Members extends BlockStream {
  private final IOFunction<InputStream, InputStream> decoder;
  private @Nullable InputStream member;

  Members(BufferedInputStream in, IOFunction<InputStream, InputStream> decoder) {
    super(in);
    this.decoder = decoder;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (member != null || skipPadding()) {
      if (member == null) {
        member = decoder.apply(CloseShieldInputStream.wrap(in));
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
