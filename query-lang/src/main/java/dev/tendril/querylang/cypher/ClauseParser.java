package dev.tendril.querylang.cypher;

import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses statements. Its methods throw {@link SyntaxException}. */
final class ClauseParser {
  /** The cost of planning grows faster than the number of these clauses. */
  private static final int MOST_READING_CLAUSES = 2500;

  private static final Set<String> UNSUPPORTED =
      Set.of(
          "USE",
          "FINISH",
          "START",
          "ALTER",
          "GRANT",
          "DENY",
          "REVOKE",
          "RENAME",
          "TERMINATE",
          "INSERT",
          "LET",
          "FILTER",
          "NEXT");

  final CypherPatternParser patterns;
  private final CypherTokens in;
  private final CypherExpressionParser expressions;
  private List<CypherQuery> subqueries = new ArrayList<>();
  private int depth;

  ClauseParser(CypherTokens in) {
    this.in = in;
    expressions = new CypherExpressionParser(in, this);
    patterns = new CypherPatternParser(in, expressions);
  }

  CypherStatement only() {
    CypherStatement statement = statement();
    if (!in.atEnd()) {
      throw new SyntaxException("Pass one statement at a time.", in.position());
    }
    return statement;
  }

  List<CypherStatement> all() {
    List<CypherStatement> statements = new ArrayList<>();
    do {
      statements.add(statement());
    } while (!in.atEnd());
    return statements;
  }

  private CypherStatement statement() {
    subqueries = new ArrayList<>();
    skipOptions();
    QueryMode mode =
        in.accept("EXPLAIN")
            ? QueryMode.EXPLAIN
            : in.accept("PROFILE") ? QueryMode.PROFILE : QueryMode.RUN;
    skipOptions();
    Clause schema = new SchemaParser(in, patterns, expressions).command();
    CypherQuery query = schema != null ? CypherQuery.of(schema) : query();
    if (!in.atEnd() && !in.at(";")) {
      throw in.unexpected("an operator, a clause or the end");
    }
    while (in.at(";")) {
      in.next();
    }
    return new CypherStatement(mode, query, subqueries);
  }

  /** Skips {@code CYPHER 5 runtime=slotted}, which chooses among another engine's planners. */
  private void skipOptions() {
    if (in.accept("CYPHER")) {
      if (in.peek().kind() == CypherTokens.Kind.NUMBER) {
        in.next();
      }
      while (in.atName() && CypherTokens.is(in.second(), "=")) {
        in.next();
        in.next();
        in.name();
      }
    }
  }

  private CypherQuery query() {
    List<List<Clause>> branches = new ArrayList<>(List.of(clauses()));
    boolean all = true;
    while (in.at("UNION")) {
      Position at = in.position();
      in.next();
      boolean keeps = in.accept("ALL");
      if (!keeps) {
        in.accept("DISTINCT");
      }
      if (branches.size() > 1 && keeps != all) {
        throw new SyntaxException("UNION and UNION ALL cannot be mixed.", at);
      }
      all = keeps;
      branches.add(clauses());
    }
    return new CypherQuery(branches, all);
  }

  private List<Clause> clauses() {
    if (++depth > Nesting.MAX_DEPTH) {
      throw new SyntaxException(
          "Clauses may nest " + Nesting.MAX_DEPTH + " deep at most.", in.position());
    }
    List<Clause> clauses = new ArrayList<>();
    Clause last;
    int reading = 0;
    do {
      Position at = in.position();
      last = clause();
      clauses.add(last);
      if (!(last instanceof Clause.Writing) && ++reading > MOST_READING_CLAUSES) {
        throw new SyntaxException(
            "A query may have "
                + MOST_READING_CLAUSES
                + " clauses at most, besides those that write.",
            at);
      }
    } while (!(last instanceof Clause.Projection projection && projection.returns())
        && !in.atEnd()
        && !in.at(";")
        && !in.at("}")
        && !in.at(")")
        && !in.at("UNION"));
    depth--;
    return clauses;
  }

  private Clause clause() {
    Position at = in.position();
    boolean optional = in.accept("OPTIONAL");
    if (in.accept("CALL")) {
      return (in.at("{") || in.at("(")) ? subquery(optional, at) : invoke(optional, at);
    } else if (optional || in.at("MATCH")) {
      in.expect("MATCH");
      return match(optional, at);
    } else if (in.at("WITH") || in.at("RETURN")) {
      return projection(at);
    } else if (in.at("ORDER") || in.at("SKIP") || in.at("OFFSET") || in.at("LIMIT")) {
      return ordered(false, false, true, List.of(), at);
    } else if (in.accept("UNWIND")) {
      Expr list = expressions.expression();
      in.expect("AS");
      return new Clause.Unwind(list, in.name(), at);
    } else if (in.accept("LOAD")) {
      return load(at);
    }
    return writing(at);
  }

  private Clause match(boolean optional, Position at) {
    List<PathPattern> written = patterns.patterns();
    while (in.accept("USING")) {
      skipHint();
    }
    return new Clause.Match(optional, written, expressions.where(), at);
  }

