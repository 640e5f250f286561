package dev.tendril.querylang.sparql;

import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one level of a query: what it selects, groups, orders and limits. */
final class SelectParser {
  private final SparqlTokens in;
  private final SparqlPatternParser patterns;
  private final List<Plan.Aggregate> aggregates = new ArrayList<>();
  private final SparqlExpressionParser expressions;
  private final List<Item> items = new ArrayList<>();

  /** A column of the result, with its expression unless it is a plain variable. */
  private record Item(Var column, @Nullable Expr value, Token at) {}

  private boolean distinct;
  private @Nullable Token star;

  /** The columns of the {@code SELECT}, once it is read. */
  List<Var> columns = List.of();

  SelectParser(SparqlTokens in, SparqlPatternParser patterns) {
    this.in = in;
    this.patterns = patterns;
    expressions = new SparqlExpressionParser(in, patterns::group, aggregates);
  }

  Plan select(boolean outermost) {
    in.expect("SELECT");
    distinct = in.accept("DISTINCT") || in.accept("REDUCED");
    star = in.at("*") ? in.next() : null;
    while (star == null && (items.isEmpty() || in.at(Kind.VARIABLE) || in.at("("))) {
      items.add(item());
    }
    if (outermost) {
      QueryParser.skipDataset(in);
    }
    in.accept("WHERE");
    return modifiers(patterns.group());
  }

  private Item item() {
    Token first = in.peek();
    if (!in.accept("(")) {
      return new Item(
          new Var(in.expect(Kind.VARIABLE, "a variable, '(' or '*'").text()), null, first);
    }
    Expr value = expressions.expression();
    in.expect("AS");
    Token name = in.peek();
    Var column = in.variable();
    in.expect(")");
    return new Item(column, value, name);
  }

  /** Reads all that may follow a pattern, and applies it in the order of section 18.2.4. */
  Plan modifiers(Plan where) {
    List<Var> keys = new ArrayList<>();
    Plan plan = in.accept("GROUP") ? groupKeys(where, keys) : where;
    List<Expr> having = new ArrayList<>();
    if (in.accept("HAVING")) {
      do {
        having.add(SparqlForms.truth(expressions.constraint()));
      } while (expressions.atConstraint());
    }
    List<Plan.Key> order = in.accept("ORDER") ? sortKeys() : List.of();
    long limit = in.accept("LIMIT") ? count() : -1;
    long skip = in.accept("OFFSET") ? count() : 0;
    limit = limit < 0 && in.accept("LIMIT") ? count() : limit;

    boolean grouped = !keys.isEmpty() || !aggregates.isEmpty();
    plan = Plan.filter(grouped ? group(plan, keys) : plan, Expr.all(having));
    plan = in.accept("VALUES") ? Plan.join(List.of(plan, patterns.values())) : plan;
    plan = extend(plan, grouped);
    plan = order.isEmpty() ? plan : new Plan.Sort(plan, order);
    if (star != null || !items.isEmpty()) {
      columns =
          star != null
              ? patterns.visible(plan)
              : items.stream().map(Item::column).distinct().toList();
      plan = new Plan.Project(plan, columns);
    }
    plan = distinct ? new Plan.Distinct(plan) : plan;
    return skip > 0 || limit >= 0
        ? new Plan.Slice(plan, skip, limit < 0 ? Long.MAX_VALUE : limit)
        : plan;
  }

  private Plan groupKeys(Plan where, List<Var> keys) {
    in.expect("BY");
    SparqlExpressionParser plain = new SparqlExpressionParser(in, patterns::group, null);
    Plan plan = where;
    do {
      boolean bracket = in.accept("(");
      Expr value =
          bracket ? plain.expression() : in.at(Kind.VARIABLE) ? in.variable() : plain.constraint();
      Token name = in.peek(1);
      Var key =
          bracket && in.accept("AS")
              ? in.variable()
              : value instanceof Var variable ? variable : in.fresh("key");
      if (bracket) {
        in.expect(")");
      }
      if (!key.equals(value)) {
        requireUnbound(plan, key, name);
        in.deepen();
        plan = new Plan.Extend(plan, key, value);
      }
      if (!keys.contains(key)) {
        keys.add(key);
      }
    } while (in.at(Kind.VARIABLE) || plain.atConstraint());
    return plan;
  }

  private Plan group(Plan input, List<Var> keys) {
    if (star != null) {
      throw in.error(
          star, "SELECT * cannot stand with GROUP BY or an aggregate. List the columns.");
    }
    aggregates.replaceAll(
        each ->
            each.distinct() && each.arguments().isEmpty()
                ? new Plan.Aggregate(
                    each.target(), each.function(), List.copyOf(patterns.visible(input)), true)
                : each);
    return new Plan.Group(input, keys, aggregates);
  }

  private Plan extend(Plan input, boolean grouped) {
    Plan plan = input;
    for (Item item : items) {
      if (grouped) {
        Set<Var> available = in.variables.possible(plan);
        (item.value == null ? item.column : item.value)
            .visit(
                part -> {
                  if (part instanceof Var variable && !available.contains(variable)) {
                    throw in.error(
                        item.at, variable + " is neither in GROUP BY nor inside an aggregate.");
                  }
                });
      }
      if (item.value != null) {
        requireUnbound(plan, item.column, item.at);
        in.deepen();
        plan = new Plan.Extend(plan, item.column, item.value);
      }
    }
    return plan;
  }

  private void requireUnbound(Plan plan, Var column, Token at) {
    if (in.variables.possible(plan).contains(column)) {
      throw in.error(at, column + " is bound already. Give this value another name.");
    }
  }

  private List<Plan.Key> sortKeys() {
    in.expect("BY");
    List<Plan.Key> keys = new ArrayList<>();
    do {
      boolean descending = in.accept("DESC");
      boolean directed = descending || in.accept("ASC");
      Expr value = !directed && in.at(Kind.VARIABLE) ? in.variable() : expressions.constraint();
      keys.add(new Plan.Key(value, descending, Plan.Collation.TERMS));
    } while (in.at(Kind.VARIABLE) || in.at("ASC") || in.at("DESC") || expressions.atConstraint());
    return keys;
  }

  private long count() {
    String digits = in.expect(Kind.INTEGER, "a whole number").text();
    try {
      return Long.parseLong(digits);
    } catch (NumberFormatException beyondAnyTable) {
      return Long.MAX_VALUE;
    }
  }
}
