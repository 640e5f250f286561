package dev.tendril.querylang.internal;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.traversal.TraversalStep;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** Stops the parser at its first fault, and says what is wrong in the language's own words. */
final class Complaints extends BaseErrorListener {
  private final String text;

  Complaints(String text) {
    this.text = text;
  }

  @Override
  public void syntaxError(
      Recognizer<?, ?> recognizer,
      Object offending,
      int line,
      int column,
      String message,
      @Nullable RecognitionException cause) {
    Parser parser = (Parser) recognizer;
    Token token = (Token) offending;
    int index = token.getTokenIndex();
    Token before = parser.getTokenStream().get(Math.max(0, index - 1));
    if (token.getType() == TendrilLexer.OPEN && before.getType() == TendrilLexer.WORD) {
      throw error(
          before,
          "Unknown source '%s'. A query starts with V, E, CALL or a name bound by LET."
              .formatted(before.getText()));
    }
    if (before.getType() == TendrilLexer.DOT
        && ContextLexer.isWord(token.getType())
        && token.getType() > TendrilLexer.WRITE) {
      String hint = Spelling.suggest(token.getText(), TraversalStep.NAMES);
      throw error(
          token,
          "Unknown step '%s'.%s"
              .formatted(
                  token.getText(),
                  hint.isEmpty()
                      ? " The steps are " + String.join(", ", TraversalStep.NAMES) + "."
                      : hint));
    }
    String found =
        token.getType() != Token.EOF
            ? "Unexpected '"
                + token.getText().replaceAll("(?s)(?<=^.{40}).+|\\p{Cc}.*", "...")
                + "'."
            : index == 0 ? "The query is empty." : "The query ends too soon.";
    // After a failed look-ahead, the parser's state describes an earlier token.
    boolean lookedAhead =
        cause instanceof NoViableAltException failed
            && failed.getStartToken().getTokenIndex() != index;
    throw error(token, lookedAhead || index == 0 ? found : found + expectation(parser));
  }

  private static String expectation(Parser parser) {
    IntervalSet expected = parser.getExpectedTokens();
    boolean name = expected.contains(TendrilLexer.WORD);
    Set<String> options = new LinkedHashSet<>();
    for (int type : expected.toArray()) {
      options.add(
          switch (type) {
            case Token.EOF -> "the end of the query";
            case TendrilParser.COLON -> "':'";
            case TendrilLexer.NUMBER -> "a number";
            case TendrilLexer.STRING -> "a string";
            case TendrilLexer.IRI -> "an <IRI>";
            case TendrilLexer.LANGUAGE -> "a language tag";
            case TendrilLexer.PREFIXED, TendrilLexer.PARAMETER -> name ? "a name" : "a prefix";
            default ->
                name && ContextLexer.isWord(type)
                    ? "a name"
                    : expected.contains(TendrilLexer.OUT) && ContextLexer.isWord(type)
                        ? "a step"
                        : parser.getVocabulary().getDisplayName(type).toUpperCase(Locale.ROOT);
          });
    }
    return options.isEmpty() ? "" : " Expected " + Spelling.either(List.copyOf(options)) + ".";
  }

  private SyntaxException error(Token token, String reason) {
    return new SyntaxException(reason, new Position(text, token.getStartIndex()));
  }
}
