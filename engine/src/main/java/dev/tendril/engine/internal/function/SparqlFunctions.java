package dev.tendril.engine.internal.function;

import static dev.tendril.engine.internal.function.Functions.ofClasses;
import static dev.tendril.engine.internal.function.Functions.ofMeanings;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.function.Functions.Definition;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.Iris;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.math.RoundingMode;
import java.util.HexFormat;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The functions of SPARQL 1.1's section 17.4 on terms, numbers and dates. */
final class SparqlFunctions {
  private static final Pattern TAG = Pattern.compile("[a-zA-Z]++(?:-[a-zA-Z0-9]++)*+");

  private SparqlFunctions() {}

  static @Nullable Definition find(String name) {
    return switch (name) {
      case "=", "!=", "<", "<=", ">", ">=" ->
          (call, compiler) -> Comparisons.compile(name, call, compiler);
      case "in" -> Comparisons::member;
      case "+", "-", "*", "/" ->
          (call, compiler) ->
              compiler.strict(
                  call, true, a -> arithmetic(a[0], name.charAt(0), a[1], compiler.environment));
      case "negate" -> numeric(XsdArithmetic::negate);
      case "plus" -> numeric(number -> number);
      case "abs" -> numeric(XsdArithmetic::abs);
      case "ceil" -> numeric(number -> XsdArithmetic.round(number, RoundingMode.CEILING));
      case "floor" -> numeric(number -> XsdArithmetic.round(number, RoundingMode.FLOOR));
      case "round" -> numeric(number -> XsdArithmetic.round(number, RoundingMode.HALF_UP));
      case "rand" -> ofClasses(a -> ThreadLocalRandom.current().nextDouble());
      case "truth" -> ofMeanings(a -> truth(a[0]));
      case "isiri", "isblank", "isliteral" -> (call, compiler) -> kindTest(name, call, compiler);
      case "isnumeric" -> ofMeanings(a -> a[0] instanceof Number);
      case "str" -> ofClasses(a -> spelling(a[0]));
      case "lang" ->
          ofClasses(
              a -> Values.asTerm(a[0]) instanceof Literal literal ? literal.language() : null);
      case "datatype" ->
          ofClasses(
              a ->
                  Values.asTerm(a[0]) instanceof Literal literal
                      ? Node.ofIri(literal.datatype())
                      : null);
      case "iri" -> ofMeanings(SparqlFunctions::iri);
      case "bnode" -> SparqlFunctions::blank;
      case "strdt" ->
          ofMeanings(
              a ->
                  a[0] instanceof String text
                          && a[1] instanceof Node type
                          && !(type instanceof Blank)
                          && !type.text().equals(Vocabulary.LANG_STRING)
                      ? Literal.typed(text, Values.iriOf(type))
                      : null);
      case "strlang" ->
          ofMeanings(
              a ->
                  a[0] instanceof String text
                          && a[1] instanceof String tag
                          && TAG.matcher(tag).matches()
                      ? Literal.tagged(text, tag)
                      : null);
      case "uuid" -> ofClasses(a -> new Iri("urn:uuid:" + UUID.randomUUID()));
      case "struuid" -> ofClasses(a -> UUID.randomUUID().toString());
      case "now" -> (call, compiler) -> (batch, row) -> compiler.environment.shared().now();
      case "year", "month", "day", "hours", "minutes", "seconds", "timezone", "tz" ->
          ofClasses(
              a -> a[0] instanceof Literal literal ? DateFunctions.part(literal, name) : null);
      default -> StringFunctions.find(name);
    };
  }

  private static Definition numeric(UnaryOperator<Number> function) {
    return ofMeanings(a -> a[0] instanceof Number number ? function.apply(number) : null);
  }

  private static @Nullable Object arithmetic(
      Object a, char operator, Object b, Environment environment) {
    if (a instanceof Number x && b instanceof Number y) {
      return XsdArithmetic.apply(x, operator, y);
    }
    return (a instanceof Literal || b instanceof Literal)
            && Values.asTerm(a) instanceof Literal x
            && Values.asTerm(b) instanceof Literal y
            && !x.isText()
            && !y.isText()
        ? environment.extensions().calendarArithmetic(x, operator, y)
        : null;
  }

  /** Returns the effective boolean value of a meaning. */
  private static @Nullable Boolean truth(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    } else if (value instanceof Number number) {
      return Math.abs(XsdArithmetic.order(number, 0L)) == 1;
    } else if (value instanceof String text) {
      return !text.isEmpty();
    } else if (value instanceof Literal literal && literal.isText()) {
      return !literal.text().isEmpty();
    }
    boolean malformed =
        value instanceof Literal literal
            && (literal.datatype().equals(Vocabulary.BOOLEAN)
                || Literal.typed("1", literal.datatype()).number().isPresent());
    return malformed ? false : null;
  }

  static @Nullable String spelling(Object value) {
    Term term = Values.asTerm(value);
    return term == null || term instanceof Blank
        ? null
        : term instanceof Node node ? Values.iriOf(node) : term.text();
  }

  /** A stored term's kind shows without reading its text. */
  private static Evaluator kindTest(String name, Expr.Call call, Evaluators compiler) {
    Evaluator general =
        compiler.strict(
            call,
            false,
            a ->
                name.equals(
                    a[0] instanceof Blank
                        ? "isblank"
                        : a[0] instanceof Node ? "isiri" : "isliteral"));
    if (!(call.arguments().get(0) instanceof Var variable)) {
      return general;
    }
    int slot = compiler.slot(variable);
    boolean literal = name.equals("isliteral");
    boolean blank = name.equals("isblank");
    return (batch, row) -> {
      long cell = batch.column(slot).cells[row];
      if (Cells.tag(cell) == Cells.NODE) {
        return !literal && compiler.terms.snapshot().isBlank(Cells.id(cell)) == blank;
      }
      return Cells.tag(cell) == Cells.LITERAL ? literal : general.at(batch, row);
    };
  }

  /** A second argument is the query's base. */
  private static @Nullable Object iri(Object[] arguments) {
    if (!(arguments[0] instanceof String text)) {
      return arguments[0] instanceof Node && !(arguments[0] instanceof Blank) ? arguments[0] : null;
    }
    String iri = arguments.length > 1 ? Iris.resolve((String) arguments[1], text) : text;
    return Iris.isAbsolute(iri)
            && iri.chars().noneMatch(c -> c <= ' ' || "<>\"{}|^`\\".indexOf(c) >= 0)
        ? Node.ofIri(iri)
        : null;
  }

  /** One label gives one node within a row, and another in the next. */
  private static Evaluator blank(Expr.Call call, Evaluators compiler) {
    Environment.Shared shared = compiler.environment.shared();
    if (call.arguments().isEmpty()) {
      return (batch, row) -> shared.newBlank();
    }
    Evaluator label = compiler.compile(call.arguments().get(0), true);
    return (batch, row) ->
        label.at(batch, row) instanceof String text
            ? new Blank(
                shared.blankOf(batch.origin()).text()
                    + "r"
                    + row
                    + "x"
                    + HexFormat.of().formatHex(text.getBytes(UTF_8)))
            : null;
  }
}
