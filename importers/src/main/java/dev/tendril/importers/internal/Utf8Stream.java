package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;

/** The text of a reader, as UTF-8. */
final class Utf8Stream extends BlockStream {
  private final Reader text;
  private final char[] chars = new char[1 << 12];
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  Utf8Stream(Reader text) {
    super(InputStream.nullInputStream());
    this.text = text;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (!bytes.hasRemaining()) {
      int count = text.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return -1;
      }
      // The halves of a surrogate pair must be encoded together.
      if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
        count += Math.max(text.read(chars, count, 1), 0);
      }
      bytes = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
