package dev.tendril.storage;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prints and reads the spelling of a vector, such as {@code [1.5,0,2]}. */
final class VectorText {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?|Infinity)|NaN");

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
    for (int i = 0, from = 1; i < vector.length; i++) {
      int to = from;
      while (to < end && text.charAt(to) != ',') {
        to++;
      }
      double plain = Decimals.plain(text, from, to);
      vector[i] = (float) plain;
      // Rounding twice can only go wrong where the first lands halfway between two floats.
      if (Double.isNaN(plain) || (Double.doubleToRawLongBits(plain) & DROPPED) == HALFWAY) {
        String number = text.substring(from, to).strip().replace("INF", "Infinity");
        if (!NUMBER.matcher(number).matches()) {
          return null;
        }
        vector[i] = Float.parseFloat(number);
      }
      from = to + 1;
    }
    return vector;
  }
}
