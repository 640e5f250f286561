package dev.tendril.storage;

import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Prints and reads the spelling of a vector, such as {@code [1.5,0,2]}. */
final class VectorText {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?|Infinity)|NaN");
  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> power * 10).limit(16).toArray();

  /** The bits of a double that a float lacks, and their value halfway between two floats. */
  private static final long DROPPED = (1 << 29) - 1;

  private static final long HALFWAY = 1 << 28;

  private VectorText() {}

  static String print(float[] vector) {
    StringBuilder text = new StringBuilder(2 + 4 * vector.length).append('[');
    for (int i = 0; i < vector.length; i++) {
      if (i > 0) {
        text.append(',');
      }
      int whole = (int) vector[i];
      if (whole == vector[i] && Math.abs(vector[i]) < 1e7f) {
        text.append(whole);
      } else {
        text.append(vector[i]);
      }
    }
    return text.append(']').toString();
  }

  /** Returns null if the text is no vector. Spaces may stand around each number. */
  static float @Nullable [] parse(String spelling) {
    String text = spelling.strip();
    int end = text.length() - 1;
    if (!text.startsWith("[") || !text.endsWith("]")) {
      return null;
    }
    int commas = 0;
    for (int at = 1; at < end; at++) {
      commas += text.charAt(at) == ',' ? 1 : 0;
    }
    if (commas == 0 && text.substring(1, end).isBlank()) {
      return new float[0];
    }
    float[] vector = new float[commas + 1];
    for (int i = 0, at = 1; i < vector.length; i++) {
      at = readPlain(text, at, end, vector, i);
      if (at < 0) {
        int from = -at;
        int to = i == commas ? end : text.indexOf(',', from);
        String number = text.substring(from, to).strip().replace("INF", "Infinity");
        if (!NUMBER.matcher(number).matches()) {
          return null;
        }
        vector[i] = Float.parseFloat(number);
        at = to + 1;
      }
    }
    return vector;
  }

  /**
   * Reads a short decimal without an exponent and returns where the next number starts, or else
   * returns its own start negated.
   */
  private static int readPlain(String text, int from, int end, float[] into, int index) {
    boolean negative = text.charAt(from) == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    int at = negative ? from + 1 : from;
    for (; at < end; at++) {
      char next = text.charAt(at);
      if (next >= '0' && next <= '9') {
        digits = digits * 10 + (next - '0');
        count++;
      } else if (next == ',') {
        break;
      } else if (next == '.' && point < 0) {
        point = count;
      } else {
        return -from;
      }
    }
    if (count == 0 || count >= POWERS.length) {
      return -from;
    }
    double value = point < 0 ? (double) digits : (double) digits / POWERS[count - point];
    // Rounding twice can only go wrong where the first lands halfway between two floats.
    if ((Double.doubleToRawLongBits(value) & DROPPED) == HALFWAY) {
      return -from;
    }
    into[index] = (float) (negative ? -value : value);
    return at + 1;
  }
}
