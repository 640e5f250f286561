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
import java.nio.charset.StandardCharsets;

/** Decodes text, and names the line of a byte that does not fit instead of replacing it. */
final class StrictReader extends Reader {
  private static final int BYTES = 1 << 16;

  /**
   * Many short calls get the decoder compiled soon, and only then does it use vector instructions.
   */
  private static final int CHARS = 1 << 11;

  private final InputStream in;
  private final String file;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BYTES).flip();
  private final CharBuffer chars = CharBuffer.allocate(CHARS).flip();
  private boolean ended;

  /** Counts the line feeds before the byte buffer in UTF-8, and otherwise all that were decoded. */
  private long breaks;

  private final boolean utf8;

  StrictReader(InputStream in, Charset charset, String file) {
    this.in = in;
    this.file = file;
    this.decoder = charset.newDecoder();
    this.utf8 = charset.equals(StandardCharsets.UTF_8);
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
        throw new BadInputException(file, breaks + breaksInBytes() + 1, misfit(decoder.charset()));
      }
      if (ended) {
        break;
      }
      breaks += breaksInBytes();
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }
    chars.flip();
    for (int i = 0; !utf8 && i < chars.limit(); i++) {
      breaks += chars.get(i) == '\n' ? 1 : 0;
    }
    return chars.hasRemaining();
  }

  private int breaksInBytes() {
    return utf8 ? ByteWords.count(bytes.array(), 0, bytes.position(), '\n') : 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
