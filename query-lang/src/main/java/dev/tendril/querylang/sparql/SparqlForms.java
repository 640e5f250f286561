package dev.tendril.querylang.sparql;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Update;
import dev.tendril.querylang.algebra.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** States SPARQL's rules in the algebra, for our parser and for plans that RDF4J has parsed. */
public final class SparqlForms {
  /** What the names of SPARQL's own functions and aggregates start with. */
  public static final String PREFIX = "sparql.";

  private static final Set<String> TESTS =
      Set.of(
          "=",
          "!=",
          "<",
          "<=",
          ">",
          ">=",
          "in",
          "isiri",
          "isblank",
          "isliteral",
          "isnumeric",
          "langmatches",
          "regex",
          "contains",
          "strstarts",
          "strends",
          "truth");
  private static final Set<String> SHARED_TESTS =
      Set.of(Expr.AND, Expr.OR, Expr.NOT, Expr.BOUND, Expr.SAME);

  private SparqlForms() {}

  /** Calls one of SPARQL's functions, by its keyword in lower case or its operator. */
  public static Expr call(String name, Expr... arguments) {
    return Expr.call(PREFIX + name, arguments);
  }

  /** Returns an expression's effective boolean value. */
  public static Expr truth(Expr value) {
    boolean isTest =
        value instanceof Expr.Exists
            || Constant.TRUE.equals(value)
            || (value instanceof Expr.Call call
                && (SHARED_TESTS.contains(call.function())
                    || (call.function().startsWith(PREFIX)
                        && TESTS.contains(call.function().substring(PREFIX.length())))));
    return isTest ? value : call("truth", value);
  }

  /**
   * Returns the statements that a template makes of each row. Those with an unbound variable, or
   * with a term where RDF allows none of its kind, are left out.
   *
   * @param columns what a subject, predicate and object are bound to
   */
  public static Plan construct(Plan where, List<Update.Quad> template, List<Var> columns) {
    List<List<Expr>> tuples =
        template.stream()
            .map(quad -> List.of(quad.subject(), quad.predicate(), quad.object()))
            .toList();
    Expr valid =
        Expr.all(
            List.of(
                Expr.call(Expr.NOT, call("isliteral", columns.get(0))),
                call("isiri", columns.get(1)),
                Expr.call(Expr.BOUND, columns.get(2))));
    return new Plan.Distinct(new Plan.Filter(fill(where, columns, tuples), valid));
  }

  /** Returns each row's tuples, in which a blank node stands for a new one in each row. */
  public static Plan fill(Plan where, List<Var> columns, List<List<Expr>> template) {
    Map<Expr, Var> blanks = new LinkedHashMap<>();
    List<List<Expr>> tuples = new ArrayList<>();
    for (List<Expr> tuple : template) {
      tuples.add(
          tuple.stream()
              .map(
                  term ->
                      term instanceof Constant constant && constant.kind() == Constant.Kind.BLANK
                          ? blanks.computeIfAbsent(
                              term, unused -> Var.generated("new", blanks.size()))
                          : term)
              .toList());
    }
    Plan rows = where;
    for (Var blank : blanks.values()) {
      rows = new Plan.Extend(rows, blank, call("bnode"));
    }
    return new Plan.Unfold(rows, columns, tuples);
  }
}
