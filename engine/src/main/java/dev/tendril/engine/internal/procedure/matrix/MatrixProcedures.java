package dev.tendril.engine.internal.procedure.matrix;

import dev.tendril.algorithms.matrix.Matrices;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.matrix.NodeMatrix;
import dev.tendril.algorithms.matrix.SparseMatrix;
import dev.tendril.algorithms.matrix.Summary;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Caller;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.procedure.input.MatrixArguments;
import dev.tendril.engine.internal.procedure.input.MatrixArguments.Range;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.procedure.search.VectorProcedures;
import dev.tendril.engine.internal.stored.StoredMatrices;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.storage.internal.ObjectNamespace;
import dev.tendril.storage.internal.layout.MatrixLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** The procedures that make, combine and store matrices. */
public final class MatrixProcedures {
  public static final String INTRODUCTION =
      "A matrix is a stored matrix's name or a literal: `[[1, 2], [3, 4]]`, or `[1, 2]` for one"
          + " column. A result is yielded entry by entry, counting from 0 and without the zeros of a"
          + " sparse one. With `into` it is stored instead, and the one row has the columns `name`,"
          + " `rows` and `columns`. [matrices.md](matrices.md) has examples.";

  private static final Parameter<NodeMatrix> A = MatrixArguments.matrix("a", "a matrix");
  private static final Parameter<NodeMatrix> B = MatrixArguments.matrix("b", "another");
  private static final Parameter<String> NAME = Parameter.objectName("a", "a stored matrix");
  private static final Parameter<String> INTO =
      Parameter.objectName("into", "stores the result, in place of any of that name").optional();
  private static final Parameter<Double> BY =
      Parameter.number("by", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, "the factor");
  private static final Parameter<Range> ROWS = MatrixArguments.range("rows");
  private static final Parameter<Range> COLUMNS = MatrixArguments.range("columns");

  private static final Field ROW_COUNT = Field.integer("rows");
  private static final Field COLUMN_COUNT = Field.integer("columns");

  private static final Procedure FEATURES =
      computing(
          "features",
          "A dense matrix with a row for each node, in node order.",
          MatrixProcedures::features,
          Features.NODES,
          Features.FEATURES);

  public static final List<Procedure> ALL =
      List.of(
          Subgraph.runs(
              declare(
                  "adjacency",
                  "The sparse adjacency matrix, in node order. Parallel edges add up."),
              graph ->
                  result(
                      graph.call(),
                      NodeMatrix.adjacency(graph.directed(), graph.call().execution()))),
          Subgraph.runs(
              declare("laplacian", "The sparse D − A, where D holds the sums of A's rows."),
              graph ->
                  result(
                      graph.call(),
                      NodeMatrix.laplacian(graph.directed(), graph.call().execution()))),
          FEATURES,
          computing("get", "A matrix as it is.", call -> call.get(A), A),
          onEntries("add", "The sum, which is sparse if both are.", Matrices::add),
          onEntries("subtract", "The difference, which is sparse if both are.", Matrices::subtract),
          computing(
              "multiply",
              "The matrix product, which is sparse if both are.",
              call -> {
                warnUnlessAligned(call, call.get(A).columnNodes(), call.get(B).rowNodes());
                return call.get(A).multiply(call.get(B), call.execution());
              },
              A,
              B),
          onEntries(
              "multiplyElements",
              "The product entry by entry, which is sparse if either is.",
              Matrices::multiplyElements),
          onEntries(
              "divideElements",
              "The quotient entry by entry. If `a` is sparse, so is the result, and its zeros stay.",
              Matrices::divideElements),
          byRows("augment", "Two matrices side by side; sparse if either is.", NodeMatrix::augment),
          computing(
              "stack",
              "One matrix above another; sparse if either is.",
              call -> call.get(A).stack(call.get(B)),
              A,
              B),
          computing(
              "scale",
              "A multiple.",
              call -> call.get(A).with(Matrices.scale(call.get(A).matrix(), call.get(BY))),
              A,
              BY),
          computing("transpose", "Rows and columns exchanged.", call -> call.get(A).transpose(), A),
          computing("slice", "Some rows and columns.", MatrixProcedures::slice, A, ROWS, COLUMNS),
          byRows(
              "solve",
              "The X of A·X = B: exact if A is square, by least squares if tall, of least norm if wide.",
              NodeMatrix::solve),
          Procedure.named(
                  "matrix.summary",
                  "One row of figures. `norm1` is the largest absolute column sum, `normInf` that of a row.")
              .takes(A)
              .yields(
                  ROW_COUNT,
                  COLUMN_COUNT,
                  Field.integer("nonZeros"),
                  Field.real("min"),
                  Field.real("max"),
                  Field.real("sum"),
                  Field.real("norm1"),
                  Field.real("frobenius"),
                  Field.real("normInf"))
              .runs(call -> summary(call.get(A).matrix())),
          Procedure.named(
                  "matrix.list", "The stored matrices. `kind` is float32, float64 or sparse.")
              .yields(Field.value("name"), ROW_COUNT, COLUMN_COUNT, Field.value("kind"))
              .runs(MatrixProcedures::list),
          Procedure.dropping("matrix.drop", ObjectNamespace.MATRICES, NAME),
          VectorProcedures.WRITE,
          VectorProcedures.NEAREST);

