package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.InputLimits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Cuts a stream into blocks of whole lines. Closing waits for a block that is being filled. */
final class BlockCutter implements Closeable {
  private final InputStream in;
  private final int blockBytes;

  /** The start of a line that did not fit into the last block. */
  private byte[] carried = {};

  private boolean finished;

  BlockCutter(InputStream in, int blockBytes) {
    this.in = in;
    this.blockBytes = blockBytes;
  }

  /**
   * Fills a block and returns it. It is empty after the stream's end, a failure or closing.
   *
   * @throws BadRecord if its first line is too long
   */
  synchronized Block fill(Block block) throws IOException {
    block.length = 0;
    if (finished) {
      return block;
    }
    finished = true;
    int filled = carried.length;
    if (block.text.length <= filled) {
      block.text = new byte[filled + blockBytes];
    }
    System.arraycopy(carried, 0, block.text, 0, filled);
    while (true) {
      byte[] text = block.text;
      filled += in.readNBytes(text, filled, text.length - filled);
      boolean ended = filled < text.length;
      block.length = ended ? filled : endOfLastLine(text);
      if (ended || block.length > 0) {
        carried = Arrays.copyOfRange(text, block.length, filled);
        finished = ended;
        return block;
      }
      if (filled >= InputLimits.TEXT) {
        throw new BadRecord(InputLimits.TOO_LONG);
      }
      block.text = Arrays.copyOf(text, Math.min(2 * filled, InputLimits.TEXT));
    }
  }

  /** A CR in the last place may be half of a CRLF, and does not count. */
  private static int endOfLastLine(byte[] text) {
    int end = text[text.length - 1] == '\r' ? text.length - 1 : text.length;
    while (end > 0 && text[end - 1] != '\n' && text[end - 1] != '\r') {
      end--;
    }
    return end;
  }

  @Override
  public synchronized void close() throws IOException {
    finished = true;
    in.close();
  }
}
