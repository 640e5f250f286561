package dev.tendril.querylang.sparql;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.Token.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads expressions, and collects the aggregates in them. */
final class SparqlExpressionParser {
  private static final List<String> COMPARISONS = List.of("=", "!=", "<", "<=", ">", ">=");
  private static final Set<String> AGGREGATES =
      Set.of("count", "sum", "min", "max", "avg", "sample", "group_concat");

  /** The least and the most arguments of each function. */
  private static final Map<String, int[]> ARITIES = new HashMap<>();

  static {
    declare(0, 0, "rand now uuid struuid");
    declare(0, 1, "bnode");
    declare(
        1,
        1,
        "str lang datatype bound iri uri abs ceil floor round strlen ucase lcase encode_for_uri year month day");
    declare(
        1,
        1,
        "hours minutes seconds timezone tz md5 sha1 sha224 sha256 sha384 sha512 isiri isuri isblank isliteral isnumeric");
    declare(
        2, 2, "langmatches contains strstarts strends strbefore strafter strlang strdt sameterm");
    declare(2, 3, "substr regex");
    declare(3, 3, "if");
    declare(3, 4, "replace");
    declare(0, Integer.MAX_VALUE, "concat coalesce");
  }

  private final SparqlTokens in;
  private final Supplier<Plan> group;

  /** Where aggregates go, or null where none may stand. */
  private final @Nullable List<Plan.Aggregate> aggregates;

  /** Takes what reads the pattern of an {@code EXISTS}. */
  SparqlExpressionParser(
      SparqlTokens in, Supplier<Plan> group, @Nullable List<Plan.Aggregate> aggregates) {
    this.in = in;
    this.group = group;
    this.aggregates = aggregates;
  }

  private static void declare(int least, int most, String names) {
    for (String name : names.split(" ", -1)) {
      ARITIES.put(name, new int[] {least, most});
    }
  }

  Expr expression() {
    return in.nested(() -> logical("||", Expr.OR, () -> logical("&&", Expr.AND, this::comparison)));
  }

  /** Tells whether a bracket or a call follows. */
  boolean atConstraint() {
    String word = in.peek().text().toLowerCase(Locale.ROOT);
    return in.at("(")
        || in.atIri()
        || in.at("EXISTS")
        || in.at("NOT")
        || (in.at(Kind.WORD) && (ARITIES.containsKey(word) || AGGREGATES.contains(word)));
  }

  /** Reads what may follow {@code FILTER}: an expression in brackets, or a call. */
  Expr constraint() {
    if ((!atConstraint() && !in.peek(1).is("(")) || (in.atIri() && !in.peek(1).is("("))) {
      throw in.expected("an expression in brackets, or a function");
    }
    return primary();
  }

  private Expr logical(String symbol, String function, Supplier<Expr> operand) {
    Expr first = operand.get();
    if (!in.at(symbol)) {
      return first;
    }
    List<Expr> operands = new ArrayList<>(List.of(SparqlForms.truth(first)));
    while (in.accept(symbol)) {
      operands.add(SparqlForms.truth(operand.get()));
    }
    return new Expr.Call(function, operands, Position.NONE);
  }

  private Expr comparison() {
    Expr left = sum();
    for (String symbol : COMPARISONS) {
      if (in.accept(symbol)) {
        return SparqlForms.call(symbol, left, sum());
      }
    }
    boolean negated = in.accept("NOT");
    if (!negated && !in.at("IN")) {
      return left;
    }
    in.expect("IN");
    List<Expr> operands = arguments();
    operands.add(0, left);
    Expr member = SparqlForms.call("in", operands.toArray(Expr[]::new));
    return negated ? Expr.call(Expr.NOT, member) : member;
  }

  private Expr sum() {
    return chain("+", "-", () -> chain("*", "/", this::unary));
  }

  private Expr chain(String one, String other, Supplier<Expr> operand) {
    Expr left = operand.get();
    while (in.at(one) || in.at(other)) {
      in.deepen();
      left = SparqlForms.call(in.next().text(), left, operand.get());
    }
    return left;
  }

