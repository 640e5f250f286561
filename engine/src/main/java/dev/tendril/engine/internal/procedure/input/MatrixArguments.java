package dev.tendril.engine.internal.procedure.input;

import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.matrix.NodeMatrix;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.stored.StoredMatrices;
import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.ObjectNamespace;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads the arguments that are matrices, vectors and ranges. */
public final class MatrixArguments {
  /** From one row or column up to another, which is left out. */
  public record Range(int from, int to) {}

  private static final String MATRIX = "a stored matrix's name, or rows as in [[1, 2], [3, 4]]";

  private MatrixArguments() {}

  public static Parameter<NodeMatrix> matrix(String name, String help) {
    return Parameter.of(name, "matrix", help, MatrixArguments::matrix);
  }

  private static Supplier<NodeMatrix> matrix(Argument argument) {
    Call call = argument.call();
    if (argument.isList() || vectorIn(argument).isPresent()) {
      NodeMatrix literal = NodeMatrix.of(literal(argument));
      return () -> literal;
    }
    String name = Operands.plainText(argument.operand(MATRIX));
    if (name == null) {
      throw argument.expected(MATRIX);
    }
    return () -> StoredMatrices.read(call.stored(ObjectNamespace.MATRICES, name), call.execution());
  }

  /** A flat list is one column. */
  private static Matrix literal(Argument argument) {
    if (!argument.isList()) {
      return DoubleMatrix.vector(vector(argument));
    }
    List<Argument> items = argument.items();
    if (items.stream().noneMatch(row -> row.isList() || vectorIn(row).isPresent())) {
      return items.isEmpty() ? DoubleMatrix.zeros(0, 0) : DoubleMatrix.vector(vector(argument));
    }
    double[][] rows = items.stream().map(MatrixArguments::vector).toArray(double[][]::new);
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != rows[0].length) {
        throw items
            .get(row)
            .expected(
                "rows of one length, but row 0 has %d entries and row %d has %d"
                    .formatted(rows[0].length, row, rows[row].length));
      }
    }
    return DoubleMatrix.of(rows);
  }

  /** Reads a list of numbers, or a vector that a parameter or a string holds. */
  public static double[] vector(Argument argument) {
    float[] vector = vectorIn(argument).orElse(null);
    return vector != null
        ? IntStream.range(0, vector.length).mapToDouble(i -> vector[i]).toArray()
        : argument.items().stream()
            .mapToDouble(item -> item.number(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
            .toArray();
  }

  public static Optional<float[]> vectorIn(Argument argument) {
    if (argument.isList()) {
      return Optional.empty();
    }
    Literal literal =
        argument
            .call()
            .scope()
            .operands()
            .literal(argument.operand("a name, or numbers in square brackets"));
    return literal == null ? Optional.empty() : literal.vector();
  }

  public static Parameter<Range> range(String name) {
    return Parameter.plain(
            name,
            "[from, to]",
            "from 0, and `to` is left out; without it, all",
            argument -> {
              if (!argument.isList() || argument.items().size() != 2) {
                throw argument.expected("two whole numbers, as in [0, 3]");
              }
              List<Argument> ends = argument.items();
              return new Range(
                  (int) ends.get(0).integer(0, Integer.MAX_VALUE),
                  (int) ends.get(1).integer(0, Integer.MAX_VALUE));
            })
        .optional();
  }
}
