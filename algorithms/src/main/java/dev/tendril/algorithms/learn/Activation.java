package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** What a layer makes of its weighted sums. */
public final class Activation {
  public static final Activation LINEAR = new Activation("linear", x -> x, x -> 1);
  public static final Activation RELU =
      new Activation("relu", x -> Math.max(0, x), x -> x > 0 ? 1 : 0);

  /** Has a slope of 0.01 below zero. */
  public static final Activation LEAKY_RELU =
      new Activation("leakyRelu", x -> x > 0 ? x : 0.01 * x, x -> x > 0 ? 1 : 0.01);

  public static final Activation SIGMOID =
      new Activation("sigmoid", Activation::sigmoid, x -> sigmoid(x) * sigmoid(-x));
  public static final Activation SWISH =
      new Activation("swish", x -> x * sigmoid(x), x -> sigmoid(x) * (1 + x * sigmoid(-x)));
  public static final Activation TANH =
      new Activation("tanh", Activation::tanh, x -> 4 * sigmoid(2 * x) * sigmoid(-2 * x));

  /** Is 1 above zero and 0 elsewhere. No gradient passes it; {@link Perceptron} learns without. */
  public static final Activation STEP = new Activation("step", x -> x > 0 ? 1 : 0, x -> 0);

  /** Turns a whole layer into probabilities. */
  public static final Activation SOFTMAX = new Activation("softmax", Math::exp, Math::exp);

  private static final List<Activation> BUILT_IN =
      List.of(LINEAR, RELU, LEAKY_RELU, SIGMOID, SWISH, TANH, STEP, SOFTMAX);

  private final String name;
  private final DoubleUnaryOperator function;
  private final DoubleUnaryOperator derivative;

  private Activation(String name, DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
    this.name = name;
    this.function = function;
    this.derivative = derivative;
  }

  /** Defines an activation. Models save only its name, so pass it again when you load one. */
  public static Activation of(
      String name, DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
    Checks.that(
        BUILT_IN.stream().noneMatch(each -> each.name.equals(name)), "The name must be new", name);
    return new Activation(name, function, derivative);
  }

  public static List<Activation> builtIn() {
    return BUILT_IN;
  }

  static Activation named(String name, List<Activation> own) {
    return Stream.concat(BUILT_IN.stream(), own.stream())
        .filter(each -> each.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadArgumentException(
                    "The activation '%s' is not built in. Pass it when you load the model."
                        .formatted(name)));
  }

  public String name() {
    return name;
  }

  static double sigmoid(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  /** Math.tanh is no intrinsic, and several times slower. */
  static double tanh(double x) {
    return 2 * sigmoid(2 * x) - 1;
  }

  double at(double sum) {
    return function.applyAsDouble(sum);
  }

  double slope(double sum) {
    return derivative.applyAsDouble(sum);
  }

  void forward(double[] sums, double[] outputs) {
    double shift = this == SOFTMAX ? logSumExp(sums) : 0;
    for (int i = 0; i < sums.length; i++) {
      outputs[i] = at(sums[i] - shift);
    }
  }

  /** Turns a gradient by the outputs into one by the sums, in place. */
  void backward(double[] sums, double[] outputs, double[] gradient) {
    double mean = this == SOFTMAX ? ArrayMath.dot(outputs, gradient) : 0;
    for (int i = 0; i < sums.length; i++) {
      gradient[i] = (gradient[i] - mean) * (this == SOFTMAX ? outputs[i] : slope(sums[i]));
    }
  }

  static double logSumExp(double[] sums) {
    double largest = sums[0];
    for (double sum : sums) {
      largest = Math.max(largest, sum);
    }
    double total = 0;
    for (double sum : sums) {
      total += Math.exp(sum - largest);
    }
    return largest + Math.log(total);
  }

  @Override
  public String toString() {
    return name;
  }
}
