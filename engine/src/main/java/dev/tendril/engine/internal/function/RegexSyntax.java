package dev.tendril.engine.internal.function;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one of XPath's regular expressions into pieces, and spells each as the JDK does. What XPath
 * lacks and the JDK has, such as {@code \b} and look-ahead, passes through.
 */
final class RegexSyntax {
  private static final int LONGEST = 10_000;
  private static final int DEEPEST = 64;
  private static final String NAME_START = ":_\\p{L}\\p{Nl}";
  private static final String NAME_PART = NAME_START + "\\p{Nd}\\p{M}.\\u00B7\\-";
  private static final Pattern GROUP =
      Pattern.compile("\\((?:\\?(?:<[=!]|<\\w++>|[=!>]|[a-zA-Z-]*+[:)]))?");
  private static final Pattern QUANTIFIER = Pattern.compile("(?:[?*+]|\\{[\\d,]++})[?+]?");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "(?s)\\\\(?:Q.*?(?:\\\\E|\\z)|[pPxNb]\\{[^}]*+}|[pP].|x..|u....|k<\\w++>|[1-9]\\d*+|.)");

  /** What a piece does. */
  enum Kind {
    /** Matches one code point. */
    CHARACTER,
    OPEN,
    CLOSE,
    OR,
    QUANTIFIER,
    START,
    END,
    /** Needs more than a finite automaton, or more than we care to teach one. */
    OTHER
  }

  record Piece(Kind kind, String java) {}

  final List<Piece> pieces = new ArrayList<>();

  private final String source;
  private final String flags;
  private int at;
  private int depth;

  /** Throws {@link IllegalArgumentException}, with the reason, for some of what is malformed. */
  RegexSyntax(String source, String flags) {
    this.source = source;
    this.flags = flags;
    if (!flags.chars().allMatch(flag -> "smixqud".indexOf(flag) >= 0)) {
      throw new IllegalArgumentException("the flags are s, m, i, x and q");
    }
    if (source.length() > LONGEST) {
      throw new IllegalArgumentException("it may have " + LONGEST + " characters at most");
    }
    while (at < source.length()) {
      if (flags.contains("q")) {
        pieces.add(new Piece(Kind.CHARACTER, literal()));
      } else if (flags.contains("x") && " \t\r\n".indexOf(source.charAt(at)) >= 0) {
        at++;
      } else {
        pieces.add(piece());
      }
    }
  }

  private Piece piece() {
    char next = source.charAt(at);
    String quantifier = take(QUANTIFIER);
    if (quantifier != null) {
      return new Piece(Kind.QUANTIFIER, quantifier);
    }
    if (next == '(') {
      String open = requireNonNull(take(GROUP));
      deepen(open.endsWith(")") ? 0 : 1);
      return new Piece(open.equals("(") || open.equals("(?:") ? Kind.OPEN : Kind.OTHER, open);
    }
    if (next == '\\') {
      String escape = escape();
      return new Piece(
          escape.matches("(?s)\\\\[\\dQkbBAZzGRX].*") ? Kind.OTHER : Kind.CHARACTER, escape);
    }
    if (next == '[' || ").|^$".indexOf(next) < 0) {
      return new Piece(Kind.CHARACTER, next == '[' ? characterClass() : literal());
    }
    at++;
    boolean lines = flags.contains("m");
    depth -= next == ')' ? 1 : 0;
    return switch (next) {
      case ')' -> new Piece(Kind.CLOSE, ")");
      case '|' -> new Piece(Kind.OR, "|");
      case '.' ->
          new Piece(
              Kind.CHARACTER,
              flags.contains("s") ? "(?s:.)" : source.contains("(?s") ? "." : "[^\\n\\r]");
      case '^' -> lines ? new Piece(Kind.OTHER, "(?<![^\\n])") : new Piece(Kind.START, "^");
      default ->
          lines
              ? new Piece(Kind.OTHER, "(?![^\\n])")
              : new Piece(Kind.END, source.contains("(?m") ? "$" : "\\z");
    };
  }

  private void deepen(int by) {
    depth += by;
    if (depth > DEEPEST) {
      throw new IllegalArgumentException("it may nest " + DEEPEST + " deep at most");
    }
  }

  private String literal() {
    int point = source.codePointAt(at);
    at += Character.charCount(point);
    return "\\x{" + Integer.toHexString(point) + "}";
  }

  private String escape() {
    String escape = take(ESCAPE);
    if (escape == null) {
      throw new IllegalArgumentException("it ends in a backslash");
    }
    return switch (escape) {
      case "\\d" -> "\\p{Nd}";
      case "\\D" -> "\\P{Nd}";
      case "\\s" -> "[ \\t\\n\\r]";
      case "\\S" -> "[^ \\t\\n\\r]";
      case "\\w" -> "[^\\p{P}\\p{Z}\\p{C}]";
      case "\\W" -> "[\\p{P}\\p{Z}\\p{C}]";
      case "\\i" -> "[" + NAME_START + "]";
      case "\\I" -> "[^" + NAME_START + "]";
      case "\\c" -> "[" + NAME_PART + "]";
      case "\\C" -> "[^" + NAME_PART + "]";
      default ->
          escape.startsWith("{Is", 2) && isBlock(escape.substring(5, escape.length() - 1))
              ? escape.replace("{Is", "{In")
              : escape;
    };
  }

  private static boolean isBlock(String name) {
    try {
      return Character.UnicodeBlock.forName(name) != null;
    } catch (IllegalArgumentException noBlock) {
      return false;
    }
  }

  /** In XPath, {@code [a-z-[aeiou]]} is a difference. */
  private String characterClass() {
    deepen(1);
    StringBuilder members = new StringBuilder(source.startsWith("[^", at) ? "[^" : "[");
    at += members.length();
    String without = null;
    for (int first = at; at == first || !source.startsWith("]", at); ) {
      if (at >= source.length()) {
        throw new IllegalArgumentException("a [ is not closed");
      } else if (source.startsWith("-[", at)) {
        at++;
        without = characterClass();
      } else {
        char next = source.charAt(at);
        members.append(
            next == '\\'
                ? escape()
                : next == '['
                    ? characterClass()
                    : next == '-' || next == '&' ? source.substring(at, ++at) : literal());
      }
    }
    at++;
    depth--;
    return without == null ? members + "]" : "[" + members + "]&&[^" + without + "]]";
  }

  private @Nullable String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(source).region(at, source.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }
}
