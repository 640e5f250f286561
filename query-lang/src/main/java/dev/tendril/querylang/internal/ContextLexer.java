package dev.tendril.querylang.internal;

import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.cypher.CypherExpressionParser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** Cuts the tokens whose end depends on where they stand, and checks the brackets. */
final class ContextLexer extends TendrilLexer {
  private final String text;
  private final Deque<Bracket> open = new ArrayDeque<>();
  private Token previous = new CommonToken(Token.INVALID_TYPE, "");
  private boolean inProcedureName;
  private boolean afterArgumentName;
  private boolean afterComputingStep;
  private boolean beforeExpressions;

  private final boolean withFragments;
  private boolean metFragment;

  private record Bracket(Token token, int opener, boolean holdsArguments) {
    /** Tells whether it is that of {@code V}, or of a list that is an argument. */
    boolean holdsNodes() {
      return token.getType() == OPEN ? opener == V : opener == TendrilParser.COLON;
    }
  }

  ContextLexer(String text, boolean withFragments) {
    super(CharStreams.fromString(text));
    this.text = text;
    this.withFragments = withFragments;
  }

  /** Tells whether a {@code #} has come right after a prefixed name. */
  boolean metFragment() {
    return metFragment;
  }

  static boolean isWord(int type) {
    return type >= OUT && type <= WORD && type != NUMBER;
  }

  @Override
  public Token nextToken() {
    if (beforeExpressions) {
      beforeExpressions = false;
      previous = expressions();
      return previous;
    }
    CommonToken token = (CommonToken) super.nextToken();
    beforeExpressions = token.getType() == OPEN && afterComputingStep && !inProcedureName;
    afterComputingStep =
        previous.getType() == DOT && (token.getType() == COMPUTE || token.getType() == AGGREGATE);
    boolean startsArgument =
        (previous.getType() == OPEN || previous.getType() == COMMA)
            && !open.isEmpty()
            && open.peek().holdsArguments();
    if (token.getType() == PREFIXED && (startsArgument || afterArgumentName)) {
      int colon = token.getText().codePointCount(0, token.getText().indexOf(':'));
      cut(token, Math.max(1, colon), colon == 0 ? TendrilParser.COLON : WORD);
    } else if (token.getType() == PREFIXED && !open.isEmpty()) {
      int rest = NameExtent.rest(_input, !expectsNode(), withFragments);
      cut(token, token.getStopIndex() - token.getStartIndex() + 1 + rest, PREFIXED);
      metFragment |= _input.LA(1) == '#';
    } else if (token.getType() == IRI && followsPath(token)) {
      boolean orEqual = token.getText().startsWith("<=");
      cut(token, orEqual ? 2 : 1, orEqual ? AT_MOST : LESS);
    } else if (token.getType() == STRAY) {
      throw error(token, stray(token.getText()));
    }
    afterArgumentName = startsArgument;
    trackBrackets(token);
    inProcedureName =
        isWord(token.getType())
            ? (previous.getType() == CALL && (token.getType() < AND || token.getType() > NOT))
                || (inProcedureName && previous.getType() == DOT)
            : inProcedureName && token.getType() == DOT;
    previous = token;
    return token;
  }

  /** Takes all up to the bracket that closes the step. */
  private Token expressions() {
    int start = _input.index();
    int depth = 0;
    int closer = 0;
    for (int c = _input.LA(1);
        c != EOF && (closer != 0 || c != ')' || depth > 0);
        c = _input.LA(1)) {
      _input.consume();
      if (closer == 0) {
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        closer = c == '#' ? '\n' : "\"'`".indexOf(c) >= 0 ? c : 0;
      } else if (c == '\\' && closer != '`' && closer != '\n' && _input.LA(1) != EOF) {
        _input.consume();
      } else if (c == closer) {
        closer = 0;
      }
    }
    if (closer != 0 && closer != '\n') {
      // The expression's own parser knows which string it is.
      new CypherExpressionParser(text, start, _input.index()).columns();
    }
    return new CommonToken(
        _tokenFactorySourcePair,
        TendrilParser.EXPRESSIONS,
        DEFAULT_TOKEN_CHANNEL,
        start,
        _input.index() - 1);
  }

  private void cut(CommonToken token, int length, int type) {
    token.setType(type);
    token.setStopIndex(token.getStartIndex() + length - 1);
    getInputStream().seek(token.getStartIndex() + length);
    _hitEOF = false;
  }

  private boolean expectsNode() {
    return open.element().holdsNodes()
        || previous.getType() == TendrilParser.COLON
        || Set.of("=", "!=").contains(previous.getText())
        || (previous.getType() == COMMA && endsInOperand());
  }

  private boolean endsInOperand() {
    return Set.of(HAS, HASNOT, WRITE).contains(open.element().opener());
  }

  private boolean followsPath(Token iri) {
    if (open.isEmpty()) {
      return false;
    }
    return switch (previous.getType()) {
      // These may be keywords before an IRI, or the names of paths before an operator.
      case AND, OR, NOT, AS, CONTAINS, STARTS, MATCHES ->
          !iri.getText().matches("<[a-zA-Z][\\w+.-]*:.*");
      case PREFIXED, IRI, STRING, NUMBER, PARAMETER, CLOSE -> true;
      default ->
          isWord(previous.getType())
              || Set.of("?", "*", "+", "}", "]").contains(previous.getText());
    };
  }

  private void trackBrackets(Token token) {
    switch (token.getText()) {
      case "(", "[" -> {
        open.push(new Bracket(token, previous.getType(), inProcedureName));
        if (open.size() > Nesting.MAX_DEPTH) {
          throw error(token, "Brackets may nest " + Nesting.MAX_DEPTH + " deep at most.");
        }
      }
      case ")", "]" -> open.poll();
      default -> {
        if (token.getType() == Token.EOF && !open.isEmpty()) {
          throw error(open.peek().token(), "This bracket is never closed.");
        }
      }
    }
  }

  private static String stray(String character) {
    return switch (character) {
      case "\"", "'" -> "This string is never closed.";
      case "“", "”", "‘", "’" -> "A string takes straight quotes: \" or '.";
      default ->
          "Unexpected character %s (U+%04X). A name that holds it needs quotes."
              .formatted(character.replaceAll("\\p{Cc}", "?"), character.codePointAt(0));
    };
  }

  private SyntaxException error(Token token, String reason) {
    return new SyntaxException(reason, new Position(text, token.getStartIndex()));
  }
}
