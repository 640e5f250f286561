package dev.tendril.algorithms.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.storage.MemoryBudgetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every operation on every pairing of forms, against arrays of arrays. */
class MatricesTest {
  private final Random random = new Random(1);

  private double[][] numbers(int rows, int columns) {
    double[][] entries = new double[rows][columns];
    Arrays.stream(entries)
        .forEach(
            row -> Arrays.setAll(row, j -> random.nextInt(3) == 0 ? 0 : random.nextInt(9) - 4));
    return entries;
  }

  private static DoubleMatrix of(int rows, int columns, Entries entry) {
    DoubleMatrix matrix = DoubleMatrix.zeros(rows, columns);
    IntStream.range(0, rows * columns)
        .forEach(
            at -> matrix.set(at / columns, at % columns, entry.at(at / columns, at % columns)));
    return matrix;
  }

  private interface Entries {
    double at(int row, int column);
  }

  private static List<Matrix> forms(double[][] entries) {
    DoubleMatrix dense = DoubleMatrix.of(entries);
    int rows = dense.rows();
    int columns = dense.columns();
    DoubleMatrix framed = of(columns + 2, rows + 3, (i, j) -> 7);
    framed.slice(1, columns + 1, 2, rows + 2).set(dense.transpose());
    List<Matrix> forms =
        new ArrayList<>(List.of(dense, dense.toFloat(), dense.toCsr(), dense.toCsc()));
    for (Matrix whole : List.of(framed, framed.toFloat(), framed.toCsr())) {
      forms.add(
          whole.slice(1, columns + 2, 0, rows + 3).transpose().slice(2, rows + 2, 0, columns));
    }
    if (columns == 1) {
      forms.add(SparseVector.of(dense));
    }
    return forms;
  }

