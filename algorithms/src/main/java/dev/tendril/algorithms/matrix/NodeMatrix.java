package dev.tendril.algorithms.matrix;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.storage.Neighbors;
import java.util.Arrays;
import java.util.function.BinaryOperator;

/**
 * A matrix whose rows and columns remember the nodes they stand for. Its operations are those of
 * {@link Matrices}, and carry the nodes along: a product has the rows of its first factor and the
 * columns of its second.
 */
public final class NodeMatrix {
  private static final int[] UNKNOWN = {};

  private final Matrix matrix;
  private final int[] rowNodes;
  private final int[] columnNodes;

  private NodeMatrix(Matrix matrix, int[] rowNodes, int[] columnNodes) {
    this.matrix = matrix;
    this.rowNodes = rowNodes;
    this.columnNodes = columnNodes;
  }

  /** Returns a matrix that stands for no nodes. */
  public static NodeMatrix of(Matrix matrix) {
    return new NodeMatrix(matrix, UNKNOWN, UNKNOWN);
  }

  /** Takes an id or {@link Adjacency#NONE} for each row and column. An array may also be empty. */
  public static NodeMatrix of(Matrix matrix, int[] rowNodes, int[] columnNodes) {
    if ((rowNodes.length != 0 && rowNodes.length != matrix.rows())
        || (columnNodes.length != 0 && columnNodes.length != matrix.columns())) {
      throw new ShapeException(
          "A %s matrix cannot stand for %dx%d nodes."
              .formatted(Shapes.of(matrix), rowNodes.length, columnNodes.length));
    }
    return new NodeMatrix(matrix, rowNodes.clone(), columnNodes.clone());
  }

  /** Returns a graph's sparse adjacency matrix, in node order. Parallel edges add their weights. */
  public static NodeMatrix adjacency(Adjacency graph, Execution execution) {
    return ofGraph(graph, false, execution);
  }

  /** Returns D − A, where the diagonal D holds the sums of A's rows. */
  public static NodeMatrix laplacian(Adjacency graph, Execution execution) {
    return ofGraph(graph, true, execution);
  }

  private static NodeMatrix ofGraph(Adjacency graph, boolean laplacian, Execution execution) {
    Memory.require(execution, "The graph's matrix", graph, laplacian ? 72 : 16, 56);
    int[] nodes = graph.nodes().stream().toArray();
    int[] indexOf = new int[graph.nodeLimit()];
    for (int index = 0; index < nodes.length; index++) {
      indexOf[nodes[index]] = index;
    }
    SparseBuilder entries = new SparseBuilder(nodes.length, nodes.length);
    Neighbors edges = graph.outgoing();
    for (int row = 0; row < nodes.length; row++) {
      if (row % 1024 == 0) {
        execution.monitor().checkCancelled();
      }
      double sum = 0;
      for (int i = 0, degree = edges.moveTo(nodes[row]); i < degree; i++) {
        // A loop adds as much to D as to A.
        if (!laplacian || edges.get(i) != nodes[row]) {
          double weight = edges.weight(i);
          entries.add(row, indexOf[edges.get(i)], laplacian ? -weight : weight);
          sum += weight;
        }
      }
      if (laplacian && sum != 0) {
        entries.add(row, row, sum);
      }
    }
    return new NodeMatrix(entries.toCsr(), nodes, nodes);
  }

  public Matrix matrix() {
    return matrix;
  }

  /** Returns the id of each row's node or {@link Adjacency#NONE}, or nothing if no row has one. */
  public int[] rowNodes() {
    return rowNodes.clone();
  }

  public int[] columnNodes() {
    return columnNodes.clone();
  }

  /** Returns another matrix of this shape, such as a multiple, for the same nodes. */
  public NodeMatrix with(Matrix other) {
    Shapes.requireSame("exchange", matrix, other);
    return new NodeMatrix(other, rowNodes, columnNodes);
  }

  /** Applies an operation on the entries, such as {@code Matrices::add}. */
  public NodeMatrix combine(NodeMatrix other, BinaryOperator<Matrix> operation) {
    return of(
        operation.apply(matrix, other.matrix),
        either(rowNodes, other.rowNodes),
        either(columnNodes, other.columnNodes));
  }

  public NodeMatrix multiply(NodeMatrix other, Execution execution) {
    return new NodeMatrix(
        Matrices.multiply(matrix, other.matrix, execution), rowNodes, other.columnNodes);
  }

  /** Returns the X for which this times X is the other. */
  public NodeMatrix solve(NodeMatrix other) {
    return of(Matrices.solve(matrix, other.matrix), columnNodes, other.columnNodes);
  }

  public NodeMatrix augment(NodeMatrix other) {
    return new NodeMatrix(
        Matrices.augment(matrix, other.matrix),
        either(rowNodes, other.rowNodes),
        joined(columnNodes, matrix.columns(), other.columnNodes, other.matrix.columns()));
  }

  public NodeMatrix stack(NodeMatrix other) {
    return new NodeMatrix(
        Matrices.stack(matrix, other.matrix),
        joined(rowNodes, matrix.rows(), other.rowNodes, other.matrix.rows()),
        either(columnNodes, other.columnNodes));
  }

  @SuppressWarnings("ArgumentSelectionDefectChecker") // Rows and columns change places.
  public NodeMatrix transpose() {
    return new NodeMatrix(matrix.transpose(), columnNodes, rowNodes);
  }

  public NodeMatrix slice(int fromRow, int toRow, int fromColumn, int toColumn) {
    return new NodeMatrix(
        matrix.slice(fromRow, toRow, fromColumn, toColumn),
        range(rowNodes, fromRow, toRow),
        range(columnNodes, fromColumn, toColumn));
  }

  private static int[] either(int[] first, int[] second) {
    return first.length > 0 ? first : second;
  }

  private static int[] range(int[] nodes, int from, int to) {
    return nodes.length == 0 ? nodes : Arrays.copyOfRange(nodes, from, to);
  }

  private static int[] joined(int[] first, int firstCount, int[] second, int secondCount) {
    if (first.length + second.length == 0) {
      return UNKNOWN;
    }
    int[] both = new int[firstCount + secondCount];
    Arrays.fill(both, Adjacency.NONE);
    System.arraycopy(first, 0, both, 0, first.length);
    System.arraycopy(second, 0, both, firstCount, second.length);
    return both;
  }

  @Override
  public String toString() {
    return matrix.toString();
  }
}
