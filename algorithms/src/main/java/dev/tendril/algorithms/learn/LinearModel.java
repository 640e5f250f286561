package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.Matrices;
import dev.tendril.algorithms.matrix.Matrix;
import java.util.Arrays;

/** A weight for each feature, followed by an intercept. {@link LinearRegression} fits one. */
public final class LinearModel extends Model {
  private double[] weights;

  LinearModel(double[] weights) {
    Checks.atLeast(2, weights.length, "The number of weights");
    this.weights = weights;
  }

  @Override
  public int outputs() {
    return 1;
  }

  @Override
  public int inputs() {
    return weights.length - 1;
  }

  public double[] coefficients() {
    return Arrays.copyOf(weights, inputs());
  }

  public double intercept() {
    return weights[inputs()];
  }

  public double[] predict(Matrix samples) {
    ModelChecks.requireInputs(inputs(), samples.columns());
    double[] predictions = new double[samples.rows()];
    Arrays.fill(predictions, intercept());
    Matrices.addProduct(
        1,
        samples,
        DoubleMatrix.vector(coefficients()),
        DoubleMatrix.vector(predictions),
        Execution.defaults());
    return predictions;
  }

  @Override
  public double[] weights() {
    return weights.clone();
  }

  @Override
  void assign(double[] weights) {
    this.weights = weights.clone();
  }

  @Override
  void describe(JsonFields json) {
    json.put("kind", "linear");
  }
}