  private static void assertEntries(Matrix found, Matrix expected) {
    assertThat(found.toDense().toArray())
        .containsExactly(expected.toDense().toArray(), offset(1e-6));
    assertThat(List.of(found.rows(), found.columns()))
        .containsExactly(expected.rows(), expected.columns());
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "5,3,1", "1,4,6", "7,9,5", "3,1,4"})
  void multiply_everyPairing(int rows, int inner, int columns) {
    double[][] a = numbers(rows, inner);
    double[][] b = numbers(inner, columns);
    Matrix expected =
        of(
            rows,
            columns,
            (i, j) -> IntStream.range(0, inner).mapToDouble(k -> a[i][k] * b[k][j]).sum());
    for (Matrix x : forms(a)) {
      for (Matrix y : forms(b)) {
        Matrix product = Matrices.multiply(x, y);
        assertEntries(product, expected);
        assertThat(product instanceof SparseMatrix)
            .isEqualTo(x instanceof SparseMatrix && y instanceof SparseMatrix);
        for (Matrix into : forms(numbers(rows, columns))) {
          if (into instanceof DenseMatrix dense) {
            Matrices.multiply(x, y, dense, Execution.defaults());
            Matrices.addProduct(-3, x, y, dense, Execution.defaults());
            assertEntries(dense, Matrices.scale(expected, -2));
          }
        }
      }
    }
  }

  @Test
  void elementwise_everyPairing() {
    double[][] a = numbers(4, 5);
    double[][] b = numbers(4, 5);
    for (Matrix x : forms(a)) {
      for (Matrix y : forms(b)) {
        assertEntries(Matrices.add(x, y), of(4, 5, (i, j) -> a[i][j] + b[i][j]));
        assertEntries(Matrices.subtract(x, y), of(4, 5, (i, j) -> a[i][j] - b[i][j]));
        assertEntries(Matrices.multiplyElements(x, y), of(4, 5, (i, j) -> a[i][j] * b[i][j]));
        assertEntries(Matrices.stack(x, y), of(8, 5, (i, j) -> i < 4 ? a[i][j] : b[i - 4][j]));
        assertEntries(Matrices.augment(x, y), of(4, 10, (i, j) -> j < 5 ? a[i][j] : b[i][j - 5]));
        Matrix quotient = Matrices.divideElements(x, y);
        for (int at = 0; at < 20; at++) {
          double expected =
              x instanceof SparseMatrix && a[at / 5][at % 5] == 0
                  ? 0
                  : a[at / 5][at % 5] / b[at / 5][at % 5];
          double found = quotient.get(at / 5, at % 5);
          assertThat(Scalars.same(found, expected) || Scalars.withinAbsolute(found, expected, 1e-6))
              .isTrue();
        }
        assertThat(x.isEqualTo(y)).isFalse();
      }
      assertThat(forms(a)).allMatch(x::isEqualTo);
      assertThat(Summary.of(x)).isEqualTo(Summary.of(DoubleMatrix.of(a)));
      assertEntries(BooleanMatrix.patternOf(x), of(4, 5, (i, j) -> a[i][j] == 0 ? 0 : 1));
    }
  }

  @Test
  void destination_mayOverlapAnOperand() {
    DoubleMatrix a = DoubleMatrix.of(numbers(5, 5));
    Matrix square = Matrices.multiply(a, a.transpose());
    Matrices.multiply(a, a.transpose(), a, Execution.defaults());
    assertEntries(a, square);
    assertThat(a.isSymmetric()).isTrue();
    a.setRow(0, 1, 2, 3, 4, 5);
    Matrix sum = Matrices.add(a, a.transpose());
    Matrices.combine(a, a.transpose(), Double::sum, a);
    assertEntries(a, sum);
  }

  @Test
  void graph_isAMatrixInPlace_withParallelEdgesSummed() {
    Matrix matrix =
        GraphMatrix.of(
            Adjacency.builder(3).edge(0, 2, 1.5).edge(0, 1, 1).edge(0, 2, 2).edge(1, 1, 4).build());
    Matrix expected = DoubleMatrix.of(new double[][] {{0, 1, 3.5}, {0, 4, 0}, {0, 0, 0}});
    assertEntries(matrix, expected);
    assertThat(matrix.isUpperTriangular() && !matrix.isLowerTriangular()).isTrue();
    for (Matrix x : List.of(DoubleMatrix.vector(1, 2, 3), DoubleMatrix.of(numbers(3, 2)))) {
      assertEntries(
          Matrices.multiply(matrix.transpose(), x), Matrices.multiply(expected.transpose(), x));
    }
  }

  @ParameterizedTest
  @CsvSource({"6,6", "9,4", "3,7"})
  void solve_leavesAResidualOrthogonalToTheColumns(int rows, int columns) {
    Matrix b = DoubleMatrix.of(numbers(rows, 2));
    double[][] entries = numbers(rows, columns);
    IntStream.range(0, Math.min(rows, columns)).forEach(i -> entries[i][i] = 30);
    for (Matrix a : forms(entries)) {
      Matrix residual = Matrices.subtract(Matrices.multiply(a, Matrices.solve(a, b)), b);
      assertEntries(Matrices.multiply(a.transpose(), residual), DoubleMatrix.zeros(columns, 2));
    }
  }

  @Test
  void solve_tellsDependenceFromUnits() {
    for (double[][] dependent :
        new double[][][] {
          {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}, {{1, 2}, {2, 4}, {3, 6}}, {{1, 0}, {2, 0}, {3, 0}}
        }) {
      for (Matrix a : forms(dependent)) {
        assertThatThrownBy(() -> Matrices.solve(a, DoubleMatrix.vector(1, 0, 0)))
            .isInstanceOf(SingularMatrixException.class);
      }
    }
    Matrix lopsided = DoubleMatrix.of(new double[][] {{1e-20, 0}, {1, 1e20}});
    assertEntries(
        Matrices.solve(lopsided, DoubleMatrix.vector(2e-20, 3e20)), DoubleMatrix.vector(2, 3));
  }

  @Test
  void solve_wideSystemOfFloats_worksInDoublePrecision() {
    FloatMatrix close = FloatMatrix.of(new float[] {1, 1, 1}, new float[] {1, 1, 1 + 0x1p-10f});
    Matrix x = Matrices.solve(close, DoubleMatrix.vector(3, 3 + 0x1p-10));
    assertEntries(x, DoubleMatrix.vector(1, 1, 1));
    FloatMatrix dependent =
        FloatMatrix.of(new float[] {4097, 4099, 8191}, new float[] {12291, 12297, 24573});
    assertThatThrownBy(() -> Matrices.solve(dependent, DoubleMatrix.vector(1, 0)))
        .isInstanceOf(SingularMatrixException.class);
  }

  @Test
  void sparseIndexes_comeInAnyOrder() {
    int[] starts = {0, 3, 5};
    int[] indexes = {2, 0, 2, 1, 0};
    double[] values = {1, 2, 3, 4, 5};
    assertThat(CsrMatrix.of(2, 3, starts, indexes, values).toDense().toArray())
        .containsExactly(2, 0, 4, 5, 4, 0);
    assertThat(CscMatrix.of(3, 2, starts, indexes, values).get(2, 0)).isEqualTo(4);
    assertThat(BooleanMatrix.of(2, 3, starts, indexes).toDense().toArray())
        .containsExactly(1, 0, 1, 1, 1, 0);
    assertThat(indexes).containsExactly(2, 0, 2, 1, 0);
    assertThat(SparseVector.of(3, new int[] {2, 0}, new double[] {7, 8}).get(0, 0)).isEqualTo(8);
    assertThat(SparseVector.gather(values, new int[] {4, 1, 4}).toDense().toArray())
        .containsExactly(0, 2, 0, 0, 5);
  }

  @Test
  void refusals_nameShapesAndSizes() {
    assertThatThrownBy(() -> Matrices.multiply(DoubleMatrix.zeros(2, 3), DoubleMatrix.zeros(4, 5)))
        .hasMessageContaining("2x3 and a 4x5");
    assertThatThrownBy(() -> CsrMatrix.of(1, 3, new int[] {0, 2}, new int[] {3, 1}, new double[2]))
        .hasMessageContaining("below 3");
    assertThatThrownBy(() -> SparseVector.of(DoubleMatrix.zeros(2, 3)))
        .hasMessage("A 2x3 matrix is not one column.");
    Matrix column = DoubleMatrix.zeros(500_000, 1);
    assertThatThrownBy(() -> Matrices.multiply(column, column.transpose()))
        .isInstanceOf(MemoryBudgetException.class);
  }

  @Test
  void builders_sumOrDropDuplicates() {
    KeyedBuilder<String, String> builder =
        new KeyedBuilder<String, String>().add("a", "x", 1).add("b", "y", 2).add("a", "x", 4);
    assertThat(builder.toCsr(SparseBuilder.Duplicates.SUM).toDense().toArray())
        .containsExactly(5, 0, 0, 2);
    assertThat(builder.toCsr(SparseBuilder.Duplicates.DROP).get(0, 0)).isEqualTo(1);
    assertThat(builder.toCsr(SparseBuilder.Duplicates.SUM).entryCount()).isEqualTo(2);
    assertThat(builder.rowKeys()).containsExactly("a", "b");
    assertThat(builder.columnKeys()).containsExactly("x", "y");
  }

  @Test
  void sparseVector_doesLevelOneBlas() {
    double[] dense = {1, 2, 3, 4};
    SparseVector taken = SparseVector.gatherAndZero(dense, new int[] {1, 3});
    assertThat(dense).containsExactly(1, 0, 3, 0);
    taken.axpy(2, dense);
    assertThat(taken.dot(dense)).isEqualTo(40);
    taken.scatter(dense);
    assertThat(dense).containsExactly(1, 2, 3, 4);
  }

  @Test
  void summary_countsTheZerosOfASparseMatrix() {
    assertThat(Summary.of(new SparseBuilder(2, 2).add(0, 0, 3).add(1, 0, 4).toCsr()))
        .isEqualTo(new Summary(2, 0, 4, 7, 7, 5, 4));
  }

  @Test
  void randomOrthogonal_timesItsTranspose_isTheIdentity() {
    Matrix q = Matrices.randomOrthogonal(20, 3);
    assertEntries(Matrices.multiply(q, q.transpose()), of(20, 20, (i, j) -> i == j ? 1 : 0));
    assertThat(q.toString().lines()).hasSize(10).anyMatch(line -> line.contains("..."));
  }

  @Test
  void scalars_compareRoundAndParse() {
    assertThat(Scalars.withinUlps(-Double.MIN_VALUE, Double.MIN_VALUE, 2)).isTrue();
    assertThat(Scalars.withinUlps(-Double.MAX_VALUE, Double.MAX_VALUE, 9)).isFalse();
    assertThat(Scalars.withinRelative(100, 101, 0.01)).isTrue();
    assertThat(Scalars.withinRelative(100, Double.POSITIVE_INFINITY, 0.01)).isFalse();
    assertThat(Scalars.roundHalfAway(-2.675, 2)).isEqualTo(-2.68);
    assertThat(Scalars.roundHalfEven(250, -2)).isEqualTo(200);
    assertThat(Scalars.payloadOf(Scalars.nanWith(1954))).hasValue(1954);
    assertThat(Scalars.parse(" NA", "NA")).isEmpty();
    assertThat(Scalars.parse("1e3", "NA")).hasValue(1000);
    assertThatThrownBy(() -> Scalars.parse("1d", "NA")).hasMessageContaining("'1d'");
  }
}
