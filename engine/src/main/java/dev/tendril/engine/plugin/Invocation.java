package dev.tendril.engine.plugin;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.TendrilException;
import java.util.List;

/**
 * One call of a {@link UserProcedure}: its checked arguments, and the snapshot that the query
 * reads. It belongs to the query's thread, and ends with the query. Asking for an argument that is
 * absent, or of another type, throws {@link IllegalArgumentException}.
 *
 * <p>Only Tendril implements this interface, and later releases may add methods.
 */
public interface Invocation {
  /** Tells whether an argument was given or has a default. */
  boolean has(String argument);

  /** Returns a node's id. If the node is unknown, the call yields a warning and is never run. */
  int node(String argument);

  /** Returns the distinct ids of some nodes. */
  int[] nodes(String argument);

  long integer(String argument);

  double number(String argument);

  boolean flag(String argument);

  String text(String argument);

  /** Returns the values that a node has for the property that an argument names. */
  List<Literal> values(int node, String argument);

  /**
   * Returns what the arguments of {@link Signature#withSubgraph} choose, or else the whole graph.
   */
  Adjacency graph();

  /** Returns the node that has an id. */
  Node nodeAt(int id);

  /**
   * Returns the query's threads and memory budget, to run algorithms with. Its monitor throws once
   * the query is cancelled or timed out, so a long loop of your own should check it.
   */
  Execution execution();

  /** Gives the user a warning beside the result. */
  void warn(String warning);

  /** Returns an exception to throw for bad input, which points at the call in the query's text. */
  TendrilException error(String reason);
}
