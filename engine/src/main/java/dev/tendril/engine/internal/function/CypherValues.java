package dev.tendril.engine.internal.function;

import dev.tendril.algorithms.internal.Names;
import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.temporal.Span;
import dev.tendril.engine.internal.temporal.Temporals;
import dev.tendril.querylang.Position;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.XsdValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What Cypher makes of values. Its numbers are a {@link Long} or a {@link Double}, and its text has
 * no language. Any other literal, such as a date, stays as it is.
 */
public final class CypherValues {
  /** What {@link #order} gives for values that cannot be compared, so that a test has no value. */
  static final int INCOMPARABLE = 3;

  private CypherValues() {}

  /** Takes a {@link Values#meaning}. */
  public static @Nullable Object of(@Nullable Object meaning) {
    if (meaning instanceof Long || meaning instanceof Double || meaning instanceof String) {
      return meaning;
    }
    if (meaning instanceof Number number) {
      return XsdArithmetic.plain(number).doubleValue();
    }
    if (meaning instanceof Literal literal) {
      if (literal.datatype().equals(Vocabulary.LIST)) {
        return ListLiterals.read(literal);
      }
      float[] vector = literal.isText() ? null : literal.vector().orElse(null);
      return literal.isText()
          ? literal.text()
          : vector == null
              ? literal
              : IntStream.range(0, vector.length)
                  .mapToObj(i -> Double.valueOf(Float.toString(vector[i])))
                  .toList();
    }
    return meaning;
  }

