package dev.tendril.querylang.internal;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.Operand;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;

/** Reads operands from the parse tree. */
final class OperandReader {
  private static final Pattern CODE_POINT =
      Pattern.compile("u\\p{XDigit}{4}|U00(0\\p{XDigit}|10)\\p{XDigit}{4}");

  private final String text;

  OperandReader(String text) {
    this.text = text;
  }

  Position at(Token token) {
    return new Position(text, token.getStartIndex());
  }

  Position at(ParserRuleContext rule) {
    return at(rule.getStart());
  }

  Operand literal(TendrilParser.LiteralContext literal) {
    Token token = literal.getStart();
    if (literal.LANGUAGE() != null) {
      return new Operand.Tagged(
          unquote(token), literal.LANGUAGE().getText().substring(1), at(token));
    }
    return literal.datatype == null
        ? operand(token)
        : new Operand.Typed(unquote(token), operand(literal.datatype), at(token));
  }

  Operand operand(Token token) {
    String written = token.getText();
    return switch (token.getType()) {
      case TendrilLexer.IRI -> new Operand.FullIri(inner(token), at(token));
      case TendrilLexer.STRING -> new Operand.Text(unquote(token), at(token));
      case TendrilLexer.NUMBER -> new Operand.Numeral(written, at(token));
      case TendrilLexer.PARAMETER -> new Operand.Parameter(written.substring(1), at(token));
      case TendrilLexer.PREFIXED -> {
        int colon = written.indexOf(':');
        String local = written.substring(colon + 1).replace("\\", "");
        yield new Operand.Prefixed(written.substring(0, colon), local, at(token));
      }
      default -> new Operand.Word(written, at(token));
    };
  }

  /** Returns the name of a column: the text as written, but a lone string without its quotes. */
  String columnName(ParserRuleContext path) {
    Token first = path.getStart();
    if (first.getType() == TendrilLexer.STRING && first.equals(path.getStop())) {
      return unquote(first);
    }
    return first
        .getInputStream()
        .getText(Interval.of(first.getStartIndex(), path.getStop().getStopIndex()));
  }

  static String inner(Token token) {
    return token.getText().substring(1, token.getText().length() - 1);
  }

  /** An unknown escape keeps its backslash, so that {@code "\d+"} is the expression it seems. */
  private static String unquote(Token token) {
    String body = inner(token);
    StringBuilder text = new StringBuilder(body.length());
    int at = 0;
    while (at < body.length()) {
      char c = body.charAt(at++);
      if (c != '\\') {
        text.append(c);
        continue;
      }
      Matcher digits = CODE_POINT.matcher(body).region(at, body.length());
      int simple = "tnr\\\"'".indexOf(body.charAt(at));
      if (digits.lookingAt()) {
        text.appendCodePoint(Integer.parseInt(body, at + 1, digits.end(), 16));
        at = digits.end();
      } else if (simple >= 0) {
        text.append("\t\n\r\\\"'".charAt(simple));
        at++;
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }
}