  private MatrixProcedures() {}

  /** Returns what a call of {@code matrix.features} computes. */
  public static NodeMatrix features(TraversalSource.Call written, Scope scope, Caller caller) {
    return features(new Call(FEATURES, written, scope, caller));
  }

  private static NodeMatrix features(Call call) {
    int[] nodes = Features.inNodeOrder(call.get(Features.NODES));
    return NodeMatrix.of(call.get(Features.FEATURES).exact(nodes), nodes, new int[0]);
  }

  private static Procedure.Builder declare(String name, String help, Parameter<?>... parameters) {
    return Procedure.named("matrix." + name, help)
        .takes(parameters)
        .takes(INTO)
        .writesWith(INTO)
        .yields(Field.integer("row"), Field.integer("column"), Field.real("value"))
        .yieldsWhen(
            call -> call.find(INTO).isPresent(), Field.value("name"), ROW_COUNT, COLUMN_COUNT);
  }

  private static Procedure computing(
      String name, String help, Function<Call, NodeMatrix> body, Parameter<?>... parameters) {
    return declare(name, help, parameters).runs(call -> result(call, body.apply(call)));
  }

  private static Procedure onEntries(String name, String help, BinaryOperator<Matrix> operation) {
    return byRows(name, help, (a, b) -> a.combine(b, operation));
  }

  private static Procedure byRows(String name, String help, BinaryOperator<NodeMatrix> operation) {
    return computing(
        name,
        help,
        call -> {
          warnUnlessAligned(call, call.get(A).rowNodes(), call.get(B).rowNodes());
          return operation.apply(call.get(A), call.get(B));
        },
        A,
        B);
  }

  private static void warnUnlessAligned(Call call, int[] some, int[] others) {
    if (some.length == others.length && !Arrays.equals(some, others)) {
      call.warn("The two matrices stand for different nodes, and are combined by position.");
    }
  }

  private static NodeMatrix slice(Call call) {
    NodeMatrix a = call.get(A);
    Range rows = call.find(ROWS).orElse(new Range(0, a.matrix().rows()));
    Range columns = call.find(COLUMNS).orElse(new Range(0, a.matrix().columns()));
    return a.slice(rows.from(), rows.to(), columns.from(), columns.to());
  }

  private static Output result(Call call, NodeMatrix result) {
    Matrix matrix = result.matrix();
    String name = call.find(INTO).orElse(null);
    if (name == null) {
      return entries(matrix);
    }
    ObjectNamespace.MATRICES.put(
        call.edit(), name, StoredMatrices.toBytes(result, call.execution()));
    return Output.of(row -> row.text(name).integer(matrix.rows()).integer(matrix.columns()));
  }

  private static Output entries(Matrix matrix) {
    if (matrix instanceof SparseMatrix) {
      Matrix byRows = matrix.toCsr();
      return Output.indexed(
          matrix.rows(),
          (row, rows) ->
              byRows
                  .row(row)
                  .forEachNonZero(
                      (zero, column, value) -> rows.integer(row).integer(column).real(value)));
    }
    return Output.indexed(
        matrix.rows(),
        (row, rows) -> {
          for (int column = 0; column < matrix.columns(); column++) {
            // Adding zero turns -0.0 into 0.0.
            rows.integer(row).integer(column).real(matrix.get(row, column) + 0.0);
          }
        });
  }

  private static Output summary(Matrix matrix) {
    Summary figures = Summary.of(matrix);
    return Output.of(
        row ->
            row.integer(matrix.rows())
                .integer(matrix.columns())
                .integer(figures.nonZeros())
                .real(figures.min())
                .real(figures.max())
                .real(figures.sum())
                .real(figures.norm1())
                .real(figures.frobenius())
                .real(figures.normInf()));
  }

  private static Output list(Call call) {
    return Output.each(
        ObjectNamespace.MATRICES.names(call.snapshot()).iterator(),
        (name, row) -> {
          MatrixLayout layout = MatrixLayout.of(call.stored(ObjectNamespace.MATRICES, name));
          row.text(name)
              .integer(layout.rows())
              .integer(layout.columns())
              .text(layout.form().name().toLowerCase(Locale.ROOT));
        });
  }
}
