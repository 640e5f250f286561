package dev.tendril.engine.internal.value;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import java.util.function.Predicate;

/** Compiles users' regular expressions, which then match in linear time and can be stopped. */
public final class Regexes {
  private static final int LONGEST = 10_000;
  private static final int MOST_COPIES = 10_000;
  private static final Pattern PIECE =
      Pattern.compile("(?s)\\\\.|\\[\\^?\\]?(?:\\\\.|[^\\]])*\\]|\\{(?:\\d*,)?(\\d{1,9}),?\\}|.");

  private Regexes() {}

  /** Returns a test that matches the expression with a whole text, or finds it anywhere. */
  public static Predicate<String> compile(String expression, boolean whole, Run run, Position at) {
    if (expression.length() > LONGEST || isTooLarge(expression)) {
      throw Run.error(
          at,
          "A regular expression may have %s characters, nest %s deep, and repeat a part %s times in all."
              .formatted(LONGEST, Nesting.MAX_DEPTH, MOST_COPIES));
    }
    if (CaseFolding.neverEnds(expression)) {
      throw Run.error(
          at,
          "(?i) cannot apply to the old Cyrillic letters U+1C80 to U+1C88, nor to a range that holds them. Put that part in (?-i:...).");
    }
    try {
      Matcher matcher = Pattern.compile(expression).matcher("");
      Runnable check = () -> run.spend(expression.length());
      return text -> {
        try {
          matcher.reset(new WatchedText(text, check));
          return whole ? matcher.matches() : matcher.find();
        } catch (StackOverflowError e) {
          throw Run.error(at, "The regular expression has too many optional parts.");
        }
      };
    } catch (PatternSyntaxException e) {
      throw Run.error(
          at, "\"%s\" is no regular expression: %s.".formatted(expression, e.getDescription()));
    }
  }

  /** RE2/J writes counted repetitions out, so nested ones multiply its memory. */
  private static boolean isTooLarge(String expression) {
    long[] mostCopies = new long[Nesting.MAX_DEPTH + 1];
    int depth = 0;
    long copies = 1;
    for (Matcher piece = PIECE.matcher(expression); piece.find(); ) {
      if (piece.group().equals("(")) {
        if (++depth > Nesting.MAX_DEPTH) {
          return true;
        }
        mostCopies[depth] = 1;
      } else if (piece.group().equals(")") && depth > 0) {
        copies = mostCopies[depth--];
      } else {
        copies = piece.group(1) == null ? 1 : copies * Math.max(1, Long.parseLong(piece.group(1)));
      }
      if (copies > MOST_COPIES) {
        return true;
      }
      mostCopies[depth] = Math.max(mostCopies[depth], copies);
    }
    return false;
  }
}
