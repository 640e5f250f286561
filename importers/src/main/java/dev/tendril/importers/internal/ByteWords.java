package dev.tendril.importers.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Looks at bytes eight at a time. A test marks a byte by its top bit. Only the first mark is
 * reliable, since a borrow can mark the bytes after it.
 */
public final class ByteWords {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long TOP_BITS = 0x8080808080808080L;

  private ByteWords() {}

  public static long at(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  public static long markEqual(long word, char ascii) {
    return markBelow(word ^ (ascii * ONES), (char) 1);
  }

  /** Marks the ASCII characters before this one. */
  public static long markBelow(long word, char ascii) {
    return (word - ascii * ONES) & ~word & TOP_BITS;
  }

  public static long markBeyondAscii(long word) {
    return word & TOP_BITS;
  }

  /** Returns the first marked byte's place in its word, or 8 if there is none. */
  public static int first(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  /** Returns the place of a character's first occurrence in a range, or the range's end. */
  public static int find(byte[] bytes, int from, int to, char ascii) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long marks = markEqual(at(bytes, at), ascii);
      if (marks != 0) {
        return at + first(marks);
      }
    }
    while (at < to && bytes[at] != ascii) {
      at++;
    }
    return at;
  }

  /** Counts a character's occurrences in a range. */
  public static int count(byte[] bytes, int from, int to, char ascii) {
    int count = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long differences = at(bytes, at) ^ (ascii * ONES);
      count += Long.bitCount(~(((differences & ~TOP_BITS) + ~TOP_BITS) | differences) & TOP_BITS);
    }
    for (; at < to; at++) {
      count += bytes[at] == ascii ? 1 : 0;
    }
    return count;
  }

  /** Returns the place of the first byte beyond ASCII in a range, or the range's end. */
  static int skipAscii(byte[] bytes, int from, int to) {
    int at = from;
    while (at <= to - Long.BYTES && markBeyondAscii(at(bytes, at)) == 0) {
      at += Long.BYTES;
    }
    while (at < to && bytes[at] >= 0) {
      at++;
    }
    return at;
  }
}
