package dev.tendril.querylang;

import java.util.List;

/** The condition of a {@code Where} step. */
public sealed interface RowTest {
  /** Compares a column with a value. */
  record Compare(Step.Column column, Relation relation, Operand value) implements RowTest {}

  /** {@code AND}. */
  record All(List<RowTest> tests) implements RowTest {
    public All {
      tests = List.copyOf(tests);
    }
  }

  /** {@code OR}. */
  record Any(List<RowTest> tests) implements RowTest {
    public Any {
      tests = List.copyOf(tests);
    }
  }

  /** {@code NOT}. */
  record Not(RowTest test) implements RowTest {}
}
