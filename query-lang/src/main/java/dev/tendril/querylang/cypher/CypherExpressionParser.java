package dev.tendril.querylang.cypher;

import static dev.tendril.querylang.cypher.CypherForms.call;
import static dev.tendril.querylang.cypher.CypherForms.truth;

import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.cypher.CypherTokens.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses expressions into {@link CypherForms}. Its methods throw {@link SyntaxException}. */
public final class CypherExpressionParser {
  /** Each operator of a chain makes the tree one deeper. */
  private static final int MOST_OPERATORS = 500;

  /** {@code a < b < c} and {@code CASE b} test b several times, which nesting would multiply. */
  private static final int MOST_COPIED = 100_000;

  private static final List<List<String>> ARITHMETIC =
      List.of(List.of("+", "-", "||"), List.of("*", "/", "%"), List.of("^"));
  private static final List<String> COMPARISONS = List.of("=", "<>", "!=", "<", "<=", ">", ">=");

  private final CypherTokens in;
  private final AtomParser atoms;
  private final @Nullable ClauseParser clauses;
  private boolean barMayEnd;
  private int depth;
  private int operators;
  private int copied;

  /** Takes a range of a query's code points. */
  public CypherExpressionParser(String text, int from, int to) {
    this(new CypherTokens(text, from, to, false), null);
  }

  /** Takes what parses patterns and subqueries, where those may stand. */
  CypherExpressionParser(CypherTokens in, @Nullable ClauseParser clauses) {
    this.in = in;
    this.clauses = clauses;
    atoms = new AtomParser(in, this, clauses);
  }

  public CypherExpressionParser(String text) {
    this(text, 0, text.codePointCount(0, text.length()));
  }

  /** Reads {@code expression AS name, ...}. Without {@code AS}, a column is named as written. */
  public List<NamedExpression> columns() {
    List<NamedExpression> columns = new ArrayList<>();
    do {
      CypherTokens.Token first = in.peek();
      Position at = in.position();
      Expr value = expression();
      String written = in.since(first);
      String name =
          !in.accept("AS")
              ? written.matches("`[^`]*`") ? first.text() : written
              : in.peek().kind() == Kind.STRING ? in.next().text() : in.name();
      columns.add(new NamedExpression(value, name, at));
    } while (in.accept(","));
    return columns;
  }

  public boolean accept(String keyword) {
    return in.accept(keyword);
  }

  public void expectEnd() {
    if (in.peek().kind() != Kind.END) {
      throw in.unexpected("an operator, AS, ',' or ')'");
    }
  }

  /** Reads a condition after {@code WHERE}, if that follows. */
  @Nullable Expr where() {
    Position at = in.position();
    return in.accept("WHERE") ? truth(expression(), at) : null;
  }

  /** Reads something that a bar may follow, which then is no part of a label expression. */
  <T> T beforeBar(Supplier<T> reader) {
    boolean before = barMayEnd;
    barMayEnd = true;
    T read = reader.get();
    barMayEnd = before;
    return read;
  }

  /** Reads what {@code SET} or {@code REMOVE} changes. */
  Expr target() {
    operators = depth == 0 ? 0 : operators;
    return postfix();
  }

  Expr expression() {
    operators = depth == 0 ? 0 : operators;
    if (++depth > Nesting.MAX_DEPTH) {
      throw new SyntaxException(
          "An expression may nest " + Nesting.MAX_DEPTH + " deep at most.", in.position());
    }
    Expr value = logical(Expr.OR, this::exclusive);
    depth--;
    return value;
  }

  private Expr logical(String operator, Supplier<Expr> operand) {
    Position at = in.position();
    Expr first = operand.get();
    if (!in.at(operator)) {
      return first;
    }
    List<Expr> operands = new ArrayList<>(List.of(truth(first, at)));
    while (in.accept(operator)) {
      Position next = in.position();
      operands.add(truth(operand.get(), next));
    }
    return new Expr.Call(operator, operands, at);
  }

  private Expr exclusive() {
    Expr value = logical(Expr.AND, this::negation);
    while (in.at("XOR")) {
      Position at = operator();
      value = call("xor", at, value, logical(Expr.AND, this::negation));
    }
    return value;
  }

  private Expr negation() {
    if (!in.at("NOT")) {
      return comparison();
    }
    Position at = operator();
    return Expr.call(Expr.NOT, truth(negation(), at));
  }

