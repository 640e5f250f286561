package dev.tendril.querylang.cypher;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Expr;
import java.util.List;
import java.util.Set;

/**
 * How Cypher's expressions stand in the algebra. A function or operator is a call of {@link
 * #PREFIX} and its name in lower case.
 */
public final class CypherForms {
  public static final String PREFIX = "cypher.";

  /** A name as it was written. A binder replaces it. */
  public static final String NAME = PREFIX + "#name";

  /** {@code $name}. A binder replaces it. */
  public static final String PARAMETER = PREFIX + "#parameter";

  /** Stands around an aggregate's first argument. A binder removes it. */
  public static final String DISTINCT = PREFIX + "#distinct";

  /**
   * Takes a value and a key. A binder adds the predicate that the key names on nodes and the one on
   * edges, either of which may have no value.
   */
  public static final String PROPERTY = PREFIX + "#property";

  /** Takes the name of a variable that one of the forms over a list declares. */
  public static final String LOCAL = PREFIX + "#local";

  public static final String LIST = PREFIX + "#list";

  /** Takes keys and values in turn. */
  public static final String MAP = PREFIX + "#map";

  /** The aggregates, beside {@code count}. */
  public static final Set<String> AGGREGATES =
      Set.of(
          "sum",
          "avg",
          "min",
          "max",
          "collect",
          "stdev",
          "stdevp",
          "percentilecont",
          "percentiledisc");

  private static final Set<String> TESTS =
      Set.of(
          "=",
          "<>",
          "<",
          "<=",
          ">",
          ">=",
          "=~",
          "in",
          "startswith",
          "endswith",
          "contains",
          "xor",
          "#truth");

  private CypherForms() {}

  public static Expr call(String name, Position at, Expr... arguments) {
    return new Expr.Call(PREFIX + name, List.of(arguments), at);
  }

  /** Returns a condition that fails with a type error unless it is a boolean or has no value. */
  public static Expr truth(Expr value, Position at) {
    boolean isTest =
        value instanceof Expr.Call call
            && (call.function().startsWith(PREFIX)
                ? TESTS.contains(call.function().substring(PREFIX.length()))
                : Set.of(Expr.AND, Expr.OR, Expr.NOT, Expr.BOUND).contains(call.function()));
    return isTest ? value : call("#truth", at, value);
  }

  /** Tells whether a call is of an aggregate. */
  public static boolean isAggregate(Expr.Call call) {
    String name =
        call.function().startsWith(PREFIX) ? call.function().substring(PREFIX.length()) : "";
    return name.equals("count") || AGGREGATES.contains(name);
  }
}
