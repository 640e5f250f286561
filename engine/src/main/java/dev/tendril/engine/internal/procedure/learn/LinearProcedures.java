package dev.tendril.engine.internal.procedure.learn;

import dev.tendril.algorithms.learn.History;
import dev.tendril.algorithms.learn.LinearModel;
import dev.tendril.algorithms.learn.LinearRegression;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.engine.StoredModel;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.RowWriter;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.table.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The procedures of linear models. */
final class LinearProcedures {
  private static final Parameter<Double> ALPHA =
      Parameter.number("alpha", 0, Double.POSITIVE_INFINITY, "the strength of the penalty")
          .orElse("0");
  private static final Parameter<Double> L1_RATIO =
      Parameter.number("l1Ratio", 0, 1, "1 is the lasso, and 0 is ridge").orElse("1");
  static final Parameter<Boolean> STANDARDIZE =
      Parameter.flag(
              "standardize",
              "penalises per population deviation of each feature; weights stay in original units")
          .orElse("false");
  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              0,
              Double.POSITIVE_INFINITY,
              "stops once a sweep moves no weight by more than this share of the largest")
          .orElse("1e-6");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 1, Integer.MAX_VALUE, "gives up after so many sweeps")
          .orElse("100000");

  /** What {@link #regression} reads. */
  static final List<Parameter<?>> SETTINGS = List.of(L1_RATIO, STANDARDIZE, TOLERANCE, ITERATIONS);

  static final List<Procedure> ALL =
      List.of(
          Procedure.named("ml.linear", "Fits least squares, the lasso, ridge or an elastic net.")
              .takes(Features.NODES, Features.FEATURES, TrainingSet.TARGET, TrainingSet.INTO)
              .takes(ALPHA)
              .takes(SETTINGS)
              .yields(
                  Field.integer("nodes"),
                  Field.integer("iterations"),
                  Field.value("converged"),
                  Field.real("loss"),
                  Field.real("r2"),
                  Field.real("mse"),
                  Field.real("mae"))
              .writes()
              .runs(LinearProcedures::fit),
          Procedure.named("ml.coefficients", "A linear model's weights, and last its `intercept`.")
              .takes(ModelProcedures.MODEL)
              .yields(Field.value("feature"), Field.real("weight"))
              .runs(LinearProcedures::coefficients));

  private LinearProcedures() {}

  static LinearRegression regression(TrainingSet data, DoubleMatrix samples) {
    return LinearRegression.of(samples, data.numbers())
        .l1Ratio(data.call.get(L1_RATIO))
        .standardize(data.call.get(STANDARDIZE))
        .tolerance(data.call.get(TOLERANCE))
        .iterations(data.call.get(ITERATIONS));
  }

  private static Output fit(Call call) {
    TrainingSet data = TrainingSet.of(call);
    DoubleMatrix samples = data.features.doubles(data.nodes);
    LinearRegression.Fit fit =
        regression(data, samples).alpha(call.get(ALPHA)).run(call.execution());
    History history = fit.history();
    warnUnless(history.converged(), call.get(ALPHA), call);
    StoredModel stored = data.describe(fit.model());
    Consumer<RowWriter> scores = new Predictions(call, stored, data.nodes, samples).scores();
    data.store(stored);
    return Output.of(
        row ->
            scores.accept(
                row.integer(data.nodes.length)
                    .integer(history.epochs())
                    .truth(history.converged())
                    .real(history.loss())));
  }

  static void warnUnless(boolean converged, double alpha, Call call) {
    if (!converged) {
      call.warn(
          "The fit with alpha %s did not converge in %d iterations. Raise 'iterations', 'tolerance' or alpha."
              .formatted(alpha, call.get(ITERATIONS)));
    }
  }

  private static Output coefficients(Call call) {
    StoredModel stored = ModelProcedures.read(call);
    if (!(stored.model() instanceof LinearModel model)) {
      throw call.error(
          "Only a linear model has coefficients, and '%s' is not one."
              .formatted(call.get(ModelProcedures.MODEL)));
    }
    List<String> names = new ArrayList<>(stored.inputNames());
    for (int i = names.size(); i < model.inputs(); i++) {
      boolean oneEach = stored.features().size() == model.inputs();
      names.add(oneEach ? call.print(stored.features().get(i)) : "[" + i + "]");
    }
    names.add("intercept");
    double[] weights = model.weights();
    return Output.indexed(weights.length, (i, row) -> row.text(names.get(i)).real(weights[i]));
  }
}