  /**
   * Reads what a simple {@code CASE} tests its subject with: a value, a comparison, or {@code IS
   * NULL}.
   */
  Expr caseTest(Expr subject, Position at) {
    if (in.at("IS")
        && (CypherTokens.is(in.second(), "NULL") || CypherTokens.is(in.second(), "NOT"))) {
      return predicate(copy(subject));
    }
    String symbol =
        COMPARISONS.stream().anyMatch(in::at) ? in.next().text().replace("!=", "<>") : "=";
    return call(symbol, at, copy(subject), expression());
  }

  private Expr comparison() {
    Expr left = predicate();
    List<Expr> tests = new ArrayList<>();
    while (COMPARISONS.stream().anyMatch(in::at)) {
      Position at = in.position();
      String symbol = in.next().text().replace("!=", "<>");
      Expr right = predicate();
      tests.add(call(symbol, at, tests.isEmpty() ? left : copy(left), right));
      left = right;
    }
    return tests.isEmpty() ? left : Expr.all(tests);
  }

  /** Notes that an expression stands in the tree once more. */
  Expr copy(Expr value) {
    value.visit(unused -> copied++);
    if (copied > MOST_COPIED) {
      throw new SyntaxException("The expression is too large.", in.position());
    }
    return value;
  }

  private Expr predicate() {
    return predicate(arithmetic(0));
  }

  private Expr predicate(Expr operand) {
    Expr value = operand;
    while (true) {
      String word = in.peek().text().toLowerCase(Locale.ROOT);
      if (in.at("IS")) {
        operator();
        boolean present = in.accept("NOT");
        if (in.at(":") || in.at("TYPED") || in.at("NORMALIZED")) {
          throw in.unsupported(in.at("NORMALIZED") ? "IS NORMALIZED" : "A type test", "");
        }
        in.expect("NULL");
        value = Expr.call(Expr.BOUND, value);
        value = present ? value : Expr.call(Expr.NOT, value);
      } else if (in.at("STARTS") || in.at("ENDS")) {
        Position at = operator();
        in.expect("WITH");
        value = call(word + "with", at, value, arithmetic(0));
      } else if (in.at("CONTAINS") || in.at("IN") || in.at("=~")) {
        Position at = operator();
        value = call(word, at, value, arithmetic(0));
      } else {
        return value;
      }
    }
  }

  private Expr arithmetic(int level) {
    if (level == ARITHMETIC.size()) {
      return signed();
    }
    Expr value = arithmetic(level + 1);
    while (ARITHMETIC.get(level).stream().anyMatch(in::at)) {
      String symbol = in.peek().text().replace("||", "+");
      Position at = operator();
      value = call(symbol, at, value, arithmetic(level + 1));
    }
    return value;
  }

  private Expr signed() {
    if (in.at("-") && in.second().kind() == Kind.NUMBER) {
      in.next();
      return atoms.number("-");
    }
    if (!in.at("-") && !in.at("+")) {
      return postfix();
    }
    String name = in.at("-") ? "#negate" : "#plus";
    Position at = operator();
    return call(name, at, signed());
  }

  private Expr postfix() {
    Expr value = atoms.atom();
    while (in.at(".") || in.at("[")) {
      boolean property = in.at(".");
      Position at = operator();
      value =
          property
              ? new Expr.Call(CypherForms.PROPERTY, List.of(value, Constant.string(key())), at)
              : subscript(value, at);
    }
    return (clauses != null && in.at(":")) ? clauses.patterns.labels(value, barMayEnd) : value;
  }

  /** A key may have a prefix, as in {@code a.rdfs:label}. */
  private String key() {
    String key = in.name();
    return (!in.whole && in.accept(":")) ? key + ":" + in.name() : key;
  }

  private Expr subscript(Expr list, Position at) {
    Expr from = in.at("..") ? AtomParser.integer(0) : expression();
    Expr value =
        !in.accept("..")
            ? call("#index", at, list, from)
            : call(
                "#slice",
                at,
                list,
                from,
                in.at("]") ? AtomParser.integer(Long.MAX_VALUE) : expression());
    in.expect("]");
    return value;
  }

  /** Takes an operator, and returns where it stood. */
  private Position operator() {
    Position at = in.position();
    if (++operators > MOST_OPERATORS) {
      throw new SyntaxException(
          "An expression may have " + MOST_OPERATORS + " operators at most.", at);
    }
    in.next();
    return at;
  }
}