  /** Returns null where a missing value leaves the answer open. */
  public static @Nullable Boolean isEqual(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return null;
    }
    if (a instanceof List<?> x && b instanceof List<?> y) {
      return x.size() == y.size() ? allEqual(x, y) : Boolean.FALSE;
    }
    if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
      return x.keySet().equals(y.keySet())
          ? allEqual(new ArrayList<>(x.values()), x.keySet().stream().map(y::get).toList())
          : Boolean.FALSE;
    }
    if (a instanceof Literal && b instanceof Literal && !a.equals(b) && Temporals.of(a) != null) {
      return Objects.equals(Temporals.of(a), Temporals.of(b));
    }
    int order = a instanceof Number || a instanceof Literal ? order(a, b) : INCOMPARABLE;
    return order == INCOMPARABLE ? a.equals(b) : order == 0;
  }

  private static @Nullable Boolean allEqual(List<?> a, List<?> b) {
    Boolean all = true;
    for (int i = 0; i < a.size(); i++) {
      Boolean equal = isEqual(a.get(i), b.get(i));
      if (equal == null) {
        all = null;
      } else if (!equal) {
        return false;
      }
    }
    return all;
  }

  /** Returns -1, 0 or 1, {@link XsdValue#UNORDERED} for NaN, or {@link #INCOMPARABLE}. */
  static int order(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Number x && b instanceof Number y) {
      int rough = XsdArithmetic.order(x, y);
      // A double cannot tell neighbouring longs apart.
      return rough != 0 || x.getClass() == y.getClass() ? rough : exact(x).compareTo(exact(y));
    } else if (a instanceof String x && b instanceof String y) {
      return Integer.signum(Names.compare(x, y));
    } else if (a instanceof Boolean x && b instanceof Boolean y) {
      return Boolean.compare(x, y);
    } else if (a instanceof List<?> x && b instanceof List<?> y) {
      for (int i = 0; i < Math.min(x.size(), y.size()); i++) {
        int order =
            Boolean.TRUE.equals(isEqual(x.get(i), y.get(i))) ? 0 : order(x.get(i), y.get(i));
        if (order != 0) {
          return order;
        }
      }
      return Integer.compare(x.size(), y.size());
    }
    Object from = Temporals.of(a);
    Object to = Temporals.of(b);
    if (from != null && to != null) {
      return (from.getClass() != to.getClass() || from instanceof Span)
          ? INCOMPARABLE
          : Temporals.compare(from, to);
    }
    XsdValue x = a instanceof Literal literal ? XsdValue.of(literal) : null;
    XsdValue y = b instanceof Literal literal ? XsdValue.of(literal) : null;
    int order = (x == null || y == null) ? XsdValue.UNORDERED : x.order(y);
    return order == XsdValue.UNORDERED ? INCOMPARABLE : order;
  }

  private static BigDecimal exact(Number number) {
    return number instanceof Long whole
        ? BigDecimal.valueOf(whole)
        : new BigDecimal(number.doubleValue());
  }

  /** Orders all values, as {@link Plan.Collation#VALUES} says. */
  static int compare(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null || rank(a) != rank(b)) {
      return Integer.compare(rank(a), rank(b));
    } else if (a instanceof Number x && b instanceof Number y) {
      return order(a, b) == XsdValue.UNORDERED
          ? Double.compare(x.doubleValue(), y.doubleValue())
          : order(a, b);
    } else if (a instanceof List<?> x && b instanceof List<?> y) {
      int order = 0;
      for (int i = 0; order == 0 && i < Math.min(x.size(), y.size()); i++) {
        order = compare(x.get(i), y.get(i));
      }
      return order != 0 ? order : Integer.compare(x.size(), y.size());
    } else if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
      return compare(entries(x), entries(y));
    } else if (a instanceof Values.Trail x && b instanceof Values.Trail y) {
      return compare(x.parts(), y.parts());
    } else if (a instanceof Values.EdgeId x && b instanceof Values.EdgeId y) {
      return Long.compare(x.id(), y.id());
    } else if (a instanceof Term x && b instanceof Term y) {
      if (isPlainDate(x) && isPlainDate(y)) {
        return x.text().compareTo(y.text());
      }
      Object from = Temporals.of(x);
      Object to = Temporals.of(y);
      if (from != null || to != null) {
        return (from == null || to == null)
            ? Boolean.compare(from == null, to == null)
            : Temporals.compare(from, to);
      }
      XsdValue first = x instanceof Literal literal ? XsdValue.of(literal) : null;
      XsdValue second = y instanceof Literal literal ? XsdValue.of(literal) : null;
      return (first != null && second != null)
          ? first.compareTo(second)
          : (first != null || second != null)
              ? Boolean.compare(first == null, second == null)
              : Names.compare(x.text(), y.text());
    }
    return order(a, b);
  }

  /** Maps go by their size, then by their keys, and then by their values. */
  private static List<?> entries(Map<?, ?> map) {
    Map<?, ?> sorted = new TreeMap<>(map);
    return List.of(
        (long) map.size(), new ArrayList<>(sorted.keySet()), new ArrayList<>(sorted.values()));
  }

  private static int rank(@Nullable Object value) {
    return value instanceof Number
        ? 8
        : value instanceof String
            ? 6
            : value instanceof Boolean
                ? 7
                : value instanceof Node
                    ? 1
                    : value instanceof Literal
                        ? 5
                        : value instanceof Values.EdgeId
                            ? 2
                            : value instanceof List
                                ? 3
                                : value instanceof Values.Trail ? 4 : value == null ? 9 : 0;
  }

  /** Returns the failure of an operator or function that met a value of the wrong type. */
  public static QueryException mismatch(Position at, String expected, @Nullable Object found) {
    return CypherError.TYPE.at(at, "Expected " + expected + ", and found " + typeOf(found) + ".");
  }

  static String typeOf(@Nullable Object value) {
    return value instanceof Long
        ? "a whole number"
        : value instanceof Literal literal
            ? "the value " + literal
            : List.of(
                    "a map",
                    "a node",
                    "an edge",
                    "a list",
                    "a path",
                    "",
                    "a string",
                    "a boolean",
                    "a floating-point number",
                    "no value")
                .get(rank(value));
  }

  /** Returns a string, number, boolean or other literal as text, and null for anything else. */
  static @Nullable String spelling(Object value) {
    return value instanceof Literal literal
        ? literal.text()
        : (value instanceof String || value instanceof Number || value instanceof Boolean)
            ? value.toString()
            : null;
  }

  private static boolean isPlainDate(Term term) {
    return term instanceof Literal literal
        && literal.datatype().equals(Vocabulary.DATE)
        && literal.text().length() == 10;
  }

  /** Returns the literal that stores a value, or throws if none can. */
  public static Literal stored(Object value, Position at) {
    if ((value instanceof List<?> list ? ListLiterals.spell(list) : Values.asTerm(value))
        instanceof Literal literal) {
      return literal;
    }
    throw CypherError.TYPE.at(
        at,
        "A property holds a single value, or a list of them without null, and not "
            + (value instanceof List ? "this list" : typeOf(value))
            + ".");
  }
}
