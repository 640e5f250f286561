package dev.tendril.querylang.traversal;

import java.util.List;

/** The condition of a {@code Where} step, or of edges, whose columns are their properties. */
public sealed interface Criterion {
  /** Compares a column with a value. */
  record Compare(TraversalStep.Column column, ComparisonOperator relation, Operand value)
      implements Criterion {}

  /** {@code AND}. */
  record All(List<Criterion> tests) implements Criterion {
    public All {
      tests = List.copyOf(tests);
    }
  }

  /** {@code OR}. */
  record Any(List<Criterion> tests) implements Criterion {
    public Any {
      tests = List.copyOf(tests);
    }
  }

  /** {@code NOT}. */
  record Not(Criterion test) implements Criterion {}
}
