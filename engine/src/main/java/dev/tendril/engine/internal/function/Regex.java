package dev.tendril.engine.internal.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.engine.internal.function.RegexSyntax.Kind;
import dev.tendril.engine.internal.function.RegexSyntax.Piece;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.value.WatchedText;
import dev.tendril.querylang.Position;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * One of XPath's regular expressions, for one thread. An {@link Automaton} tests most in linear
 * time. The JDK's matcher does the rest, and can be stopped at any point.
 */
final class Regex {
  /**
   * Matches everywhere, and under transparent bounds asks the text for its length. Backtracking
   * among empty matches reads no character, so each choice gets one.
   */
  private static final String CHECKPOINT = "(?=)";

  private final Environment environment;
  private final Pattern pattern;
  private final @Nullable Automaton automaton;
  private final boolean verbatim;

  /** Throws {@link IllegalArgumentException}, with the reason, if the expression is malformed. */
  Regex(String source, String flags, Environment environment) {
    this.environment = environment;
    verbatim = flags.contains("q");
    List<Piece> pieces = new RegexSyntax(source, flags).pieces;
    int bits = flags.contains("i") ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0;
    StringBuilder watched = new StringBuilder(CHECKPOINT);
    boolean due = false;
    for (Piece piece : pieces) {
      if (piece.kind() == Kind.QUANTIFIER && watched.length() == CHECKPOINT.length()) {
        throw new IllegalArgumentException(
            "there is nothing before " + piece.java() + " to repeat");
      }
      watched.append(due && piece.kind() != Kind.QUANTIFIER ? CHECKPOINT : "").append(piece.java());
      due =
          piece.kind() == Kind.QUANTIFIER
              || piece.kind() == Kind.OR
              || piece.java().startsWith("(");
    }
    try {
      pattern = Pattern.compile(watched.toString(), bits);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(e.getDescription().toLowerCase(Locale.ROOT), e);
    }
    automaton =
        environment.run().options().usesPlanner()
            ? Automaton.of(pieces, bits, environment.run())
            : null;
  }

  /** Tells whether it matches anywhere in a range of UTF-8. */
  boolean find(byte[] text, int from, int to) {
    return automaton != null
        ? automaton.find(text, from, to)
        : find(new String(text, from, to - from, UTF_8));
  }

  boolean find(String text) {
    if (automaton == null) {
      return next(matcher(text));
    }
    byte[] bytes = text.getBytes(UTF_8);
    return automaton.find(bytes, 0, bytes.length);
  }

  /** Replaces each match, or returns null if the replacement is malformed. */
  @Nullable String replace(String text, String replacement) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Matcher match = matcher(text); next(match); copied = match.end()) {
      result.append(text, copied, match.start());
      if (!expand(replacement, match, result)) {
        return null;
      }
      environment.requireRoom(result.length());
    }
    return result.append(text, copied, text.length()).toString();
  }

  private boolean expand(String replacement, Matcher match, StringBuilder into) {
    for (int at = 0; at < replacement.length(); at++) {
      char next = replacement.charAt(at);
      if (verbatim || (next != '\\' && next != '$')) {
        into.append(next);
      } else if (++at == replacement.length() || (next == '$' && digit(replacement, at) < 0)) {
        return false;
      } else if (next == '\\') {
        into.append(replacement.charAt(at));
      } else {
        int group = digit(replacement, at);
        while (digit(replacement, at + 1) >= 0
            && 10 * group + digit(replacement, at + 1) <= match.groupCount()) {
          group = 10 * group + digit(replacement, ++at);
        }
        into.append(
            group > match.groupCount() ? "" : Objects.requireNonNullElse(match.group(group), ""));
      }
    }
    return true;
  }

  private static int digit(String text, int at) {
    return at < text.length() ? "0123456789".indexOf(text.charAt(at)) : -1;
  }

  private Matcher matcher(String text) {
    return pattern
        .matcher(new WatchedText(text, () -> environment.run().spend(16)))
        .useTransparentBounds(true);
  }

  private static boolean next(Matcher matcher) {
    try {
      return matcher.find();
    } catch (StackOverflowError tooDeep) {
      throw Run.error(
          Position.NONE,
          "A regular expression repeats a group more often than the thread's stack allows. Repeat a character class instead.");
    }
  }
}
