package dev.tendril.importers.internal.graph;

import dev.tendril.importers.internal.ByteWords;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual line of an edge list, two plain numbers and perhaps a weight, from its bytes. Any
 * other line is left to the reader of text, with which tests compare this.
 */
final class NumericLine {
  private static final int MAX_DIGITS = Numbers.SAFE_DIGITS;

  long source;
  long target;
  @Nullable PropertyValue weight;

  private final byte separator;
  private final byte otherSeparator;
  private byte[] bytes = {};
  private int at;
  private int end;

  /** A space as the separator stands for tabs too. */
  NumericLine(char separator) {
    this.separator = (byte) separator;
    this.otherSeparator = (byte) (separator == ' ' ? '\t' : separator);
  }

  /** Returns false if the current line is not of the usual kind. */
  boolean parse(Lines lines) {
    bytes = lines.bytes();
    at = lines.start();
    end = lines.end();
    weight = null;
    source = name();
    target = source >= 0 && skipSeparator() ? name() : -1;
    return target >= 0 && (at == end || (skipSeparator() && parseWeight()));
  }

  private boolean skipSeparator() {
    if (at < end && (bytes[at] == separator || bytes[at] == otherSeparator)) {
      at++;
      return true;
    }
    return false;
  }

  /** Returns -1 unless the digits are the number's own spelling: 007 is not 7. */
  private long name() {
    int start = at;
    long number = at <= bytes.length - Long.BYTES ? digits(firstDigits()) : digits(0);
    return at == start || at - start > MAX_DIGITS || (bytes[start] == '0' && at - start > 1)
        ? -1
        : number;
  }

  /** Reads up to eight digits without a branch, since their count is hard to predict. */
  private long firstDigits() {
    long values = ByteWords.at(bytes, at) ^ 0x3030303030303030L;
    int count =
        Math.min(
            end - at,
            ByteWords.first(ByteWords.markBeyondAscii(values | (values + 0x7676767676767676L))));
    at += count;
    long number = count == 0 ? 0 : values << (Long.SIZE - Byte.SIZE * count);
    // Neighbours merge into pairs, fours and at last all eight.
    number = (number * 10 + (number >>> 8)) & 0x00FF00FF00FF00FFL;
    number = (number * 100 + (number >>> 16)) & 0x0000FFFF0000FFFFL;
    return (number * 10_000 + (number >>> 32)) & 0xFFFFFFFFL;
  }

  private long digits(long before) {
    long number = before;
    int i = at;
    for (; i < end && bytes[i] >= '0' && bytes[i] <= '9'; i++) {
      number = 10 * number + (bytes[i] - '0');
    }
    at = i;
    return number;
  }

  private boolean parseWeight() {
    int start = at;
    long number = digits(0);
    if (at == start || end - start > MAX_DIGITS) {
      return false;
    }
    if (at == end) {
      weight = new PropertyValue.Whole(number);
    } else if (bytes[at++] == '.') {
      int fraction = at;
      number = digits(number);
      weight = new PropertyValue.Real(Numbers.scaled(number, at - fraction));
    }
    return weight != null && at == end;
  }
}