  private Expr unary() {
    if (in.accept("!")) {
      return Expr.call(Expr.NOT, SparqlForms.truth(in.nested(this::unary)));
    }
    if ((in.at("-") || in.at("+")) && !in.atSignedNumber()) {
      return SparqlForms.call(in.next().is("-") ? "negate" : "plus", primary());
    }
    return primary();
  }

  private Expr primary() {
    Token first = in.peek();
    if (in.accept("(")) {
      Expr inner = expression();
      in.expect(")");
      return inner;
    }
    if (in.at(Kind.VARIABLE)) {
      return in.variable();
    }
    if (in.at(Kind.WORD) && !in.at("true") && !in.at("false")) {
      return builtIn();
    }
    Constant constant = in.constant("an expression");
    if (constant.isLiteral() || !in.at("(")) {
      return constant;
    }
    return in.setting.aggregates().test(constant.text())
        ? aggregate(first, constant.text())
        : new Expr.Call(constant.text(), arguments(), in.position(first));
  }

  private Expr builtIn() {
    Token word = in.next();
    String name = word.text().toLowerCase(Locale.ROOT);
    if (name.equals("not")) {
      in.expect("EXISTS");
      return Expr.call(Expr.NOT, new Expr.Exists(group.get()));
    }
    if (name.equals("exists")) {
      return new Expr.Exists(group.get());
    }
    if (AGGREGATES.contains(name)) {
      return aggregate(
          word, name.equals("count") ? Plan.Aggregate.COUNT : SparqlForms.PREFIX + name);
    }
    int[] arity = ARITIES.get(name);
    if (arity == null) {
      List<String> known =
          ARITIES.keySet().stream().map(each -> each.toUpperCase(Locale.ROOT)).toList();
      throw in.error(
          word,
          "Syntax error: unknown function '"
              + word.text()
              + "'."
              + Spelling.suggest(word.text(), known));
    }
    List<Expr> arguments = arguments();
    if (arguments.size() < arity[0] || arguments.size() > arity[1]) {
      throw in.error(
          word,
          "Syntax error: "
              + word.text()
              + " takes "
              + arity[0]
              + (arity[1] > arity[0] ? " or " + arity[1] : "")
              + (arity[1] == 1 ? " argument." : " arguments."));
    }
    if (name.equals("bound") && !(arguments.get(0) instanceof Var)) {
      throw in.error(word, "Syntax error: BOUND takes a variable.");
    }
    String function =
        switch (name) {
          case "bound", "coalesce", "if" -> name;
          case "sameterm" -> Expr.SAME;
          case "uri", "isuri" -> SparqlForms.PREFIX + name.replace("uri", "iri");
          default -> SparqlForms.PREFIX + name;
        };
    if (name.equals("if")) {
      arguments.set(0, SparqlForms.truth(arguments.get(0)));
    } else if (in.base != null && (name.equals("iri") || name.equals("uri"))) {
      arguments.add(Constant.string(in.base));
    }
    return new Expr.Call(function, arguments, in.position(word));
  }

  private List<Expr> arguments() {
    List<Expr> arguments = new ArrayList<>();
    in.expect("(");
    if (!in.at(")")) {
      do {
        arguments.add(expression());
      } while (in.accept(","));
    }
    in.expect(")");
    return arguments;
  }

  private Var aggregate(Token word, String function) {
    if (aggregates == null) {
      throw in.error(
          word,
          "An aggregate can stand only in SELECT, HAVING and ORDER BY, and not inside another.");
    }
    in.expect("(");
    boolean distinct = in.accept("DISTINCT");
    List<Expr> arguments = new ArrayList<>();
    boolean rows = word.is("count") && in.accept("*");
    if (!rows) {
      arguments.add(new SparqlExpressionParser(in, group, null).expression());
    }
    if (word.is("group_concat") && in.accept(";")) {
      in.expect("SEPARATOR");
      in.expect("=");
      arguments.add(Constant.string(in.expect(Kind.STRING, "a string").text()));
    }
    in.expect(")");
    Var target = in.fresh(rows ? "count" : function.substring(function.lastIndexOf('.') + 1));
    aggregates.add(
        new Plan.Aggregate(
            target, rows ? Plan.Aggregate.COUNT_ROWS : function, arguments, distinct));
    return target;
  }
}