  /** A hint changes no answer, and the planner chooses by cost. */
  private void skipHint() {
    if (in.accept("JOIN")) {
      in.expect("ON");
      List<String> unused = each(in::name);
      return;
    }
    boolean scan = in.accept("SCAN");
    if (!scan) {
      if (in.at("RANGE") || in.at("TEXT")) {
        in.next();
      }
      in.expect("INDEX");
      in.accept("SEEK");
    }
    in.name();
    in.expect(":");
    in.name();
    if (!scan) {
      in.expect("(");
      List<String> unused = each(in::name);
      in.expect(")");
    }
  }

  private Clause writing(Position at) {
    if (in.accept("CREATE")) {
      return new Clause.Create(patterns.patterns(), at);
    } else if (in.accept("MERGE")) {
      return merge(at);
    } else if (in.accept("SET")) {
      return new Clause.Assign(each(this::assignment), at);
    } else if (in.accept("REMOVE")) {
      return new Clause.Assign(each(this::removal), at);
    } else if (in.at("DELETE") || in.at("DETACH") || in.at("NODETACH")) {
      boolean detach = in.accept("DETACH");
      in.accept("NODETACH");
      in.expect("DELETE");
      return new Clause.Delete(detach, each(expressions::expression), at);
    } else if (in.accept("FOREACH")) {
      in.expect("(");
      String name = in.name();
      in.expect("IN");
      Expr list = expressions.beforeBar(expressions::expression);
      in.expect("|");
      List<Clause> body = clauses();
      in.expect(")");
      return new Clause.ForEach(name, list, body, at);
    }
    String word = in.peek().text().toUpperCase(Locale.ROOT);
    throw UNSUPPORTED.contains(word)
        ? in.unsupported(word, "")
        : in.unexpected("a clause, such as MATCH, WITH, CREATE or RETURN");
  }

  private <T> List<T> each(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (in.accept(","));
    return items;
  }

  private Clause merge(Position at) {
    PathPattern pattern = patterns.pattern();
    List<Clause.Assignment> onCreate = new ArrayList<>();
    List<Clause.Assignment> onMatch = new ArrayList<>();
    while (in.accept("ON")) {
      boolean matched = in.accept("MATCH");
      if (!matched) {
        in.expect("CREATE");
      }
      in.expect("SET");
      (matched ? onMatch : onCreate).addAll(each(this::assignment));
    }
    return new Clause.Merge(pattern, onCreate, onMatch, at);
  }

  private Clause.Assignment assignment() {
    Position at = in.position();
    Expr target = expressions.target();
    if (!CypherForms.labelsOf(target, Expr.AND).isEmpty()) {
      return new Clause.Assignment(target, Constant.TRUE, false, at);
    }
    boolean adds = CypherForms.is(target, CypherForms.NAME) && in.accept("+");
    in.expect("=");
    return new Clause.Assignment(target, expressions.expression(), adds, at);
  }

  private Clause.Assignment removal() {
    Position at = in.position();
    Expr target = expressions.target();
    if (CypherForms.is(target, CypherForms.NAME)) {
      throw in.unexpected("a property or a label");
    }
    return new Clause.Assignment(
        target,
        CypherForms.labelsOf(target, Expr.AND).isEmpty() ? Expr.nothing() : Constant.FALSE,
        false,
        at);
  }

  private Clause projection(Position at) {
    boolean returns = CypherTokens.is(in.next(), "RETURN");
    boolean distinct = in.accept("DISTINCT");
    boolean star = in.accept("*");
    List<NamedExpression> items = (!star || in.accept(",")) ? each(() -> item(returns)) : List.of();
    return ordered(returns, distinct, star, items, at);
  }

  private Clause ordered(
      boolean returns, boolean distinct, boolean star, List<NamedExpression> items, Position at) {
    List<Plan.Key> order = List.of();
    if (in.accept("ORDER")) {
      in.expect("BY");
      order = each(this::sortKey);
    }
    Expr skip = (in.accept("SKIP") || in.accept("OFFSET")) ? expressions.expression() : null;
    Expr limit = in.accept("LIMIT") ? expressions.expression() : null;
    return new Clause.Projection(
        returns,
        distinct,
        star,
        items,
        order,
        skip,
        limit,
        returns ? null : expressions.where(),
        at);
  }

  private NamedExpression item(boolean returns) {
    CypherTokens.Token first = in.peek();
    Position at = in.position();
    Expr value = expressions.expression();
    // A map projection is named after its variable.
    Expr named =
        CypherForms.is(value, CypherForms.PREFIX + "#projection")
            ? ((Expr.Call) value).arguments().get(0)
            : value;
    String written =
        CypherForms.is(named, CypherForms.NAME) ? CypherForms.text(named, 0) : in.since(first);
    if (in.accept("AS")) {
      return new NamedExpression(value, in.name(), at);
    }
    if (!returns && !CypherForms.is(named, CypherForms.NAME)) {
      throw new SyntaxException("An expression in WITH needs a name. Add AS and one.", at);
    }
    return new NamedExpression(value, written, at);
  }

