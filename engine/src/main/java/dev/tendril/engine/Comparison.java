package dev.tendril.engine;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.querylang.traversal.Operand;

/** A test of one value, as in {@code has("age", atLeast(30))}. Immutable. */
public final class Comparison {
  private final ComparisonOperator relation;
  private final Operand operand;

  private Comparison(ComparisonOperator relation, Object value) {
    this.relation = relation;
    this.operand =
        value instanceof Operand.Column column ? column : Operands.of(value, Position.NONE);
  }

  /**
   * Returns what stands for another column, or for a property of one such as {@code "a.age"}, as
   * the value of a comparison in {@link Query#where}. {@link Query#has} takes a column too.
   */
  public static Object column(String name) {
    return new Operand.Column(requireNonNull(name), Position.NONE);
  }

  public static Comparison equalTo(Object value) {
    return new Comparison(ComparisonOperator.EQUAL, value);
  }

  public static Comparison notEqualTo(Object value) {
    return new Comparison(ComparisonOperator.NOT_EQUAL, value);
  }

  public static Comparison lessThan(Object value) {
    return new Comparison(ComparisonOperator.LESS, value);
  }

  public static Comparison atMost(Object value) {
    return new Comparison(ComparisonOperator.AT_MOST, value);
  }

  public static Comparison greaterThan(Object value) {
    return new Comparison(ComparisonOperator.GREATER, value);
  }

  public static Comparison atLeast(Object value) {
    return new Comparison(ComparisonOperator.AT_LEAST, value);
  }

  public static Comparison contains(String text) {
    return new Comparison(ComparisonOperator.CONTAINS, text);
  }

  public static Comparison startsWith(String text) {
    return new Comparison(ComparisonOperator.STARTS, text);
  }

  /** Finds a regular expression, in RE2's syntax, anywhere in the value. */
  public static Comparison matches(String expression) {
    return new Comparison(ComparisonOperator.MATCHES, expression);
  }

  ComparisonOperator relation() {
    return relation;
  }

  Operand operand() {
    return operand;
  }
}
