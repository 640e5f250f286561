package dev.tendril.querylang.cypher;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Nodes and the links between them, as written. There is one more node than there are links. */
public record PathPattern(
    @Nullable String name,
    List<Vertex> nodes,
    List<Hop> links,
    Plan.Trails.Wanted wanted,
    Position at) {
  /**
   * What stands in one pair of brackets.
   *
   * @param names the labels that a node must all have, or the types of which an edge must have one
   * @param test a label expression that is more than that, on {@link CypherForms#SUBJECT}
   * @param properties a map or a parameter
   */
  public record Vertex(
      @Nullable String name,
      List<String> names,
      @Nullable Expr test,
      @Nullable Expr properties,
      @Nullable Expr where,
      Position at) {}

  /** One edge, or if it repeats, between a least and a greatest number of them. */
  public record Hop(Vertex inside, RoutePattern.Way way, boolean repeats, long min, long max) {}
}
