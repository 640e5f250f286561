package dev.tendril.querylang.internal;

import org.antlr.v4.runtime.CharStream;

/**
 * Finds where a prefixed name ends. Results print any IRI under a known namespace as one, so it may
 * hold characters that the grammar's token does not, wherever they could mean nothing else.
 */
final class NameExtent {
  private static final String ENDS_ANY = "|[]{}<>,^\"";
  private static final String ENDS_PREDICATE = "/*+?()=!";

  private NameExtent() {}

  /**
   * Returns how many characters after the grammar's token still belong to the name.
   *
   * @param predicate whether it stands in a path, whose operators end it
   * @param withFragment whether {@code #} belongs to it, and starts no comment
   */
  static int rest(CharStream input, boolean predicate, boolean withFragment) {
    int length = 0;
    int open = 0;
    for (int at = 1; ; at++) {
      int c = input.LA(at);
      if (c <= ' '
          || c == '\u00A0'
          || c == '\uFEFF'
          || ENDS_ANY.indexOf(c) >= 0
          || (predicate && ENDS_PREDICATE.indexOf(c) >= 0)
          || (c == '#' && !withFragment)
          || (c == ')' && open == 0)) {
        return length;
      }
      open += c == '(' ? 1 : c == ')' ? -1 : 0;
      length = open == 0 ? at : length;
    }
  }
}
