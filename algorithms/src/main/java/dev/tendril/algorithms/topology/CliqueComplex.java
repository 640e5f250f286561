package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.storage.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Lists a graph's cliques by size, each by adding a higher vertex to a smaller one. */
final class CliqueComplex {
  private static final int CLIQUES_BETWEEN_CHECKS = 1 << 8;

  private CliqueComplex() {}

  static SimplicialComplex of(Adjacency graph, int maxDimension, Execution execution) {
    Checks.atLeast(0, maxDimension, "The dimension");
    Memory.require(execution, "The clique complex", graph, 32, 8);
    int[][] neighbors = SimpleRows.copy(graph, Direction.BOTH, execution);
    ComplexBuilder complex = new ComplexBuilder();
    graph.nodes().stream().forEach(complex.layer(0)::add);
    double bytes = 0;
    for (int width = 1; width <= maxDimension && !complex.layer(width - 1).isEmpty(); width++) {
      IntArrayList smaller = complex.layer(width - 1);
      IntArrayList larger = complex.layer(width);
      for (int clique = 0; clique < smaller.size() / width; clique++) {
        if (clique % CLIQUES_BETWEEN_CHECKS == 0) {
          execution.monitor().checkCancelled();
          // Building lists every face of every clique, which takes far more than the cliques do.
          Memory.require(execution, "The clique complex", bytes + 12.0 * width * larger.size());
        }
        extend(smaller.elements(), clique * width, width, neighbors, larger);
      }
      bytes += 8.0 * larger.size();
    }
    return complex.build(execution);
  }

  private static void extend(
      int[] cliques, int start, int width, int[][] neighbors, IntArrayList into) {
    int[] fewest = neighbors[cliques[start]];
    for (int i = 1; i < width; i++) {
      int[] row = neighbors[cliques[start + i]];
      fewest = row.length < fewest.length ? row : fewest;
    }
    for (int at = fewest.length - 1; at >= 0 && fewest[at] > cliques[start + width - 1]; at--) {
      int joined = 0;
      while (joined < width
          && Arrays.binarySearch(neighbors[cliques[start + joined]], fewest[at]) >= 0) {
        joined++;
      }
      if (joined == width) {
        into.addElements(into.size(), cliques, start, width);
        into.add(fewest[at]);
      }
    }
  }
}