  private Plan.Key sortKey() {
    Expr value = expressions.expression();
    boolean descending = in.at("DESC") || in.at("DESCENDING");
    if (descending || in.at("ASC") || in.at("ASCENDING")) {
      in.next();
    }
    return new Plan.Key(value, descending, Plan.Collation.VALUES);
  }

  private Clause subquery(boolean optional, Position at) {
    List<String> imports = null;
    boolean all = false;
    if (in.accept("(")) {
      all = in.accept("*");
      imports = in.at(")") ? List.of() : each(in::name);
      in.expect(")");
    }
    in.expect("{");
    CypherQuery query = query();
    in.expect("}");
    // A transaction of any size spills to disk, so there is no need to part it.
    if (in.accept("IN")) {
      in.expect("TRANSACTIONS");
      if (in.accept("OF")) {
        Expr unused = expressions.expression();
        in.expect(in.at("ROW") ? "ROW" : "ROWS");
      }
      if (in.at("ON") || in.at("REPORT")) {
        throw in.unsupported("ON ERROR or REPORT STATUS", "A statement is always one transaction.");
      }
    }
    return new Clause.Subquery(optional, query, imports, all, at);
  }

  private Clause invoke(boolean optional, Position at) {
    StringBuilder name = new StringBuilder(in.name());
    while (in.accept(".")) {
      name.append('.').append(in.name());
    }
    List<Expr> arguments = null;
    if (in.accept("(")) {
      arguments = in.at(")") ? List.of() : each(expressions::expression);
      in.expect(")");
    }
    return yielding(optional, name.toString(), arguments, at);
  }

  private Clause yielding(
      boolean optional, String procedure, @Nullable List<Expr> arguments, Position at) {
    boolean yields = in.accept("YIELD");
    boolean all = yields && in.accept("*");
    List<NamedExpression> columns =
        (!yields || all)
            ? List.of()
            : each(
                () -> {
                  Position place = in.position();
                  String column = in.name();
                  return new NamedExpression(
                      Constant.string(column), in.accept("AS") ? in.name() : column, place);
                });
    return new Clause.Invoke(
        optional, procedure, arguments, columns, yields ? expressions.where() : null, at);
  }

  private Clause load(Position at) {
    in.expect("CSV");
    boolean headers = in.accept("WITH");
    if (headers) {
      in.expect("HEADERS");
    }
    in.expect("FROM");
    Expr url = expressions.expression();
    in.expect("AS");
    String name = in.name();
    char separator = ',';
    if (in.accept("FIELDTERMINATOR")) {
      if (in.peek().kind() != CypherTokens.Kind.STRING
          || !in.peek().text().matches("[^\"\\r\\n\\x{10000}-\\x{10FFFF}]")) {
        throw in.unexpected("a string of one character");
      }
      separator = in.next().text().charAt(0);
    }
    return new Clause.LoadCsv(headers, url, name, separator, at);
  }

  /** Reads the braces after {@code EXISTS}, {@code COUNT} or {@code COLLECT}. */
  Expr braces(String form, Position at) {
    in.expect("{");
    CypherQuery query =
        (in.at("(") || CypherTokens.is(in.second(), "="))
            ? CypherQuery.of(match(false, at))
            : query();
    in.expect("}");
    return reference(form, query, at);
  }

  Expr patternTest(Position at) {
    return reference(
        CypherForms.PATTERN,
        CypherQuery.of(new Clause.Match(false, List.of(patterns.pattern()), null, at)),
        at);
  }

  /** Reads {@code p = (a)-->(b) WHERE test | value}. */
  Expr patternComprehension(Position at) {
    Clause match =
        new Clause.Match(
            false,
            List.of(patterns.pattern()),
            expressions.beforeBar(() -> Optional.ofNullable(expressions.where())).orElse(null),
            at);
    in.expect("|");
    return collecting(match, expressions.expression(), at);
  }

  /** Reads the brackets of {@code shortestPath} or {@code allShortestPaths} as a function. */
  Expr shortestPaths(boolean all, Position at) {
    String path = " path";
    PathPattern pattern =
        patterns.shortest(
            path, all ? Plan.Trails.Wanted.ALL_SHORTEST : Plan.Trails.Wanted.ONE_SHORTEST, at);
    Expr paths =
        collecting(
            new Clause.Match(false, List.of(pattern), null, at),
            new Expr.Call(CypherForms.NAME, List.of(Constant.string(path)), at),
            at);
    return all ? paths : CypherForms.call("head", at, paths);
  }

  private Expr collecting(Clause match, Expr value, Position at) {
    return reference(
        CypherForms.COLLECT,
        CypherQuery.of(
            match,
            new Clause.Projection(
                true,
                false,
                false,
                List.of(new NamedExpression(value, " value", at)),
                List.of(),
                null,
                null,
                null,
                at)),
        at);
  }

  private Expr reference(String form, CypherQuery query, Position at) {
    subqueries.add(query);
    return new Expr.Call(form, List.of(AtomParser.integer(subqueries.size() - 1L)), at);
  }
}
