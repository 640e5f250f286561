package dev.tendril.querylang;

import dev.tendril.querylang.cypher.ExpressionParser;
import dev.tendril.querylang.cypher.NamedExpression;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns one table into the next. */
public sealed interface Step {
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
      implements Step {
    public Follow(Way way, PathExpression path, @Nullable EdgeFilter filter, Position at) {
      this(way, path, filter, null, at);
    }
  }

  /** {@code As}. */
  record As(Column column, Position at) implements Step {}

  /** {@code Back}. */
  record Back(Column column, Position at) implements Step {}

  /** {@code Path}. */
  record Path(Position at) implements Step {}

  /**
   * {@code Compute}.
   *
   * @param parameters values for this step alone, beside those of the query
   */
  record Compute(List<NamedExpression> columns, Map<String, ?> parameters, Position at)
      implements Step {
    /** Reads {@code expression AS name, ...}. */
    public static Compute of(ExpressionParser text, Map<String, ?> parameters, Position at) {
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
      implements Step {
    /** Reads {@code aggregate AS name, ... BY key AS name, ...}. */
    public static Group of(ExpressionParser text, Map<String, ?> parameters, Position at) {
      List<NamedExpression> aggregates = text.columns();
      List<NamedExpression> keys = text.accept("BY") ? text.columns() : List.of();
      text.expectEnd();
      return new Group(aggregates, keys, parameters, at);
    }
  }

  /** {@code And}. */
  record And(Pipeline other, Position at) implements Step {}

  /** {@code Or}. */
  record Or(Pipeline other, Position at) implements Step {}

  /** {@code Not}: a difference. */
  record Not(Pipeline other, Position at) implements Step {}

  /**
   * {@code Has} and {@code HasNot}.
   *
   * @param target an {@link Operand}, a {@link Pipeline}, or null for anything at all
   */
  record Has(
      boolean negated, PathExpression path, Relation relation, @Nullable Value target, Position at)
      implements Step {}

  /** {@code Unique}. */
  record Unique(Position at) implements Step {}

  /** {@code Where}. */
  record Where(Criterion test, Position at) implements Step {}

  /** One column of a {@code Select}, read from another column if it has an owner. */
  record Select(@Nullable Column owner, PathExpression path, String name, Position at)
      implements Step {}

  /** {@code OrderBy}. */
  record OrderBy(List<Key> keys, Position at) implements Step {
    public OrderBy {
      keys = List.copyOf(keys);
    }
  }

  /** {@code Skip}. */
  record Skip(Operand count, Position at) implements Step {}

  /** {@code Limit}. */
  record Limit(Operand count, Position at) implements Step {}

  /** {@code Count}. */
  record Count(Position at) implements Step {}

  /** {@code GroupCount}. */
  record GroupCount(Column column, Position at) implements Step {}

  /** {@code Sum}, {@code Min}, {@code Max} and {@code Mean}. */
  record Aggregate(Statistic statistic, Column column, Position at) implements Step {}

  /** {@code Write}. */
  record Write(Column column, Operand property, Position at) implements Step {}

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

  /** A test from the host program. Text cannot express one, and only its back end can run it. */
  interface EdgeFilter {}

  /** A mention of a column. */
  record Column(String name, Position at) {}

  /** A column to sort by. */
  record Key(Column column, boolean descending) {}
}
