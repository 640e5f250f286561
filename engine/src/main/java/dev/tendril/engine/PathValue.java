package dev.tendril.engine;

import dev.tendril.storage.Term;
import java.util.List;

/**
 * A path in a result's cell.
 *
 * @param terms the nodes along it, from its start; a step along a property leads to a literal
 * @param edges one for each step between two nodes, as written, whichever way the path took it
 */
public record PathValue(List<Term> terms, List<EdgeValue> edges) {
  /** Counts its steps. */
  public int length() {
    return terms.size() - 1;
  }
}
