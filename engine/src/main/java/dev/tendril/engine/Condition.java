package dev.tendril.engine;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.Criterion;
import dev.tendril.querylang.traversal.TraversalStep;
import java.util.List;
import java.util.stream.Stream;

/** A test of a row, for {@link Query#where}. Immutable. */
public final class Condition {
  private final Criterion test;

  private Condition(Criterion test) {
    this.test = test;
  }

  /** Tests one column. */
  public static Condition of(String column, Comparison comparison) {
    return new Condition(
        new Criterion.Compare(
            new TraversalStep.Column(column, Position.NONE),
            comparison.relation(),
            comparison.operand()));
  }

  public Condition and(Condition other) {
    return new Condition(
        new Criterion.All(
            append(test instanceof Criterion.All all ? all.tests() : List.of(test), other)));
  }

  public Condition or(Condition other) {
    return new Condition(
        new Criterion.Any(
            append(test instanceof Criterion.Any any ? any.tests() : List.of(test), other)));
  }

  public Condition negate() {
    return new Condition(test instanceof Criterion.Not not ? not.test() : new Criterion.Not(test));
  }

  Criterion test() {
    return test;
  }

  private static List<Criterion> append(List<Criterion> tests, Condition last) {
    return Stream.concat(tests.stream(), Stream.of(last.test)).toList();
  }
}
