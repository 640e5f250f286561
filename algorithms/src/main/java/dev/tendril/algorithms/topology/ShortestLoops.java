package dev.tendril.algorithms.topology;

import dev.tendril.algorithms.Execution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Finds a shortest basis of the first homology. Such a basis can be chosen greedily among the loops
 * that one edge closes in a breadth-first tree (Horton, 1987). Rounds double the length allowed,
 * and search only from edges whose class the shorter loops do not account for.
 */
final class ShortestLoops {
  private record Loop(int root, int edge, int depth) {}

  private final Layer edges;
  private final Layer.Cofaces edgesAt;
  private final Execution execution;
  private final int[][] classes;
  private final int[][] classOfPath;
  private final int[] depths;
  private final int[] edgeUp;
  private final IntArrayList reached = new IntArrayList();
  private long offered;

  private ShortestLoops(SimplicialComplex complex, Reduction triangles, Execution execution) {
    this.edges = complex.layer(1);
    this.edgesAt = complex.cofaces(0);
    this.execution = execution;
    classes = IntStream.range(0, edges.size()).mapToObj(triangles::classOf).toArray(int[][]::new);
    classOfPath = new int[complex.count(0)][];
    depths = new int[complex.count(0)];
    edgeUp = new int[complex.count(0)];
    Arrays.fill(depths, -1);
  }

  /** Returns each loop's edges, shortest loop first. */
  static List<int[]> of(SimplicialComplex complex, Reduction triangles, Execution execution) {
    ShortestLoops search = new ShortestLoops(complex, triangles, execution);
    List<int[]> loops = new ArrayList<>();
    for (int depth = 1; !search.roots().isEmpty(); depth *= 2) {
      search.round(depth).forEach(loop -> loops.add(search.edgesOf(loop)));
    }
    return loops;
  }

  /** Every loop that is still needed passes one of these. */
  private BitSet roots() {
    BitSet roots = new BitSet();
    for (int edge = 0; edge < classes.length; edge++) {
      if (classes[edge].length > 0 && !roots.get(edges.faces[2 * edge + 1])) {
        roots.set(edges.faces[2 * edge]);
      }
    }
    return roots;
  }

  /** Settles all loops of up to {@code 2 * depth + 1} edges. */
  private List<Loop> round(int depth) {
    LightestBasis<Loop> basis = new LightestBasis<>();
    for (int root : roots().stream().toArray()) {
      grow(root, depth);
      for (int vertex : reached.toIntArray()) {
        for (int at = edgesAt.starts[vertex]; at < edgesAt.starts[vertex + 1]; at++) {
          int edge = edgesAt.simplices[at];
          int other = otherEnd(edge, vertex);
          if (vertex < other && depths[other] >= 0) {
            int[] sum = Z2.add(Z2.add(classOfPath[vertex], classes[edge]), classOfPath[other]);
            if (sum.length > 0) {
              long length = depths[vertex] + depths[other] + 1L;
              basis.offer(sum, (length << 38) + offered++, new Loop(root, edge, depth));
            }
          }
        }
      }
    }
    Arrays.setAll(classes, edge -> basis.remainder(classes[edge]));
    return basis.items();
  }

  private void grow(int root, int depth) {
    execution.monitor().checkCancelled();
    reached.forEach((int vertex) -> depths[vertex] = -1);
    reached.clear();
    reached.add(root);
    depths[root] = 0;
    classOfPath[root] = Z2.ZERO;
    for (int next = 0; next < reached.size() && depths[reached.getInt(next)] < depth; next++) {
      int vertex = reached.getInt(next);
      for (int at = edgesAt.starts[vertex]; at < edgesAt.starts[vertex + 1]; at++) {
        int edge = edgesAt.simplices[at];
        int other = otherEnd(edge, vertex);
        if (depths[other] < 0) {
          depths[other] = depths[vertex] + 1;
          edgeUp[other] = edge;
          classOfPath[other] = Z2.add(classOfPath[vertex], classes[edge]);
          reached.add(other);
        }
      }
    }
  }

  private int[] edgesOf(Loop loop) {
    grow(loop.root(), loop.depth());
    Set<Integer> members = new TreeSet<>(Set.of(loop.edge()));
    for (int end = 0; end < 2; end++) {
      for (int vertex = edges.faces[2 * loop.edge() + end];
          vertex != loop.root();
          vertex = otherEnd(edgeUp[vertex], vertex)) {
        Z2.toggle(members, edgeUp[vertex]);
      }
    }
    return members.stream().mapToInt(Integer::intValue).toArray();
  }

  private int otherEnd(int edge, int vertex) {
    return edges.faces[2 * edge] + edges.faces[2 * edge + 1] - vertex;
  }
}
