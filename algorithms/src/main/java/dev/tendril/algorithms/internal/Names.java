package dev.tendril.algorithms.internal;

/** Orders nodes by their names. */
public final class Names {
  private Names() {}

  /** Compares by code point, which {@link String#compareTo} does not beyond U+FFFF. */
  public static int compare(String a, String b) {
    for (int i = 0, length = Math.min(a.length(), b.length()); i < length; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
