package dev.tendril.querylang.cypher;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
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

  /** Is {@link #PROPERTY} without edges: it reads only a node's literals. */
  public static final String VALUE = PREFIX + "#value";

  /** Tells whether a node has a label, or an edge a type. */
  public static final String LABEL = PREFIX + "#label";

  /** Stands for the node or edge in a pattern's label expression. A binder replaces it. */
  public static final String SUBJECT = PREFIX + "#subject";

  /** These four take the index of one of a statement's subqueries. A binder replaces them. */
  public static final String EXISTS = PREFIX + "#exists";

  public static final String PATTERN = PREFIX + "#pattern";
  public static final String COUNT = PREFIX + "#count";
  public static final String COLLECT = PREFIX + "#collect";

  /** Takes pairs of nodes or edges, and tells whether the two of some pair differ. */
  public static final String DIFFER = PREFIX + "#differ";

  /** Gives a value such that those which are equal, as 1 and 1.0 are, have the same one. */
  public static final String KEY = PREFIX + "#key";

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

  private static final Set<String> LOGIC = Set.of(Expr.AND, Expr.OR, Expr.NOT, Expr.BOUND);

  private CypherForms() {}

  public static Expr call(String name, Position at, Expr... arguments) {
    return new Expr.Call(PREFIX + name, List.of(arguments), at);
  }

  /** Returns a condition that fails with a type error unless it is a boolean or has no value. */
  public static Expr truth(Expr value, Position at) {
    return (value instanceof Expr.Call call && isTest(call)) ? value : call("#truth", at, value);
  }

  /**
   * Tells whether {@code call} is of a comparison or a logical operator, and so gives a boolean.
   */
  public static boolean isTest(Expr.Call call) {
    return call.function().startsWith(PREFIX)
        ? TESTS.contains(call.function().substring(PREFIX.length()))
        : LOGIC.contains(call.function());
  }

  /** Tells whether a call is of an aggregate. */
  public static boolean isAggregate(Expr.Call call) {
    String name =
        call.function().startsWith(PREFIX) ? call.function().substring(PREFIX.length()) : "";
    return name.equals("count") || AGGREGATES.contains(name);
  }

  public static boolean is(Expr expression, String form) {
    return expression instanceof Expr.Call call && call.function().equals(form);
  }

  /** Returns the text of a call's constant argument. */
  public static String text(Expr call, int index) {
    return ((Constant) ((Expr.Call) call).arguments().get(index)).text();
  }

  /** Returns the labels of a test that only joins labels by one operator, and otherwise none. */
  public static List<String> labelsOf(Expr test, String operator) {
    List<Expr> parts = is(test, operator) ? ((Expr.Call) test).arguments() : List.of(test);
    return parts.stream().allMatch(part -> is(part, LABEL))
        ? parts.stream().map(part -> text(part, 1)).distinct().toList()
        : List.of();
  }
}
