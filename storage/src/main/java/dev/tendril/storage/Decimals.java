package dev.tendril.storage;

/** Reads the usual spelling of a number much faster than a pattern and the JDK's parser do. */
final class Decimals {
  /** Up to 15 digits and these powers are exact, so dividing them rounds only once. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Decimals() {}

  /** Returns the value of a short decimal without an exponent, or NaN for any other text. */
  static double plain(String text, int from, int to) {
    boolean negative = from < to && text.charAt(from) == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int at = negative ? from + 1 : from; at < to; at++) {
      char next = text.charAt(at);
      if (next >= '0' && next <= '9') {
        digits = digits * 10 + (next - '0');
        count++;
      } else if (next == '.' && point < 0) {
        point = count;
      } else {
        return Double.NaN;
      }
    }
    if (count == 0 || count >= POWERS.length) {
      return Double.NaN;
    }
    double value = point < 0 ? (double) digits : (double) digits / POWERS[count - point];
    return negative ? -value : value;
  }
}
