package dev.tendril.engine;

import static dev.tendril.querylang.traversal.PathExpression.Repeat.UNBOUNDED;

import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.storage.Node;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Which edges a step follows. Immutable. Its strings name predicates, and are never parsed. */
public final class PropertyPath {
  private final PathExpression expression;

  private PropertyPath(PathExpression expression) {
    this.expression = expression;
  }

  /** Returns {@code p}. */
  public static PropertyPath of(String predicate) {
    return new PropertyPath(new PathExpression.Link(operand(predicate)));
  }

  /** Returns {@code p}, for exactly this predicate. */
  public static PropertyPath of(Node predicate) {
    return new PropertyPath(new PathExpression.Link(operand(predicate)));
  }

  /** Returns {@code p|q}. */
  public static PropertyPath anyOf(String... predicates) {
    if (predicates.length == 0) {
      throw new IllegalArgumentException("A path needs at least one predicate.");
    }
    if (predicates.length == 1) {
      return of(predicates[0]);
    }
    return new PropertyPath(
        new PathExpression.Choice(
            Arrays.stream(predicates).map(each -> of(each).expression).toList(), Position.NONE));
  }

  /** Returns {@code !(p|q)}: every other edge between nodes. */
  public static PropertyPath anyBut(String... predicates) {
    return new PropertyPath(
        new PathExpression.AnyBut(
            Arrays.stream(predicates).map(PropertyPath::operand).toList(), Position.NONE));
  }

  /** Returns {@code (p|q)+}. */
  public static PropertyPath oneOrMore(String... predicates) {
    return anyOf(predicates).atLeast(1);
  }

  /** Returns {@code (p|q)*}. */
  public static PropertyPath zeroOrMore(String... predicates) {
    return anyOf(predicates).atLeast(0);
  }

  /** Returns {@code this/next}. */
  public PropertyPath then(PropertyPath next) {
    List<PathExpression> parts =
        expression instanceof PathExpression.Sequence sequence
            ? sequence.parts()
            : List.of(expression);
    return new PropertyPath(new PathExpression.Sequence(append(parts, next), Position.NONE));
  }

  /** Returns {@code this|other}. */
  public PropertyPath or(PropertyPath other) {
    List<PathExpression> options =
        expression instanceof PathExpression.Choice choice ? choice.options() : List.of(expression);
    return new PropertyPath(new PathExpression.Choice(append(options, other), Position.NONE));
  }

  /**
   * Returns {@code this[condition]}, which follows only the edges that pass. The condition's
   * columns are the edges' properties.
   */
  public PropertyPath where(Condition condition) {
    return new PropertyPath(
        new PathExpression.Filtered(expression, condition.test(), Position.NONE));
  }

  /** Returns {@code this[property OP value]}. */
  public PropertyPath where(String property, Comparison comparison) {
    return where(Condition.of(property, comparison));
  }

  /** Returns {@code ^this}. */
  public PropertyPath inverse() {
    return new PropertyPath(new PathExpression.Inverse(expression, Position.NONE));
  }

  /** Returns <code>this{min,max}</code>. */
  public PropertyPath repeat(long min, long max) {
    if (min < 0 || min > max) {
      throw new IllegalArgumentException(
          "A path cannot repeat from " + min + " to " + max + " times.");
    }
    return new PropertyPath(new PathExpression.Repeat(expression, min, max, Position.NONE));
  }

  /** Returns <code>this{min,}</code>: {@code this*} for 0, and {@code this+} for 1. */
  public PropertyPath atLeast(long min) {
    return repeat(min, UNBOUNDED);
  }

  /** Returns the path of a method that takes some predicates, or none for all edges. */
  static PropertyPath anyOfOrAll(String[] predicates) {
    return predicates.length == 0 ? anyBut() : anyOf(predicates);
  }

  PathExpression expression() {
    return expression;
  }

  private static Operand operand(Object predicate) {
    return Operands.of(predicate, Position.NONE);
  }

  private static List<PathExpression> append(List<PathExpression> paths, PropertyPath last) {
    return Stream.concat(paths.stream(), Stream.of(last.expression)).toList();
  }
}
