package dev.tendril.importers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.function.Consumer;

/** Reads UTF-8 a line at a time, as bytes or as text. Lines end in LF, CRLF or CR. */
public final class Lines implements Closeable {
  private final InputStream in;
  private final Input input;
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private int next;
  private int filled;
  private long number;
  private boolean afterCarriageReturn;

  Lines(InputStream in, Input input) {
    this.in = in;
    this.input = input;
  }

  /** Moves to the next line, and returns false if there is none. */
  public boolean next() throws IOException {
    start = next;
    if (afterCarriageReturn && (start < filled || fill()) && buffer[start] == '\n') {
      start++;
    }
    int length = 0;
    do {
      int at = findLineEnd(buffer, start + length, filled);
      if (at < filled) {
        afterCarriageReturn = buffer[at] == '\r';
        return found(at, at + 1);
      }
      length = filled - start;
    } while (fill());
    afterCarriageReturn = false;
    next = filled;
    return length > 0 && found(filled, filled);
  }

  /** Returns the place of the first CR or LF in a range, or the range's end. */
  private static int findLineEnd(byte[] bytes, int from, int to) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = ByteWords.at(bytes, at);
      long marks = ByteWords.markEqual(word, '\n') | ByteWords.markEqual(word, '\r');
      if (marks != 0) {
        return at + ByteWords.first(marks);
      }
    }
    while (at < to && bytes[at] != '\n' && bytes[at] != '\r') {
      at++;
    }
    return at;
  }

  private boolean found(int lineEnd, int nextStart) {
    end = lineEnd;
    next = nextStart;
    number++;
    // Files joined by `cat` carry byte-order marks in the middle.
    if (end - start >= 3
        && buffer[start] == (byte) 0xEF
        && buffer[start + 1] == (byte) 0xBB
        && buffer[start + 2] == (byte) 0xBF) {
      start += 3;
    }
    return true;
  }

  private boolean fill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, filled - start);
      filled -= start;
      start = 0;
    } else if (filled == buffer.length) {
      if (filled >= InputLimits.TEXT) {
        throw input.error(number + 1, InputLimits.TOO_LONG);
      }
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    int count = in.read(buffer, filled, buffer.length - filled);
    filled += Math.max(count, 0);
    return count >= 0;
  }

  /** Gives each remaining line to a reader of records, and rejects those it finds bad. */
  public void forEach(Consumer<String> record) throws IOException {
    while (next()) {
      try {
        record.accept(text());
      } catch (BadRecord bad) {
        input.reject(number, bad.reason());
      }
    }
  }

  /** Returns what ended the current line, or LF at the end of the file. Ask for its text first. */
  public String takeLineEnd() throws IOException {
    if (!afterCarriageReturn) {
      return "\n";
    }
    afterCarriageReturn = false;
    start = next;
    boolean pair = (start < filled || fill()) && buffer[start] == '\n';
    next = pair ? start + 1 : start;
    return pair ? "\r\n" : "\r";
  }

  /** Returns the current line's number, counted from 1. */
  public long number() {
    return number;
  }

  /** Returns the array in which the current line lies from {@link #start} to {@link #end}. */
  public byte[] bytes() {
    return buffer;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Returns the current line, or throws {@link BadRecord} if it is not UTF-8. */
  public String text() {
    return decode(buffer, start, end);
  }

  /** Decodes UTF-8, or throws {@link BadRecord}. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf(0xFFFD) < 0) {
      return text;
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from)).toString();
    } catch (CharacterCodingException e) {
      throw new BadRecord(StrictReader.misfit(UTF_8));
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
