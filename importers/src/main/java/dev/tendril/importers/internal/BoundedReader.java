package dev.tendril.importers.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.function.LongSupplier;

/**
 * Holds a parser that buffers whole comments, names and attributes to the limit on one text. Its
 * user calls {@link #progress} whenever the parser has handed something over.
 */
public final class BoundedReader extends Reader {
  /** Parsers read ahead by a buffer or two. */
  private static final int SLACK = 1 << 17;

  private final Reader in;
  private final Input input;
  private final LongSupplier line;
  private long pending;

  public BoundedReader(Reader in, Input input, LongSupplier line) {
    this.in = in;
    this.input = input;
    this.line = line;
  }

  public void progress() {
    pending = 0;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (pending > InputLimits.TEXT + SLACK) {
      throw input.error(line.getAsLong(), InputLimits.TOO_LONG);
    }
    int count = in.read(into, offset, length);
    pending += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
