package dev.tendril.querylang.sparql;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.sparql.Token.Kind;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts a text into tokens. A sign is a token of its own, so that {@code ?a+1} is a sum. */
final class Lexer {
  private static final List<String> PAIRS =
      List.of("<<", ">>", "<=", ">=", "!=", "&&", "||", "^^", "{|", "|}");

  private final String text;
  private int at;

  private Lexer(String text) {
    this.text = text;
  }

  static List<Token> tokens(String text) {
    Lexer lexer = new Lexer(text);
    List<Token> tokens = new ArrayList<>();
    do {
      tokens.add(lexer.next());
    } while (tokens.get(tokens.size() - 1).kind() != Kind.END);
    return tokens;
  }

  static Position position(String text, int index) {
    return new Position(text, text.codePointCount(0, index));
  }

  private Token next() {
    skipSpace();
    int start = at;
    char first = charAt(at);
    if (at == text.length()) {
      return token(Kind.END, "", start);
    }
    if (first == '"' || first == '\'') {
      return token(Kind.STRING, string(first), start);
    }
    if (isDigit(first) || (first == '.' && isDigit(charAt(at + 1)))) {
      return number();
    }
    if ((first == '?' || first == '$') && isNameStart(charAt(at + 1))) {
      do {
        at++;
      } while (isNamePart(charAt(at)) && charAt(at) != '-');
      return token(Kind.VARIABLE, text.substring(start + 1, at), start);
    }
    if (first == '@' && isLetter(charAt(at + 1))) {
      do {
        at++;
      } while (isLetter(charAt(at))
          || isDigit(charAt(at))
          || (charAt(at) == '-' && isNameStart(charAt(at + 1))));
      return token(Kind.LANGUAGE, text.substring(start + 1, at), start);
    }
    if (first == '_' && charAt(at + 1) == ':' && isNameStart(charAt(at + 2))) {
      at += 2;
      return token(Kind.BLANK, name(), start);
    }
    if (first == ':' || isLetter(first)) {
      String word = name();
      return charAt(at) == ':' ? token(Kind.PREFIXED, word + local(), start) : word(start);
    }
    String iri = first == '<' ? iri() : null;
    return iri != null ? token(Kind.IRI, iri, start) : symbol();
  }

  private Token token(Kind kind, String content, int start) {
    return new Token(kind, content, start, at);
  }

  private Token word(int start) {
    at = start;
    while (isNameStart(charAt(at))) {
      at++;
    }
    return token(Kind.WORD, text.substring(start, at), start);
  }

  private Token symbol() {
    int start = at;
    for (String pair : PAIRS) {
      if (text.startsWith(pair, at)) {
        at += 2;
        return token(Kind.SYMBOL, pair, start);
      }
    }
    at++;
    return token(Kind.SYMBOL, text.substring(start, at), start);
  }

  private void skipSpace() {
    for (boolean comment = false; at < text.length(); at++) {
      char next = text.charAt(at);
      comment = next == '#' || (comment && next != '\n' && next != '\r');
      if (!comment && next > ' ' && next != '\u00A0' && next != '\uFEFF') {
        return;
      }
    }
  }

  private Token number() {
    int start = at;
    Kind kind = Kind.INTEGER;
    skipDigits();
    if (charAt(at) == '.' && (isDigit(charAt(at + 1)) || exponentLength(at + 1) > 0)) {
      kind = Kind.DECIMAL;
      at++;
      skipDigits();
    }
    if (exponentLength(at) > 0) {
      kind = Kind.DOUBLE;
      at += exponentLength(at);
      skipDigits();
    }
    return token(kind, text.substring(start, at), start);
  }

  /** Returns how many characters precede the digits of an exponent here, or 0 if there is none. */
  private int exponentLength(int from) {
    int length = charAt(from + 1) == '+' || charAt(from + 1) == '-' ? 2 : 1;
    return (charAt(from) == 'e' || charAt(from) == 'E') && isDigit(charAt(from + length))
        ? length
        : 0;
  }

