package dev.tendril.importers.internal.graph;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import java.io.Reader;
import java.util.function.Function;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedCharStream;

/** A lexer's tokens, one at a time, in memory that does not grow with the file. */
final class Tokens {
  private final Lexer lexer;
  private Token current;
  private int lastLine = 1;

  Tokens(Input input, Reader text, Function<CharStream, Lexer> newLexer) {
    lexer = newLexer.apply(new Chars(input, text));
    lexer.setTokenFactory(new CommonTokenFactory(true));
    lexer.removeErrorListeners();
    current = lexer.nextToken();
  }

  int type() {
    return current.getType();
  }

  boolean atEnd() {
    return type() == Token.EOF;
  }

  int line() {
    return atEnd() ? lastLine : current.getLine();
  }

  /** Returns the line of the token before the current one. */
  int lastLine() {
    return lastLine;
  }

  /** Returns the current token's text, with LF for every kind of line end, and moves on. */
  String take() {
    String text = current.getText();
    lastLine = line();
    current = lexer.nextToken();
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Moves on if the current token is of this type, and tells whether it was. */
  boolean skip(int type) {
    boolean found = type() == type;
    if (found) {
      take();
    }
    return found;
  }

  void require(int type, String description) {
    if (!skip(type)) {
      throw unexpected(description);
    }
  }

  BadRecord unexpected(String expected) {
    String found = atEnd() ? "the end of the file" : BadRecord.quote(current.getText());
    return new BadRecord(
        found.equals("'\"'")
            ? "A quote is not closed."
            : "Expected " + expected + ", found " + found + ".");
  }

  private final class Chars extends UnbufferedCharStream {
    private final Input file;

    Chars(Input file, Reader text) {
      this.file = file;
      this.input = text;
      fill(1);
    }

    @Override
    protected void add(int c) {
      if (n >= InputLimits.TEXT) {
        throw file.error(lexer._tokenStartLine, InputLimits.TOO_LONG);
      }

      super.add(c);
    }

    /** The lexer asks for the text of the end of the file, which has none. */
    @Override
    public String getText(org.antlr.v4.runtime.misc.Interval interval) {
      int last = interval.b - getBufferStartIndex();
      return last >= 0 && last < n && data[last] == EOF ? "" : super.getText(interval);
    }
  }
}
