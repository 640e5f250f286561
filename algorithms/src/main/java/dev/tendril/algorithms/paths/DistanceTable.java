package dev.tendril.algorithms.paths;

import dev.tendril.algorithms.Partition;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The distances between all pairs of nodes. */
public final class DistanceTable {
  private final Partition components;
  private final int[][] members;
  private final int[] columns;

  /** A row has a column only for the nodes of its own component. */
  private final double[][] rows;

  DistanceTable(Partition components, int nodeLimit) {
    this.components = components;
    members = Arrays.stream(components.sizes()).mapToObj(int[]::new).toArray(int[][]::new);
    columns = new int[nodeLimit];
    rows = new double[nodeLimit][];
    int[] filled = new int[components.count()];
    components
        .nodes()
        .forEach(
            node -> {
              int component = components.groupOf(node);
              columns[node] = filled[component]++;
              members[component][columns[node]] = node;
            });
  }

  void fillRow(int source, IntToDoubleFunction distance) {
    rows[source] =
        Arrays.stream(members[components.groupOf(source)]).mapToDouble(distance).toArray();
  }

  /** Returns all nodes, ascending. */
  public IntStream nodes() {
    return components.nodes();
  }

  /** Returns, ascending, the nodes that a source reaches, itself among them. */
  public IntStream targets(int source) {
    int component = components.groupOf(source);
    return component < 0
        ? IntStream.empty()
        : Arrays.stream(members[component])
            .filter(target -> Double.isFinite(distance(source, target)));
  }

  /** Returns the distance from one node to another, which is infinite if there is no path. */
  public double distance(int source, int target) {
    int component = components.groupOf(source);
    return component >= 0 && component == components.groupOf(target)
        ? rows[source][columns[target]]
        : Double.POSITIVE_INFINITY;
  }
}
