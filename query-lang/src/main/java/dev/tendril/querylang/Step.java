package dev.tendril.querylang;

import java.util.List;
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
          "Write");

  Position at();

  /** {@code Out}, {@code In} and {@code Both}, along the edges that pass the filter, if any. */
  record Follow(Way way, PathExpression path, @Nullable EdgeFilter filter, Position at)
      implements Step {}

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

  /** One column of a {@code Select}. */
  record Select(PathExpression path, String name, Position at) implements Step {}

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
