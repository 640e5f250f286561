package dev.tendril.engine;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.RowTest;
import dev.tendril.querylang.Step;
import java.util.List;
import java.util.stream.Stream;

/** A test of a row, for {@link Query#where}. Immutable. */
public final class Condition {
  private final RowTest test;

  private Condition(RowTest test) {
    this.test = test;
  }

  /** Tests one column. */
  public static Condition of(String column, Comparison comparison) {
    return new Condition(
        new RowTest.Compare(
            new Step.Column(column, Position.NONE), comparison.relation(), comparison.operand()));
  }

  public Condition and(Condition other) {
    return new Condition(
        new RowTest.All(
            append(test instanceof RowTest.All all ? all.tests() : List.of(test), other)));
  }

  public Condition or(Condition other) {
    return new Condition(
        new RowTest.Any(
            append(test instanceof RowTest.Any any ? any.tests() : List.of(test), other)));
  }

  public Condition negate() {
    return new Condition(test instanceof RowTest.Not not ? not.test() : new RowTest.Not(test));
  }

  RowTest test() {
    return test;
  }

  private static List<RowTest> append(List<RowTest> tests, Condition last) {
    return Stream.concat(tests.stream(), Stream.of(last.test)).toList();
  }
}
