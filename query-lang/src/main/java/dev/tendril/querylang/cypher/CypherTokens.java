package dev.tendril.querylang.cypher;

import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.SyntaxException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of some expressions, read one ahead. */
final class CypherTokens {
  enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    NUMBER,
    PARAMETER,
    SYMBOL,
    END
  }

  /** A token, whose text is without quotes and escapes, and its range of chars. */
  record Token(Kind kind, String text, int start, int end) {}

  private static final Pattern GAP = Pattern.compile("(?:[\\s\\u00A0\\uFEFF]++|#[^\\r\\n]*+)*+");
  private static final Pattern NUMBER =
      Pattern.compile(
          "0x\\p{XDigit}++|0o[0-7]++|(?:\\d++(?:_\\d++)*+(?:\\.\\d++)?|\\.\\d++)(?:[eE][+-]?\\d++)?");
  private static final Pattern WORD = Pattern.compile("\\$?[\\p{L}\\p{M}\\p{N}_]++");
  private static final Pattern SYMBOL =
      Pattern.compile("\\|\\||<>|!=|<=|>=|=~|\\.\\.|[-+*/%^=<>()\\[\\]{},.:|;&!]");

  private static final Pattern STATEMENT_GAP =
      Pattern.compile("(?:[\\s\\p{Z}\\uFEFF]++|//[^\\r\\n]*+|/\\*(?s:.*?)\\*/)*+");

  /** A place to which the reader can return. */
  record Mark(Token current, int lastEnd) {}

  /** Whether the text is Cypher, and not the expressions of a traversal. */
  final boolean whole;

  private final String text;
  private final int end;
  private Token current;
  private int lastEnd;
  private int countedChars;
  private int countedPoints;

  /** Takes a range of code points. */
  CypherTokens(String text, int from, int to, boolean whole) {
    this.whole = whole;
    this.text = text;
    lastEnd = text.offsetByCodePoints(0, from);
    end = text.offsetByCodePoints(lastEnd, to - from);
    countedChars = lastEnd;
    countedPoints = from;
    current = read(lastEnd);
  }

  Token peek() {
    return current;
  }

  /** Returns the token after the next. */
  Token second() {
    return read(current.end);
  }

  Token next() {
    Token taken = current;
    lastEnd = taken.end;
    current = read(lastEnd);
    return taken;
  }

  static boolean is(Token token, String keywordOrSymbol) {
    return (token.kind == Kind.WORD || token.kind == Kind.SYMBOL)
        && token.text.equalsIgnoreCase(keywordOrSymbol);
  }

  boolean at(String keywordOrSymbol) {
    return is(current, keywordOrSymbol);
  }

  boolean accept(String keywordOrSymbol) {
    boolean found = at(keywordOrSymbol);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String keywordOrSymbol) {
    if (!accept(keywordOrSymbol)) {
      throw unexpected("'" + keywordOrSymbol + "'");
    }
  }

  String name() {
    if (current.kind != Kind.WORD && current.kind != Kind.QUOTED_NAME) {
      throw unexpected("a name");
    }
    return next().text;
  }

  /** Returns the text from a token up to the last one taken. */
  String since(Token first) {
    return text.substring(first.start, lastEnd);
  }

  Position position() {
    return positionOf(current.start);
  }

  private Position positionOf(int index) {
    countedPoints +=
        index >= countedChars
            ? text.codePointCount(countedChars, index)
            : -text.codePointCount(index, countedChars);
    countedChars = index;
    return new Position(text, countedPoints);
  }

  SyntaxException unexpected(String expected) {
    String found = text.substring(current.start, Math.min(current.end, current.start + 40));
    return new SyntaxException(
        (current.kind == Kind.END
                ? (whole ? "The query" : "The expression") + " ends too soon."
                : "Unexpected '" + found + "'.")
            + " Expected "
            + expected
            + ".",
        position());
  }

  private Token read(int from) {
    int start = matchEnd(whole ? STATEMENT_GAP : GAP, from);
    if (start == end) {
      return new Token(Kind.END, "", end, end);
    }
    char first = text.charAt(start);
    if (first == '"' || first == '\'' || first == '`') {
      return quoted(start);
    }
    if (text.startsWith("$`", start)) {
      Token name = quoted(start + 1);
      return new Token(Kind.PARAMETER, name.text, start, name.end);
    }
    int stop = matchEnd(NUMBER, start);
    if (whole && stop >= 0 && stop < end && Character.isLetter(text.charAt(stop))) {
      throw new SyntaxException("This is no number.", positionOf(start));
    }
    Kind kind = Kind.NUMBER;
    if (stop < 0) {
      stop = matchEnd(WORD, start);
      kind = first == '$' ? Kind.PARAMETER : Kind.WORD;
    }
    if (stop < 0) {
      stop = matchEnd(SYMBOL, start);
      kind = Kind.SYMBOL;
    }
    if (whole && text.startsWith("$(", start)) {
      throw new SyntaxException(
          "A computed label or type is not supported. Test labels(n) or type(r) in WHERE.",
          positionOf(start));
    }
    if (stop < 0) {
      throw new SyntaxException(
          "Unexpected character U+%04X. A name that holds it needs backticks."
              .formatted(text.codePointAt(start)),
          positionOf(start));
    }
    return new Token(
        kind, text.substring(kind == Kind.PARAMETER ? start + 1 : start, stop), start, stop);
  }

  private int matchEnd(Pattern pattern, int from) {
    Matcher matcher = pattern.matcher(text).region(from, end);
    return matcher.lookingAt() ? matcher.end() : -1;
  }

  /** An unknown escape keeps its backslash, as in the rest of a traversal. */
  private Token quoted(int start) {
    char quote = text.charAt(start);
    StringBuilder body = new StringBuilder();
    for (int at = start + 1; at < end; at++) {
      char c = text.charAt(at);
      char after = at + 1 < end ? text.charAt(at + 1) : ' ';
      int escape = c == '\\' && quote != '`' ? "tnrbf\\\"'".indexOf(after) : -1;
      int digits = after == 'u' ? 4 : 8;
      if (escape >= 0 || (c == '`' && quote == '`' && after == '`')) {
        body.append(escape >= 0 ? "\t\n\r\b\f\\\"'".charAt(escape) : '`');
        at++;
      } else if (c == quote) {
        return new Token(
            quote == '`' ? Kind.QUOTED_NAME : Kind.STRING, body.toString(), start, at + 1);
      } else if (c == '\\'
          && quote != '`'
          && text.substring(at + 1, Math.min(end, at + 2 + digits))
              .matches("u\\p{XDigit}{4}|U00(0\\p{XDigit}|10)\\p{XDigit}{4}")) {
        body.appendCodePoint(Integer.parseInt(text, at + 2, at + 2 + digits, 16));
        at += 1 + digits;
      } else if (whole && c == '\\' && quote != '`' && after == 'u') {
        throw new SyntaxException("This escape needs four hexadecimal digits.", positionOf(at));
      } else {
        body.append(c);
      }
    }
    throw new SyntaxException("This string is never closed.", positionOf(start));
  }

  boolean atName() {
    return current.kind == Kind.WORD || current.kind == Kind.QUOTED_NAME;
  }

  boolean atEnd() {
    return current.kind == Kind.END;
  }

  Mark mark() {
    return new Mark(current, lastEnd);
  }

  void reset(Mark mark) {
    current = mark.current;
    lastEnd = mark.lastEnd;
  }

  /**
   * Ends a look ahead that has come to too many open brackets, since each of them would repeat it.
   */
  void requireShallow(int depth) {
    if (depth > 2 * Nesting.MAX_DEPTH) {
      throw new SyntaxException(
          "An expression may nest " + Nesting.MAX_DEPTH + " deep at most.", position());
    }
  }

  SyntaxException unsupported(String what, String remedy) {
    return new SyntaxException((what + " is not supported. " + remedy).strip(), position());
  }
}
