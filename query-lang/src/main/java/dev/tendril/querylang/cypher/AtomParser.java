package dev.tendril.querylang.cypher;

import static dev.tendril.querylang.cypher.CypherForms.call;
import static dev.tendril.querylang.cypher.CypherForms.truth;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.cypher.CypherTokens.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses what operators stand between: literals, names, calls, and the forms over lists. */
final class AtomParser {
  private final CypherTokens in;
  private final CypherExpressionParser expressions;
  private final List<String> locals = new ArrayList<>();

  private final @Nullable ClauseParser clauses;

  AtomParser(CypherTokens in, CypherExpressionParser expressions, @Nullable ClauseParser clauses) {
    this.clauses = clauses;
    this.in = in;
    this.expressions = expressions;
  }

  static Constant integer(long value) {
    return Constant.typed(Long.toString(value), Constant.XSD + "integer");
  }

  Expr atom() {
    Position at = in.position();
    Kind kind = in.peek().kind();
    if (kind == Kind.NUMBER) {
      return number("");
    } else if (kind == Kind.STRING) {
      return Constant.string(in.next().text());
    } else if (kind == Kind.PARAMETER) {
      return named(CypherForms.PARAMETER, in.next().text(), at);
    } else if (clauses != null && in.at("(") && clauses.patterns.atPattern()) {
      return clauses.patternTest(at);
    } else if (in.accept("(")) {
      return closedBy(")", expressions.expression());
    } else if (in.accept("[")) {
      return closedBy("]", list(at));
    } else if (in.accept("{")) {
      return closedBy("}", map(at));
    } else if (in.accept("CASE")) {
      return closedBy("END", choice(at));
    } else if (in.accept("NULL")) {
      return Expr.nothing();
    } else if (in.accept("TRUE")) {
      return Constant.TRUE;
    } else if (in.accept("FALSE")) {
      return Constant.FALSE;
    } else if (kind != Kind.WORD && kind != Kind.QUOTED_NAME) {
      throw in.unexpected("an expression");
    }
    String name = qualifiedName();
    String word = name.toLowerCase(Locale.ROOT);
    if (clauses != null && kind == Kind.WORD) {
      if (in.at("{") && List.of("exists", "count", "collect").contains(word)) {
        return clauses.braces(CypherForms.PREFIX + "#" + word, at);
      } else if (in.at("(") && List.of("shortestpath", "allshortestpaths").contains(word)) {
        return clauses.shortestPaths(word.startsWith("all"), at);
      }
    }
    if (in.accept("(")) {
      return closedBy(")", function(word, at));
    }
    Expr variable = named(locals.contains(name) ? CypherForms.LOCAL : CypherForms.NAME, name, at);
    return (in.whole && in.accept("{")) ? closedBy("}", projection(variable, at)) : variable;
  }

  /** Reads a name, with the dots in it if it is a function's, as in {@code date.truncate}. */
  private String qualifiedName() {
    String first = in.name();
    CypherTokens.Mark mark = in.mark();
    StringBuilder name = new StringBuilder(first);
    while (in.accept(".") && in.atName()) {
      name.append('.').append(in.name());
    }
    if (in.at("(")) {
      return name.toString();
    }
    in.reset(mark);
    return first;
  }

  /** Reads the inside of {@code n {.key, .*, key: value, variable}}. */
  private Expr projection(Expr owner, Position at) {
    List<Expr> entries = new ArrayList<>();
    Constant all = Constant.FALSE;
    for (boolean more = !in.at("}"); more; more = in.accept(",")) {
      Position place = in.position();
      boolean own = in.accept(".");
      if (own && in.accept("*")) {
        all = Constant.TRUE;
        continue;
      }
      Constant key = Constant.string(in.name());
      entries.add(key);
      entries.add(
          own
              ? new Expr.Call(CypherForms.PROPERTY, List.of(owner, key), place)
              : in.accept(":")
                  ? expressions.expression()
                  : named(CypherForms.NAME, key.text(), place));
    }
    return call("#projection", at, owner, all, new Expr.Call(CypherForms.MAP, entries, at));
  }

  private static Expr named(String form, String name, Position at) {
    return new Expr.Call(form, List.of(Constant.string(name)), at);
  }

  private Expr closedBy(String closer, Expr value) {
    in.expect(closer);
    return value;
  }

  Expr number(String sign) {
    Position at = in.position();
    String digits = in.next().text().replace("_", "");
    int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0o") ? 8 : 10;
    try {
      if (radix != 10 || digits.chars().allMatch(Character::isDigit)) {
        return integer(Long.parseLong(sign + digits.substring(radix == 10 ? 0 : 2), radix));
      }
    } catch (NumberFormatException e) {
      throw new SyntaxException("This whole number needs more than 64 bits.", at);
    }
    double real = Double.parseDouble(sign + digits);
    if (Double.isInfinite(real)) {
      throw new SyntaxException("This number is too large.", at);
    }
    return Constant.typed(Double.toString(real), Constant.XSD + "double");
  }

  private List<Expr> until(String closer) {
    List<Expr> items = new ArrayList<>();
    while (items.isEmpty() ? !in.at(closer) : in.accept(",")) {
      items.add(expressions.expression());
    }
    return items;
  }

