package dev.tendril.importers.internal;

import dev.tendril.importers.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Decodes text, and names the line of a byte that does not fit instead of replacing it. */
final class StrictReader extends Reader {
  private static final int BUFFER = 1 << 15;

  private final InputStream in;
  private final String file;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private boolean ended;
  private long line = 1;

  StrictReader(InputStream in, Charset charset, String file) {
    this.in = in;
    this.file = file;
    this.decoder = charset.newDecoder();
  }

  static String misfit(Charset charset) {
    return "The text is not valid %s; name the file's encoding with --encoding."
        .formatted(charset.name());
  }

  @Override
  public int read() throws IOException {
    return chars.hasRemaining() || fill() ? chars.get() : -1;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !fill()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    chars.clear();
    while (true) {
      CoderResult result = decoder.decode(bytes, chars, ended);
      if (chars.position() > 0) {
        break;
      }
      if (result.isError()) {
        throw new BadInputException(file, line, misfit(decoder.charset()));
      }
      if (ended) {
        break;
      }
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }
    chars.flip();
    char[] decoded = chars.array();
    int breaks = 0;
    for (int i = 0, end = chars.limit(); i < end; i++) {
      breaks += decoded[i] == '\n' ? 1 : 0;
    }
    line += breaks;
    return chars.hasRemaining();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
