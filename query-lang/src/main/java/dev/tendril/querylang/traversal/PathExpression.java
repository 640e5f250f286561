package dev.tendril.querylang.traversal;

import dev.tendril.querylang.Position;
import java.util.List;

/** Which edges to follow, and in what order. */
public sealed interface PathExpression extends Value {
  /** One predicate. */
  record Link(Operand predicate) implements PathExpression {
    @Override
    public Position at() {
      return predicate.at();
    }
  }

  /** Any node-to-node predicate but these, of which there may be none. */
  record AnyBut(List<Operand> predicates, Position at) implements PathExpression {
    public AnyBut {
      predicates = List.copyOf(predicates);
    }
  }

  /** {@code ^p}. */
  record Inverse(PathExpression path, Position at) implements PathExpression {}

  /** {@code p[dist < 400]}: the path, along only the edges whose properties pass. */
  record Filtered(PathExpression path, Criterion test, Position at) implements PathExpression {}

  /** {@code p/q}. */
  record Sequence(List<PathExpression> parts, Position at) implements PathExpression {
    public Sequence {
      parts = List.copyOf(parts);
    }
  }

  /** {@code p|q}. */
  record Choice(List<PathExpression> options, Position at) implements PathExpression {
    public Choice {
      options = List.copyOf(options);
    }
  }

  /** <code>p{min,max}</code>, and so also {@code p?}, {@code p*} and {@code p+}. */
  record Repeat(PathExpression path, long min, long max, Position at) implements PathExpression {
    /** The maximum of a repetition that has none. */
    public static final long UNBOUNDED = Long.MAX_VALUE;
  }
}
