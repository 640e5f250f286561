package dev.tendril.importers.internal;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers and booleans of text formats. */
public final class Numbers {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern SPECIAL = Pattern.compile("(?i)[+-]?(inf|infinity|nan)");

  /** A double keeps any decimal of this many digits. */
  public static final int SAFE_DIGITS = 15;

  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private static final int MAX_LENGTH = 400;

  /** A plus before this many digits is more likely a telephone number's than a sign. */
  private static final int TELEPHONE_DIGITS = 8;

  private Numbers() {}

  /** Tells whether this is a decimal number, perhaps with an exponent. */
  public static boolean isFinite(String text) {
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    int digits = at - start;
    if (text.startsWith(".", at)) {
      int fraction = at + 1;
      at = afterDigits(text, fraction);
      digits += at - fraction;
    }
    if (text.startsWith("e", at) || text.startsWith("E", at)) {
      int exponent = afterSign(text, at + 1);
      at = afterDigits(text, exponent);
      digits = at == exponent ? 0 : digits;
    }
    return digits > 0 && at == text.length();
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Tells whether a number's one point or comma could as well separate thousands. */
  public static boolean couldBeThousands(String text) {
    return THOUSANDS.matcher(text).matches();
  }

  /** Tells whether this spells infinity or not-a-number. */
  static boolean isSpecial(String text) {
    return SPECIAL.matcher(text).matches();
  }

  public static boolean isInteger(String text) {
    int start = afterSign(text, 0);
    return text.length() > start && afterDigits(text, start) == text.length();
  }

  /** Tells whether this is a finite number without padding zeros or digits that would be lost. */
  public static boolean isLossless(String text) {
    if (text.length() > MAX_LENGTH || !isFinite(text)) {
      return false;
    }
    int start = afterSign(text, 0);
    if (text.startsWith("0", start)
        && start + 1 < text.length()
        && Character.isDigit(text.charAt(start + 1))) {
      return false;
    }
    if (isInteger(text)) {
      return text.startsWith("+")
          ? text.length() <= TELEPHONE_DIGITS
          : text.length() <= SAFE_DIGITS || new BigInteger(text).bitLength() < Long.SIZE;
    }
    if (text.length() <= SAFE_DIGITS && text.indexOf('e') < 0 && text.indexOf('E') < 0) {
      return true;
    }
    try {
      BigDecimal written = new BigDecimal(text).stripTrailingZeros();
      double value = Double.parseDouble(text);
      // Programs print either the shortest digits that read back, or a fixed number of them.
      return written.compareTo(BigDecimal.valueOf(value)) == 0
          || written.compareTo(new BigDecimal(value).round(new MathContext(written.precision())))
              == 0;
    } catch (NumberFormatException outOfRange) {
      return false;
    }
  }

  /** Returns an integer or a double, or null if the text is no number. */
  public static @Nullable PropertyValue parse(String text) {
    PropertyValue plain = text.length() <= SAFE_DIGITS ? parsePlain(text) : null;
    return plain != null ? plain : parseAny(text);
  }

  /** Reads a few digits, perhaps with a point, in one pass, and returns null for anything else. */
  private static @Nullable PropertyValue parsePlain(String text) {
    long digits = 0;
    int point = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (c == '.' && point < 0 && i > 0) {
        point = i;
      } else {
        return null;
      }
    }
    if (point >= 0) {
      return new PropertyValue.Real(scaled(digits, text.length() - 1 - point));
    }
    return text.isEmpty() ? null : new PropertyValue.Whole(digits);
  }

  /** Places the point in up to {@link #SAFE_DIGITS} digits. Both are exact, so this rounds once. */
  public static double scaled(long digits, int decimals) {
    return (double) digits / POWERS_OF_TEN[decimals];
  }

  /** The plain twin of {@link #parse}. */
  static @Nullable PropertyValue parseAny(String text) {
    if (isInteger(text) && text.length() <= MAX_LENGTH) {
      return text.length() <= SAFE_DIGITS
          ? new PropertyValue.Whole(Long.parseLong(text))
          : PropertyValue.of(Literal.typed(new BigInteger(text).toString(), Vocabulary.INTEGER));
    }
    if (isFinite(text)) {
      return new PropertyValue.Real(Double.parseDouble(text));
    }
    if (!isSpecial(text)) {
      return null;
    }
    double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return new PropertyValue.Real(
        text.toLowerCase(Locale.ROOT).endsWith("nan") ? Double.NaN : infinity);
  }

  /** Returns a number, or throws {@link BadRecord} saying what was to be one. */
  public static PropertyValue require(String text, String what) {
    PropertyValue number = parse(text);
    if (number == null) {
      throw new BadRecord(
          "Expected a number for " + what + ", found " + BadRecord.quote(text) + ".");
    }
    return number;
  }

  public static boolean isBoolean(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }

  /** Reads true, false, 1 or 0, or throws {@link BadRecord} saying what was to be a boolean. */
  public static boolean requireBoolean(String text, String what) {
    if (!isBoolean(text) && !text.equals("0") && !text.equals("1")) {
      throw new BadRecord(
          "Expected true or false for " + what + ", found " + BadRecord.quote(text) + ".");
    }
    return text.equals("1") || Boolean.parseBoolean(text);
  }
}