  private void skipDigits() {
    while (isDigit(charAt(at))) {
      at++;
    }
  }

  /** A name may hold dots, but not end in one. */
  private String name() {
    int start = at;
    while (isNamePart(charAt(at)) || charAt(at) == '.') {
      at++;
    }
    while (at > start && charAt(at - 1) == '.') {
      at--;
    }
    return text.substring(start, at);
  }

  /** Reads the colon of a prefixed name and what follows it. */
  private String local() {
    StringBuilder local = new StringBuilder();
    int kept = 0;
    int end = at;
    while (true) {
      char next = charAt(at);
      if (next == '\\' && "_~.-!$&'()*+,;=/?#@%".indexOf(charAt(at + 1)) >= 0) {
        local.append(charAt(++at));
      } else if (next == ':'
          || isNameStart(next)
          || (local.length() > 1 && (next == '.' || isNamePart(next)))
          || (next == '%' && isHex(at + 1, 2))) {
        local.append(next);
      } else {
        at = end;
        return local.substring(0, kept);
      }
      at++;
      if (next != '.') {
        kept = local.length();
        end = at;
      }
    }
  }

  /** Returns null, and stays where it is, if the bracket is an operator. */
  private @Nullable String iri() {
    int end = at + 1;
    while (charAt(end) > ' ' && "<>\"{}|^`".indexOf(charAt(end)) < 0) {
      end++;
    }
    if (charAt(end) != '>') {
      return null;
    }
    StringBuilder iri = new StringBuilder();
    for (at++; at < end; ) {
      append(iri, "");
    }
    at++;
    return iri.toString();
  }

  private String string(char quote) {
    int start = at;
    String triple = String.valueOf(quote).repeat(3);
    String mark = text.startsWith(triple, at) ? triple : String.valueOf(quote);
    StringBuilder content = new StringBuilder();
    for (at += mark.length(); !text.startsWith(mark, at); ) {
      if (at >= text.length()
          || (mark.length() == 1 && (charAt(at) == '\n' || charAt(at) == '\r'))) {
        throw error("This string has no closing quote.", start);
      }
      append(content, "tbnrf\"'\\");
    }
    at += mark.length();
    return content.toString();
  }

  /** Reads one character, which may be written as a code point or as one of these escapes. */
  private void append(StringBuilder into, String escapes) {
    if (charAt(at) != '\\') {
      into.append(charAt(at++));
      return;
    }
    char letter = charAt(at + 1);
    int digits = letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    long code =
        digits > 0 && isHex(at + 2, digits)
            ? Long.parseLong(text, at + 2, at + 2 + digits, 16)
            : -1;
    if (code >= 0 && code <= Character.MAX_CODE_POINT) {
      into.appendCodePoint((int) code);
    } else if (escapes.indexOf(letter) >= 0) {
      into.append("\t\b\n\r\f\"'\\".charAt(escapes.indexOf(letter)));
    } else {
      throw error("This is no escape. For a backslash, write two.", at);
    }
    at += 2 + digits;
  }

  private boolean isHex(int from, int count) {
    for (int i = from; i < from + count; i++) {
      if (!HexFormat.isHexDigit(charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private SyntaxException error(String reason, int index) {
    return new SyntaxException("Syntax error: " + reason, position(text, index));
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || (c >= 0xC0
            && c != 0xD7
            && c != 0xF7
            && c != 0xFEFF
            && c != 0x3000
            && (c < 0x2000 || c >= 0x2070 || c == 0x200C || c == 0x200D));
  }

  private static boolean isNameStart(char c) {
    return isLetter(c) || isDigit(c) || c == '_';
  }

  private static boolean isNamePart(char c) {
    return isNameStart(c) || c == '-' || c == 0xB7 || c == 0x203F || c == 0x2040;
  }
}
