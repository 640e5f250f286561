package dev.tendril.querylang.algebra;

import dev.tendril.querylang.Position;
import java.util.List;

/**
 * What a {@link Routine} does for one row. It may bind more variables, and yield the row any number
 * of times. Its expressions see all the changes so far, and hold no {@link Expr.Exists}.
 */
public sealed interface Effect {
  /** Each effect in turn, on the rows that the one before yields. */
  record Series(List<Effect> parts) implements Effect {}

  /** Adds a blank node with some labels and a map of properties. */
  record AddNode(Var node, List<String> labels, Expr properties, Position at) implements Effect {}

  record AddEdge(Var edge, Var source, Constant type, Var target, Expr properties, Position at)
      implements Effect {}

  /**
   * Yields a row for each match, or if there is none, adds what the pattern says.
   *
   * @param search yields the matches of one row
   * @param additions the {@link AddNode}s and {@link AddEdge}s
   * @param direct whether the pattern is just its one addition, so that no search need be planned
   * @param eitherWay whether a direct edge may also be found the other way round
   */
  record Merge(
      Routine search,
      List<Effect> additions,
      boolean direct,
      boolean eitherWay,
      Effect onCreate,
      Effect onMatch,
      Position at)
      implements Effect {}

  /** Sets one property of a node or an edge. No value removes it. */
  record SetProperty(Expr owner, Expr key, Expr value, Position at) implements Effect {}

  /** Sets the properties that a map, a node or an edge has. */
  record SetProperties(Expr owner, Expr values, boolean keepsOthers, Position at)
      implements Effect {}

  record SetLabels(Expr node, List<String> labels, boolean present, Position at)
      implements Effect {}

  /** Removes a node, an edge or all of a path. */
  record Remove(Expr target, boolean withEdges, Position at) implements Effect {}

  /** Has an effect for each member of a list, and yields the row once. */
  record ForEach(Var member, Expr list, Effect body, Position at) implements Effect {}

  /**
   * Runs each routine from the row, and yields the row with each of their results.
   *
   * @param columns what their columns are bound to; with none, the row is yielded once
   * @param optional whether the row is yielded even if there is no result
   */
  record Apply(List<Routine> routines, List<Var> columns, boolean distinct, boolean optional)
      implements Effect {}

  /** Yields the row with each record of a file: a list, or with headers a map. */
  record LoadTable(Var target, Expr url, boolean headers, char separator, Position at)
      implements Effect {}

  /** Runs a procedure that writes. */
  record Perform(Plan.Invoke call) implements Effect {}

  /** Demands that no two nodes of a label agree in all of some properties. */
  record AddConstraint(String name, String label, List<String> keys, boolean ifAbsent, Position at)
      implements Effect {}

  record DropConstraint(String name, boolean ifPresent, Position at) implements Effect {}
}
