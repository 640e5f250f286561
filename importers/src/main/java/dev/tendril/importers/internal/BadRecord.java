package dev.tendril.importers.internal;

/** A fault in one record. The reader that catches it knows the line, and may skip the record. */
public final class BadRecord extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_QUOTED = 80;

  private final String reason;

  public BadRecord(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }

  /** Quotes a piece of a file for a message: short, and with nothing a terminal would act on. */
  public static String quote(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  static String printable(String text) {
    return text.replaceAll("\\s*[\\r\\n]\\s*|\\t", " ").replaceAll("[\\p{Cc}\\p{Cs}]", "?");
  }

  /** Returns the text, unless an escape has left half of a surrogate pair in it. */
  public static String requireWhole(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isSurrogate(c) && Character.isBmpCodePoint(text.codePointAt(i++))) {
        throw new BadRecord("U+%04X is half of a surrogate pair.".formatted((int) c));
      }
    }
    return text;
  }
}
