package dev.tendril.querylang.sparql;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.sparql.Token.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cursor over a text's tokens, which also reads terms and keeps the declarations. */
final class SparqlTokens {
  static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

  /** Later stages recurse on a plan's depth. A bracket weighs more than a link of a chain does. */
  private static final int MOST_DEPTH = 1280;

  private static final int BRACKET = 10;

  final SparqlRequest.Setting setting;
  final Map<String, String> declared = new LinkedHashMap<>();
  final Map<String, String> borrowed = new LinkedHashMap<>();
  final Variables variables = new Variables();
  private final String text;
  private final List<Token> tokens;
  @Nullable String base;
  int index;
  private int generated;
  private int depth;

  SparqlTokens(String text, SparqlRequest.Setting setting) {
    this.text = text;
    this.setting = setting;
    base = setting.base();
    tokens = Lexer.tokens(text);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(index + ahead, tokens.size() - 1));
  }

  Token next() {
    Token token = peek();
    index++;
    return token;
  }

  boolean at(String word) {
    return peek().is(word);
  }

  boolean at(Kind kind) {
    return peek().kind() == kind;
  }

  boolean atIri() {
    return at(Kind.IRI) || at(Kind.PREFIXED);
  }

  /** Tells whether a sign follows that belongs to the number after it. */
  boolean atSignedNumber() {
    return (at("+") || at("-")) && peek(1).isNumber() && peek(1).start() == peek().end();
  }

  boolean accept(String word) {
    boolean found = at(word);
    index += found ? 1 : 0;
    return found;
  }

  void expect(String word) {
    if (!accept(word)) {
      throw expected(Character.isLetter(word.charAt(0)) ? word : "'" + word + "'");
    }
  }

  Token expect(Kind kind, String what) {
    if (!at(kind)) {
      throw expected(what);
    }
    return next();
  }

  SyntaxException expected(String what) {
    Token found = peek();
    String spelled = text.substring(found.start(), Math.min(found.end(), found.start() + 40));
    return error(
        found,
        "Syntax error: expected "
            + what
            + ", and found "
            + (found.kind() == Kind.END ? "the end." : "'" + spelled + "'."));
  }

  SyntaxException error(Token at, String reason) {
    return new SyntaxException(reason, position(at));
  }

  Position position(Token token) {
    return Lexer.position(text, token.start());
  }

  /** Returns the text after one token and before another. */
  String between(Token first, Token last) {
    return text.substring(first.end(), last.start());
  }

  /** Reads something in brackets. */
  <T> T nested(Supplier<T> reader) {
    int before = depth;
    depth += BRACKET - 1;
    deepen();
    T result = reader.get();
    depth = before;
    return result;
  }

  /** Notes that the plan or expression being read has grown one deeper, until its bracket ends. */
  void deepen() {
    if (++depth > MOST_DEPTH) {
      throw error(peek(), "The query is nested too deeply, or chains too many operators.");
    }
  }

  Var fresh(String purpose) {
    return Var.generated(purpose, ++generated);
  }

  void prologue() {
    while (at("BASE") || at("PREFIX")) {
      if (next().is("BASE")) {
        base = resolve(expect(Kind.IRI, "an IRI in angle brackets"));
      } else {
        String name = peek().text();
        if (!at(Kind.PREFIXED) || name.indexOf(':') != name.length() - 1) {
          throw expected("a prefix and its colon");
        }
        index++;
        declared.put(
            name.substring(0, name.length() - 1),
            resolve(expect(Kind.IRI, "an IRI in angle brackets")));
      }
    }
  }

  /** Returns the declarations so far, as text for another endpoint. */
  String declarations() {
    StringBuilder lines = new StringBuilder(base == null ? "" : "BASE <" + base + "> ");
    Map<String, String> all = new LinkedHashMap<>(borrowed);
    all.putAll(declared);
    all.forEach(
        (prefix, iri) ->
            lines.append("PREFIX ").append(prefix).append(": <").append(iri).append("> "));
    return lines.toString();
  }

  Var variable() {
    return new Var(expect(Kind.VARIABLE, "a variable").text());
  }

  Expr variableOrIri() {
    return at(Kind.VARIABLE) ? variable() : iri();
  }

  Constant iri() {
    if (at(Kind.IRI)) {
      return Constant.iri(resolve(next()));
    }
    Token token = expect(Kind.PREFIXED, "an IRI");
    int colon = token.text().indexOf(':');
    String prefix = token.text().substring(0, colon);
    String namespace = declared.get(prefix);
    if (namespace == null) {
      namespace = setting.prefixes().apply(prefix);
      if (namespace == null) {
        throw error(
            token,
            "Unknown prefix '" + prefix + "'. Declare it with PREFIX " + prefix + ": <...>.");
      }
      borrowed.put(prefix, namespace);
    }
    return Constant.iri(namespace + token.text().substring(colon + 1));
  }

  private String resolve(Token iri) {
    if (base == null && !Iris.isAbsolute(iri.text())) {
      throw error(iri, "<" + iri.text() + "> is no absolute IRI, and the query has no BASE.");
    }
    return base == null ? iri.text() : Iris.resolve(base, iri.text());
  }

  /** Reads an IRI or a literal. */
  Constant constant(String what) {
    if (atIri()) {
      return iri();
    }
    if (at("true") || at("false")) {
      return next().is("true") ? Constant.TRUE : Constant.FALSE;
    }
    if (peek().isNumber() || atSignedNumber()) {
      String sign = peek().isNumber() ? "" : next().text();
      Token number = next();
      return Constant.typed(
          sign + number.text(), Constant.XSD + number.kind().name().toLowerCase(Locale.ROOT));
    }
    Token string = expect(Kind.STRING, what);
    if (at(Kind.LANGUAGE)) {
      return new Constant(Constant.Kind.TAGGED, string.text(), next().text());
    }
    String datatype = accept("^^") ? iri().text() : Constant.XSD + "string";
    if (datatype.equals(RDF + "langString") || datatype.indexOf(0) >= 0) {
      throw error(string, "Text in a language is written with its tag, as in \"chat\"@fr.");
    }
    return Constant.typed(string.text(), datatype);
  }
}
