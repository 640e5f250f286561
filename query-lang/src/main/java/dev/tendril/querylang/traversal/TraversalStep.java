package dev.tendril.querylang.traversal;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.EdgeFilter;
import dev.tendril.querylang.cypher.CypherExpressionParser;
import dev.tendril.querylang.cypher.NamedExpression;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns one table into the next. */
public sealed interface TraversalStep {
  /** The steps as a query spells them. */
  List<String> NAMES =
      List.of(
          "Out",
          "In",
          "Both",
          "And",
          "Or",
          "Not",
          "Has",
          "HasNot",
          "Where",
          "Select",
          "OrderBy",
          "Skip",
          "Limit",
          "Unique",
          "Count",
          "GroupCount",
          "Sum",
          "Min",
          "Max",
          "Mean",
          "Write",
          "As",
          "Back",
          "Path",
          "Compute",
          "Aggregate");

  Position at();

  /**
   * {@code Out}, {@code In} and {@code Both}, along the edges that pass the filter, if any.
   *
   * @param edge the new column, if any, for the edge followed
   */
  record Follow(
      Way way, PathExpression path, @Nullable EdgeFilter filter, @Nullable Column edge, Position at)
      implements TraversalStep {
    public Follow(Way way, PathExpression path, @Nullable EdgeFilter filter, Position at) {
      this(way, path, filter, null, at);
    }
  }

  /** {@code As}. */
  record As(Column column, Position at) implements TraversalStep {}

  /** {@code Back}. */
  record Back(Column column, Position at) implements TraversalStep {}

  /** {@code Path}. */
  record Path(Position at) implements TraversalStep {}

  /**
   * {@code Compute}.
   *
   * @param parameters values for this step alone, beside those of the query
   */
  record Compute(List<NamedExpression> columns, Map<String, ?> parameters, Position at)
      implements TraversalStep {
    /** Reads {@code expression AS name, ...}. */
    public static Compute of(CypherExpressionParser text, Map<String, ?> parameters, Position at) {
      List<NamedExpression> columns = text.columns();
      text.expectEnd();
      return new Compute(columns, parameters, at);
    }
  }

  /** {@code Aggregate}. */
  record Group(
      List<NamedExpression> aggregates,
      List<NamedExpression> keys,
      Map<String, ?> parameters,
      Position at)
      implements TraversalStep {
    /** Reads {@code aggregate AS name, ... BY key AS name, ...}. */
    public static Group of(CypherExpressionParser text, Map<String, ?> parameters, Position at) {
      List<NamedExpression> aggregates = text.columns();
      List<NamedExpression> keys = text.accept("BY") ? text.columns() : List.of();
      text.expectEnd();
      return new Group(aggregates, keys, parameters, at);
    }
  }

  /** {@code And}. */
  record And(TraversalQuery other, Position at) implements TraversalStep {}

  /** {@code Or}. */
  record Or(TraversalQuery other, Position at) implements TraversalStep {}

  /** {@code Not}: a difference. */
  record Not(TraversalQuery other, Position at) implements TraversalStep {}

  /**
   * {@code Has} and {@code HasNot}.
   *
   * @param target an {@link Operand}, a {@link TraversalQuery}, or null for anything at all
   */
  record Has(
      boolean negated,
      PathExpression path,
      ComparisonOperator relation,
      @Nullable Value target,
      Position at)
      implements TraversalStep {}

  /** {@code Unique}. */
  record Unique(Position at) implements TraversalStep {}

  /** {@code Where}. */
  record Where(Criterion test, Position at) implements TraversalStep {}

  /** One column of a {@code Select}, read from another column if it has an owner. */
  record Select(@Nullable Column owner, PathExpression path, String name, Position at)
      implements TraversalStep {}

  /** {@code OrderBy}. */
  record OrderBy(List<Key> keys, Position at) implements TraversalStep {
    public OrderBy {
      keys = List.copyOf(keys);
    }
  }

  /** {@code Skip}. */
  record Skip(Operand count, Position at) implements TraversalStep {}

  /** {@code Limit}. */
  record Limit(Operand count, Position at) implements TraversalStep {}

  /** {@code Count}. */
  record Count(Position at) implements TraversalStep {}

  /** {@code GroupCount}. */
  record GroupCount(Column column, Position at) implements TraversalStep {}

  /** {@code Sum}, {@code Min}, {@code Max} and {@code Mean}. */
  record Aggregate(Statistic statistic, Column column, Position at) implements TraversalStep {}

  /** {@code Write}. */
  record Write(Column column, Operand property, Position at) implements TraversalStep {}

  /** Which way a step follows edges. */
  enum Way {
    OUT,
    IN,
    BOTH
  }

  /** What an {@link Aggregate} computes. */
  enum Statistic {
    SUM,
    MIN,
    MAX,
    MEAN
  }

  /** A mention of a column. */
  record Column(String name, Position at) {}

  /** A column to sort by. */
  record Key(Column column, boolean descending) {}
}
