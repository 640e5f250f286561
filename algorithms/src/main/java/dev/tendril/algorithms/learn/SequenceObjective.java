package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.Checks;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mean cost over those steps of some sequences that have a target. */
final class SequenceObjective implements Objective {
  /** A network run through time, in double precision. */
  interface Unrolling {
    /** Returns the summed cost, and adds its gradient to any blocks given for it. */
    double cost(double[][] weights, List<Samples> sequences, double @Nullable [][] gradient);
  }

  private final NeuralNetwork<?> network;
  private final List<Samples> sequences;
  private final Unrolling unrolling;

  SequenceObjective(NeuralNetwork<?> network, List<Samples> sequences, Unrolling unrolling) {
    sequences.forEach(sequence -> sequence.requireShape(network.inputs(), network.outputs()));
    this.network = network;
    this.sequences = sequences.stream().filter(sequence -> sequence.targetCount() > 0).toList();
    this.unrolling = unrolling;
    Checks.atLeast(1, this.sequences.size(), "The number of sequences with a target");
  }

  static double[][] zerosLike(double[][] blocks) {
    return Arrays.stream(blocks).map(block -> new double[block.length]).toArray(double[][]::new);
  }

  @Override
  public int size() {
    return sequences.size();
  }

  @Override
  public double gradient(int[] batch, float[][] gradient) {
    List<Samples> chosen = Arrays.stream(batch).mapToObj(sequences::get).toList();
    double[][] weights = network.widened();
    double[][] sums = zerosLike(weights);
    double total = unrolling.cost(weights, chosen, sums);
    double targets = targets(chosen);
    for (int block = 0; block < sums.length; block++) {
      for (int i = 0; i < sums[block].length; i++) {
        gradient[block][i] = (float) (sums[block][i] / targets);
      }
    }
    return total / targets;
  }

  @Override
  public double loss(double[][] blocks) {
    return sequences.stream().mapToDouble(one -> unrolling.cost(blocks, List.of(one), null)).sum()
        / targets(sequences);
  }

  private static double targets(List<Samples> sequences) {
    return sequences.stream().mapToDouble(Samples::targetCount).sum();
  }

  /** Runs groups of sequences on all threads, and adds up their results in order. */
  static Unrolling inGroups(int size, Execution execution, Unrolling group) {
    record Part(double cost, List<double[]> gradient) {}
    return (weights, sequences, gradient) -> {
      if (gradient == null || sequences.size() <= size) {
        return group.cost(weights, sequences, gradient);
      }
      double total = 0;
      for (Part part :
          Workers.map(
              execution,
              sequences.size(),
              Math.max(size, sequences.size() / 16),
              (from, to) -> {
                double[][] own = zerosLike(weights);
                return new Part(
                    group.cost(weights, sequences.subList(from, to), own), List.of(own));
              })) {
        total += part.cost();
        for (int block = 0; block < gradient.length; block++) {
          ArrayMath.addScaled(1, part.gradient().get(block), gradient[block]);
        }
      }
      return total;
    };
  }
}