  private Expr list(Position at) {
    CypherTokens.Mark start = in.mark();
    if (clauses != null) {
      if (in.atName() && CypherTokens.is(in.second(), "=")) {
        in.next();
        in.next();
      }
      boolean pattern = clauses.patterns.atPattern();
      in.reset(start);
      if (pattern && scanTo("|")) {
        return clauses.patternComprehension(at);
      }
    }
    boolean declares =
        in.atName()
            && CypherTokens.is(in.second(), "IN")
            && !in.at("NULL")
            && !in.at("TRUE")
            && !in.at("FALSE")
            && !scanTo(",");
    return declares
        ? overList("#comprehension", at)
        : new Expr.Call(CypherForms.LIST, until("]"), at);
  }

  /** Tells whether a symbol stands in the open bracket itself. */
  private boolean scanTo(String symbol) {
    CypherTokens.Mark start = in.mark();
    int depth = 0;
    for (; depth >= 0 && !in.atEnd() && !(depth == 0 && in.at(symbol)); in.next()) {
      depth +=
          (in.at("(") || in.at("[") || in.at("{"))
              ? 1
              : (in.at(")") || in.at("]") || in.at("}")) ? -1 : 0;
      in.requireShallow(depth);
    }
    boolean found = depth == 0 && !in.atEnd();
    in.reset(start);
    return found;
  }

  /** Reads {@code x IN list WHERE test | value} into the name, the list, the test and the value. */
  private Expr overList(String form, Position at) {
    String name = in.name();
    in.expect("IN");
    Expr list = expressions.beforeBar(expressions::expression);
    locals.add(name);
    Expr test =
        in.accept("WHERE")
            ? truth(
                form.equals("#comprehension")
                    ? expressions.beforeBar(expressions::expression)
                    : expressions.expression(),
                at)
            : Constant.TRUE;
    Expr value =
        form.equals("#comprehension") && in.accept("|")
            ? expressions.expression()
            : named(CypherForms.LOCAL, name, at);
    locals.remove(locals.size() - 1);
    return call(form, at, Constant.string(name), list, test, value);
  }

  private Expr reduce(Position at) {
    String total = in.name();
    in.expect("=");
    Expr initial = closedBy(",", expressions.expression());
    String name = in.name();
    in.expect("IN");
    Expr list = closedBy("|", expressions.expression());
    Collections.addAll(locals, total, name);
    Expr step = expressions.expression();
    locals.subList(locals.size() - 2, locals.size()).clear();
    return call("#reduce", at, Constant.string(name), list, Constant.string(total), initial, step);
  }

  private Expr map(Position at) {
    List<Expr> entries = new ArrayList<>();
    while (entries.isEmpty() ? !in.at("}") : in.accept(",")) {
      entries.add(Constant.string(in.name()));
      in.expect(":");
      entries.add(expressions.expression());
    }
    return new Expr.Call(CypherForms.MAP, entries, at);
  }

  /** Reads conditions and values in turn, and last what to give otherwise. */
  private Expr choice(Position at) {
    Expr subject = in.at("WHEN") ? null : expressions.expression();
    List<Expr> parts = new ArrayList<>();
    in.expect("WHEN");
    do {
      List<Expr> tests = new ArrayList<>();
      do {
        tests.add(
            subject == null
                ? truth(expressions.expression(), at)
                : expressions.caseTest(subject, at));
      } while (subject != null && in.accept(","));
      parts.add(
          closedBy("THEN", tests.size() == 1 ? tests.get(0) : new Expr.Call(Expr.OR, tests, at)));
      parts.add(expressions.expression());
    } while (in.accept("WHEN"));
    parts.add(in.accept("ELSE") ? expressions.expression() : Expr.nothing());
    return call("#case", at, parts.toArray(Expr[]::new));
  }

  /** Reads the inside of {@code trim(LEADING 'x' FROM text)} or of a plain call. */
  private Expr trim(Position at) {
    String function = in.at("LEADING") ? "ltrim" : in.at("TRAILING") ? "rtrim" : "trim";
    boolean sided =
        scanTo("FROM") && (in.accept("LEADING") || in.accept("TRAILING") || in.accept("BOTH"));
    function = sided ? function : "trim";
    Expr first = (sided && in.at("FROM")) ? null : expressions.expression();
    if (first != null && !sided && !in.at("FROM")) {
      return in.accept(",")
          ? call(function, at, first, expressions.expression())
          : call(function, at, first);
    }
    in.expect("FROM");
    Expr text = expressions.expression();
    return first == null ? call(function, at, text) : call(function, at, text, first);
  }

  private Expr function(String name, Position at) {
    if (List.of("all", "any", "none", "single").contains(name)) {
      return overList("#" + name, at);
    } else if (name.equals("reduce")) {
      return reduce(at);
    } else if (name.equals("count") && in.accept("*")) {
      return call(name, at);
    } else if (name.equals("trim")) {
      return trim(at);
    } else if (name.startsWith("#")) {
      throw new SyntaxException("Unknown function '" + name + "'.", at);
    }
    boolean distinct = in.accept("DISTINCT");
    List<Expr> arguments = until(")");
    if (arguments.isEmpty() && (distinct || name.equals("count"))) {
      throw in.unexpected("an expression");
    }
    if (distinct) {
      arguments.set(0, new Expr.Call(CypherForms.DISTINCT, List.of(arguments.get(0)), at));
    }
    return new Expr.Call(
        name.equals("coalesce") ? Expr.COALESCE : CypherForms.PREFIX + name, arguments, at);
  }
}
