package dev.tendril.algorithms.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.Matrices;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinearRegressionTest {
  private static final Execution ALL = Execution.defaults();

  private final Random random = new Random(1);

  private DoubleMatrix correlated(int rows, int columns) {
    DoubleMatrix x = Examples.gaussian(rows, columns, random).toDense();
    for (int i = 0; i < rows; i++) {
      for (int j = 1; j < columns; j++) {
        x.set(i, j, 3 + x.get(i, j) + 0.5 * x.get(i, j - 1));
      }
    }
    return x;
  }

  private double[] targets(DoubleMatrix x) {
    return IntStream.range(0, x.rows())
        .mapToDouble(i -> 7 + 2 * x.get(i, 0) - x.get(i, 2) + random.nextGaussian())
        .toArray();
  }

  @Test
  void leastSquares_agreesWithQr() {
    DoubleMatrix x = correlated(300, 5);
    double[] y = targets(x);
    DoubleMatrix ones = DoubleMatrix.zeros(300, 1);
    ones.apply(zero -> 1);
    assertThat(LinearRegression.of(x, y).tolerance(1e-13).run().model().weights())
        .containsExactly(
            Matrices.solve(Matrices.augment(x, ones), DoubleMatrix.vector(y)).toArray(),
            within(1e-8));
  }

  @Test
  void gram_agreesWithPlainResiduals_onAnyThreads() {
    DoubleMatrix x = correlated(2500, 53);
    double[] y = targets(x);
    LinearRegression net = LinearRegression.of(x, y).alpha(0.1).l1Ratio(0.7).standardize(true);
    ShiftedRows rows = new ShiftedRows(x, y, ArrayMath.upTo(y.length));
    LinearRegression.Fit plain = net.fit(rows, new PlainResiduals(rows, ALL), 0.1, ALL);
    LinearRegression.Fit gram = net.run(ALL.withThreads(3));
    assertThat(gram.model().weights())
        .containsExactly(plain.model().weights(), within(1e-9))
        .containsExactly(net.run(ALL.withThreads(1)).model().weights())
        .contains(0.0);
    assertThat(gram.history().loss()).isCloseTo(plain.history().loss(), within(1e-9));
    assertThat(gram.history().losses().get(0)).isGreaterThan(gram.history().loss());
  }

  @Test
  void lasso_onWideData_meetsTheConditionsOfOptimality() {
    DoubleMatrix x = correlated(20, 40);
    double[] y = targets(x);
    LinearModel model = LinearRegression.of(x, y).alpha(0.3).tolerance(1e-12).run().model();
    double[] misses = model.predict(x);
    ArrayMath.addScaled(-1, y, misses);
    for (int j = 0; j < 40; j++) {
      double slope = ArrayMath.dot(x.slice(0, 20, j, j + 1).toArray(), misses) / 20;
      double sign = Math.signum(model.coefficients()[j]);
      assertThat(slope).isCloseTo(-0.3 * sign, within(sign == 0 ? 0.3 : 1e-8));
    }
  }

  @Test
  void constantFeature_getsNoWeight() {
    DoubleMatrix x = DoubleMatrix.wrap(3, 2, new double[] {0.1, 1, 0.1, 2, 0.1, 3});
    assertThat(LinearRegression.of(x, 3, 5, 7).run().model().weights())
        .containsExactly(new double[] {0, 2, 1}, within(1e-12));
  }

  @Test
  void history_saysWhyItEnded() {
    DoubleMatrix x = correlated(100, 6);
    LinearRegression fit = LinearRegression.of(x, targets(x));
    assertThat(fit.run().history().ending()).isEqualTo(History.Ending.CONVERGED);
    assertThat(fit.iterations(2).run().history().ending()).isEqualTo(History.Ending.EXHAUSTED);
    fit.iterations(1000).onEpoch(EpochCallback.stopWhenFlat(1, 0.01));
    assertThat(fit.run().history().ending()).isEqualTo(History.Ending.STOPPED);
  }

  @Test
  void crossValidate_holdsOutContiguousFolds() {
    // A huge alpha predicts the mean: 4.5 for the fold 1, 2, 3, and 2 for the fold 4, 5.
    LinearRegression fit = LinearRegression.of(DoubleMatrix.vector(1, 2, 3, 4, 5), 1, 2, 3, 4, 5);
    List<LinearRegression.Score> scores = fit.crossValidate(new double[] {0, 1e9}, 2, ALL);
    assertThat(scores.get(0).mse()).isCloseTo(0, within(1e-12));
    assertThat(scores.get(1).mse()).isCloseTo((20.75 / 3 + 6.5) / 2, within(1e-12));
  }

  @Test
  void metrics_matchHandWorkedValues() {
    double[] truth = {1, 2, 3};
    double[] predicted = {1, 2, 5};
    assertThat(Metrics.mse(truth, predicted)).isEqualTo(4.0 / 3);
    assertThat(Metrics.mae(truth, predicted)).isEqualTo(2.0 / 3);
    assertThat(Metrics.r2(truth, predicted)).isCloseTo(-1, within(1e-12));
  }

  @Test
  void nan_namesItsRow() {
    assertThatThrownBy(LinearRegression.of(DoubleMatrix.vector(1, Double.NaN), 1, 2)::run)
        .hasMessageContaining("Row 1");
  }
}
