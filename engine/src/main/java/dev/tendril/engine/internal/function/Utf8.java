package dev.tendril.engine.internal.function;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Functions on ranges of UTF-8, eight bytes at a time. */
final class Utf8 {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH = ONES << 7;

  private Utf8() {}

  /** Returns the eight bytes from an index, with zeros for those from the end on. */
  private static long word(byte[] text, int at, int end) {
    if (at + Long.BYTES <= text.length) {
      long word = (long) WORDS.get(text, at);
      return end - at >= Long.BYTES ? word : word & ~(-1L << (Byte.SIZE * (end - at)));
    }
    long word = 0;
    for (int i = end - 1; i >= at; i--) {
      word = word << Byte.SIZE | (text[i] & 0xFF);
    }
    return word;
  }

  /** Counts code points. */
  static int length(byte[] text, int from, int to) {
    int length = to - from;
    for (int at = from; at < to; at += Long.BYTES) {
      long word = word(text, at, to);
      length -= Long.bitCount(word & ~(word << 1) & HIGH);
    }
    return length;
  }

  static boolean isAt(byte[] text, int at, int end, byte[] part) {
    return end - at >= part.length
        && Arrays.equals(text, at, at + part.length, part, 0, part.length);
  }

  /** Looks closer only where the part's first and last bytes may both fit. */
  static boolean contains(byte[] text, int from, int to, byte[] part) {
    if (part.length == 0) {
      return true;
    }
    int last = part.length - 1;
    long firsts = (part[0] & 0xFF) * ONES;
    long lasts = (part[last] & 0xFF) * ONES;
    for (int at = from; at + last < to; at += Long.BYTES) {
      long differences = (word(text, at, to) ^ firsts) | (word(text, at + last, to) ^ lasts);
      for (long hits = (differences - ONES) & ~differences & HIGH; hits != 0; hits &= hits - 1) {
        if (isAt(text, at + Long.numberOfTrailingZeros(hits) / Byte.SIZE, to, part)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Copies a text in one letter case into an array with eight bytes to spare, and tells whether it
   * is all ASCII. Otherwise the copy is useless.
   */
  static boolean changeCase(byte[] text, int from, int to, boolean lower, byte[] into) {
    long seen = 0;
    int first = lower ? 'A' : 'a';
    for (int at = from; at < to; at += Long.BYTES) {
      long word = word(text, at, to);
      seen |= word;
      long letters = (word + (0x80 - first) * ONES) & ~(word + (0x80 - first - 26) * ONES) & HIGH;
      WORDS.set(into, at - from, word ^ (letters >>> 2));
    }
    return (seen & HIGH) == 0;
  }
}
