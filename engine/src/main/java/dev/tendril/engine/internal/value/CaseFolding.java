package dev.tendril.engine.internal.value;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Finds the expressions that RE2/J never finishes compiling. It follows a letter's case variants
 * until it is back at the letter, and from U+1C80 to U+1C88 no way leads back.
 */
final class CaseFolding {
  private static final int FIRST = 0x1C80;
  private static final int LAST = 0x1C88;

  /** RE2/J does not look into a range that reaches from the letter A to here. */
  private static final int LAST_FOLDED = 0x1044F;

  private static final String CHARACTER = "\\\\x\\{\\w+}|\\\\x\\w\\w|\\\\?.";
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)\\\\Q.*?(?:\\\\E|\\z)|\\(\\?([imsU]*)-?([imsU]*)[:)]"
              + "|\\[\\^?\\]?(?:\\[:\\^?\\w+:\\]|\\\\.|[^\\]])*\\]|"
              + CHARACTER);
  private static final Pattern RANGE =
      Pattern.compile("(?s)(" + CHARACTER + ")(?:-(" + CHARACTER + "))?");

  private CaseFolding() {}

  static boolean neverEnds(String expression) {
    Deque<Boolean> outer = new ArrayDeque<>();
    boolean folding = false;
    for (Matcher pieces = PIECE.matcher(expression); pieces.find(); ) {
      String piece = pieces.group();
      if (piece.startsWith("(")) {
        if (!piece.endsWith(")")) {
          outer.push(folding);
        }
        if (pieces.group(1) != null) {
          folding = (folding || pieces.group(1).contains("i")) && !pieces.group(2).contains("i");
        }
      } else if (piece.equals(")") && !outer.isEmpty()) {
        folding = outer.pop();
      } else if (folding && holdsStrayLetter(piece)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsStrayLetter(String piece) {
    for (Matcher range = RANGE.matcher(piece); range.find(); ) {
      int low = codePoint(range.group(1));
      int high = range.group(2) == null ? low : codePoint(range.group(2));
      boolean skipped = low <= 'A' && high >= LAST_FOLDED && piece.startsWith("[");
      if (!skipped && Math.min(low, high) <= LAST && Math.max(low, high) >= FIRST) {
        return true;
      }
    }
    return false;
  }

  private static int codePoint(String character) {
    if (!character.startsWith("\\x") || character.length() == 2) {
      return character.codePointBefore(character.length());
    }
    try {
      return Integer.parseInt(character.replaceAll("[\\\\x{}]", ""), 16);
    } catch (NumberFormatException leftToTheCompiler) {
      return 0;
    }
  }
}
