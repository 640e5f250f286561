package dev.tendril.bench.matrices;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.matrix.CsrMatrix;
import dev.tendril.algorithms.matrix.DenseMatrix;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Matrices;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.topology.ComplexBuilder;
import dev.tendril.algorithms.topology.Homology;
import dev.tendril.algorithms.topology.SimplicialComplex;
import dev.tendril.bench.Processes;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Tendril's side, in a process of its own. */
final class MatricesOnTendril {
  private MatricesOnTendril() {}

  /** Takes the task, the seconds for each measure, and a size or a path. */
  public static void main(String[] arguments) throws IOException {
    Stopwatch watch = new Stopwatch(Double.parseDouble(arguments[1]));
    switch (arguments[0]) {
      case "dense" -> dense(watch, Integer.parseInt(arguments[2]));
      case "sparse" -> sparse(watch, Integer.parseInt(arguments[2]));
      case "betti" -> betti(watch, Path.of(arguments[2]));
      default -> leastSquares(Path.of(arguments[2]));
    }
  }

  private static void dense(Stopwatch watch, int size) {
    DoubleMatrix a = Inputs.dense(size, size, 0);
    DoubleMatrix b = Inputs.dense(size, size, 1);
    product(
        watch,
        "float32",
        a.toFloat(),
        b.toFloat(),
        FloatMatrix.zeros(size, size),
        Execution.defaults());
    product(watch, "float64", a, b, DoubleMatrix.zeros(size, size), Execution.defaults());
    Processes.report("kernels", Matrices.kernels());
  }

  private static void sparse(Stopwatch watch, int size) {
    CsrMatrix a = Inputs.sparse(size);
    product(
        watch,
        "vector",
        a,
        Inputs.dense(size, 1, 0),
        DoubleMatrix.zeros(size, 1),
        Execution.defaults().withThreads(1));
    watch.report("sparse", () -> Matrices.multiply(a, a), Inputs::digest);
  }

  private static void product(
      Stopwatch watch, String name, Matrix a, Matrix b, DenseMatrix into, Execution execution) {
    watch.report(
        name,
        () -> {
          Matrices.multiply(a, b, into, execution);
          return into;
        },
        Inputs::digest);
  }

  private static void betti(Stopwatch watch, Path file) throws IOException {
    List<int[]> triangles =
        Files.readAllLines(file).stream()
            .map(line -> Arrays.stream(line.split(" ", -1)).mapToInt(Integer::parseInt).toArray())
            .toList();
    watch.report(
        "betti",
        () -> {
          ComplexBuilder complex = SimplicialComplex.builder();
          triangles.forEach(complex::add);
          return Homology.of(complex.build()).betti();
        },
        Arrays::toString);
  }

  private static void leastSquares(Path store) {
    try (Tendril db = Tendril.open(store)) {
      db.query("CALL matrix.features(nodes: V(), features: 'x*', into: X)").close();
      db.query("CALL matrix.features(nodes: V(), features: y, into: y)").close();
      db.query("CALL matrix.solve(a: X, b: y)")
          .forEach(row -> Processes.report("weight " + row.text("row"), row.text("value")));
    }
    Processes.report("heap", Runtime.getRuntime().maxMemory() >> 20);
  }
}
