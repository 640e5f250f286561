package dev.tendril.engine.internal.sail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.function.string.Substring;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtility;
import org.jspecify.annotations.Nullable;

/**
 * SPARQL counts characters, and RDF4J's forms of these functions count halves of surrogate pairs.
 */
final class StringFunctions {
  private static final Map<String, Function<List<Value>, Value>> BY_IRI =
      Map.of(
          FN.STRING_LENGTH.stringValue(), StringFunctions::length,
          FN.SUBSTRING.stringValue(), StringFunctions::substring,
          FN.ENCODE_FOR_URI.stringValue(), StringFunctions::encodeForUri);

  private StringFunctions() {}

  static @Nullable Function<List<Value>, Value> find(String iri) {
    return BY_IRI.get(iri);
  }

  private static Value length(List<Value> arguments) {
    String text = string(arguments, 1, 1).getLabel();
    return Values.FACTORY.createLiteral(BigInteger.valueOf(text.codePointCount(0, text.length())));
  }

  private static Value substring(List<Value> arguments) {
    Literal source = string(arguments, 2, 3);
    long start = Substring.intFromLiteral(literal(arguments.get(1))) - 1L;
    long end =
        arguments.size() == 2
            ? Long.MAX_VALUE
            : start + Substring.intFromLiteral(literal(arguments.get(2)));
    int[] kept =
        source.getLabel().codePoints().limit(Math.max(0, end)).skip(Math.max(0, start)).toArray();
    String text = new String(kept, 0, kept.length);
    return source
        .getLanguage()
        .map(tag -> Values.FACTORY.createLiteral(text, tag))
        .orElseGet(() -> Values.FACTORY.createLiteral(text));
  }

  private static Value encodeForUri(List<Value> arguments) {
    String forForms = URLEncoder.encode(string(arguments, 1, 1).getLabel(), UTF_8);
    return Values.FACTORY.createLiteral(
        forForms.replace("+", "%20").replace("*", "%2A").replace("%7E", "~"));
  }

  private static Literal string(List<Value> arguments, int fewest, int most) {
    if (arguments.size() < fewest
        || arguments.size() > most
        || !QueryEvaluationUtility.isStringLiteral(arguments.get(0))) {
      throw new ValueExprEvaluationException("A string function cannot take " + arguments);
    }
    return literal(arguments.get(0));
  }

  private static Literal literal(Value value) {
    if (value instanceof Literal literal) {
      return literal;
    }
    throw new ValueExprEvaluationException("Expected a literal, and found " + value);
  }
}
