package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.value.WatchedText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtility;
import org.jspecify.annotations.Nullable;

/** One use of {@code REGEX} or {@code REPLACE} in a query. A match can be stopped at any point. */
final class Regexes {
  /** Matches everywhere, and under transparent bounds asks the text for its length. */
  private static final String CHECKPOINT = "(?=)";

  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\[pPxNb]\\{[^}]*+}|\\\\c?.|\\[\\^?]?"
              + "|\\((?:\\?(?:<[=!]|<\\w++>|[=!>]|[a-zA-Z-]*+[:)]))?"
              + "|(?<quantifier>(?:[?*+]|\\{[\\d,]++})[?+]?)|.");

  private final Stopper stopper;
  private List<String> compiledFrom = List.of();
  private @Nullable Pattern compiled;

  Regexes(Stopper stopper) {
    this.stopper = stopper;
  }

  Value regex(List<Value> arguments) {
    return BooleanLiteral.valueOf(matcher(arguments, 2).find());
  }

  Value replace(List<Value> arguments) {
    Matcher matcher = matcher(arguments, 3);
    String text;
    try {
      text = matcher.replaceAll(simple(arguments.get(2)));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new ValueExprEvaluationException("Bad replacement: " + e.getMessage(), e);
    }
    return ((Literal) arguments.get(0))
        .getLanguage()
        .map(tag -> Values.FACTORY.createLiteral(text, tag))
        .orElseGet(() -> Values.FACTORY.createLiteral(text));
  }

  private Matcher matcher(List<Value> arguments, int flagsAt) {
    if (arguments.size() < flagsAt
        || arguments.size() > flagsAt + 1
        || !QueryEvaluationUtility.isStringLiteral(arguments.get(0))) {
      throw new ValueExprEvaluationException("A string function cannot take " + arguments);
    }
    String expression = simple(arguments.get(1));
    String flags = arguments.size() > flagsAt ? simple(arguments.get(flagsAt)) : "";
    if (compiled == null || !compiledFrom.equals(List.of(expression, flags))) {
      compiled = compile(expression, flags);
      compiledFrom = List.of(expression, flags);
    }
    return compiled
        .matcher(new WatchedText(arguments.get(0).stringValue(), stopper::check))
        .useTransparentBounds(true);
  }

  private static Pattern compile(String expression, String flags) {
    int bits = 0;
    for (int i = 0; i < flags.length(); i++) {
      bits |=
          switch (flags.charAt(i)) {
            case 's' -> Pattern.DOTALL;
            case 'm' -> Pattern.MULTILINE;
            case 'i' -> Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
            case 'x' -> Pattern.COMMENTS;
            case 'd' -> Pattern.UNIX_LINES;
            case 'u' -> Pattern.UNICODE_CASE;
            case 'q' -> 0;
            default -> throw new ValueExprEvaluationException("Unknown flag in " + flags);
          };
    }
    return Pattern.compile(
        withCheckpoints(flags.contains("q") ? Pattern.quote(expression) : expression), bits);
  }

  /**
   * Backtracking among empty matches reads no character, so each choice gets a checkpoint. The one
   * at the start also spares the JDK's preparation of a long literal, which is quadratic.
   */
  private static String withCheckpoints(String expression) {
    StringBuilder watched = new StringBuilder(CHECKPOINT);
    int openClasses = 0;
    boolean due = false;
    for (Matcher pieces = PIECE.matcher(expression); pieces.find(); ) {
      String piece = pieces.group();
      boolean quantifier = pieces.group("quantifier") != null;
      if (due && !quantifier) {
        watched.append(CHECKPOINT);
      }
      watched.append(piece);
      if (piece.startsWith("[")) {
        openClasses++;
      } else if (piece.equals("]") && openClasses > 0) {
        openClasses--;
      }
      due = openClasses == 0 && (quantifier || piece.equals("|") || piece.startsWith("("));
    }
    return watched.toString();
  }

  private static String simple(Value value) {
    if (!QueryEvaluationUtility.isSimpleLiteral(value)) {
      throw new ValueExprEvaluationException("Expected a plain string, and found " + value);
    }
    return value.stringValue();
  }
}
