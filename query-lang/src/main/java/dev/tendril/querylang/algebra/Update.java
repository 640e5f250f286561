package dev.tendril.querylang.algebra;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One change of a store. Each in a series sees what the earlier ones did. */
public sealed interface Update {
  /**
   * Computes all of a plan's rows, removes the statements that they make of one template, and then
   * adds those of the other. A blank node to insert stands for a new one in each row.
   *
   * @param unnamed where a statement without a graph is removed from
   */
  record Modify(Plan where, List<Quad> delete, List<Quad> insert, Graphs unnamed)
      implements Update {}

  /** Removes all the statements of some graphs. */
  record Clear(Graphs graphs) implements Update {}

  /** Fails if a graph holds statements, unless it is silent. Empty graphs are not recorded. */
  record Create(Constant graph, boolean silent) implements Update {}

  /** Adds the statements of a document. */
  record Load(String url, @Nullable Constant graph, boolean silent) implements Update {}

  /** A statement whose terms may be variables. */
  record Quad(Expr subject, Expr predicate, Expr object, @Nullable Expr graph) {}
}
