package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.storage.Node;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A graph convolutional network that classifies nodes (Kipf and Welling, 2017). Each layer mixes
 * the nodes' values along the edges, so it learns from the features of nodes without a class too.
 * Hidden layers are rectified, and the last is a softmax. Layer by layer, its weights are an inputs
 * × outputs matrix, row by row, and then the biases.
 *
 * <p>An epoch is one step on the whole graph, whatever the batch size, and takes O(m) time for each
 * unit. As in the paper, the L2 penalty applies to the first layer alone.
 */
public final class Gcn extends NeuralNetwork<GraphSamples> {
  /** The inputs, and then each layer's units. */
  final int[] sizes;

  private final boolean normalizes;
  private final double dropout;
  private @Nullable String edges;
  private @Nullable Node weight;

  private Gcn(int[] sizes, boolean normalizes, double dropout, long seed) {
    super(draw(sizes, new Random(seed)), Cost.CROSS_ENTROPY);
    this.sizes = sizes;
    this.normalizes = normalizes;
    this.dropout = dropout;
  }

  private static float[][] draw(int[] sizes, Random random) {
    Checks.atLeast(1, sizes.length - 1, "The number of layers");
    Arrays.stream(sizes).forEach(size -> Checks.atLeast(1, size, "The size of a layer"));
    float[][] blocks = new float[2 * (sizes.length - 1)][];
    for (int layer = 0; layer < sizes.length - 1; layer++) {
      long in = sizes[layer];
      blocks[2 * layer] = draw(in * sizes[layer + 1], in + sizes[layer + 1], random);
      blocks[2 * layer + 1] = new float[sizes[layer + 1]];
    }
    return blocks;
  }

  /** Starts a network with the paper's settings. */
  public static Builder of(int inputs, int classes) {
    return new Builder(inputs, classes);
  }

  /**
   * Returns the paper's training: 200 epochs of Adam at a rate of 0.01, with an L2 penalty of 5e-4.
   */
  public static Training training() {
    return Training.adam().epochs(200).learningRate(0.01).l2(5e-4);
  }

  /** Gathers the settings. */
  public static final class Builder {
    private final int inputs;
    private final int classes;
    private int[] hidden = {16};
    private boolean normalizes = true;
    private double dropout = 0.5;

    private Builder(int inputs, int classes) {
      this.inputs = inputs;
      this.classes = classes;
    }

    /** Sets the units of each hidden layer: one of 16 unless set. */
    public Builder hidden(int... units) {
      hidden = units.clone();
      return this;
    }

    /**
     * Sets whether each node's features are first divided by the sum of their sizes: yes unless
     * set.
     */
    public Builder normalize(boolean normalizes) {
      this.normalizes = normalizes;
      return this;
    }

    /** Sets the share of each layer's inputs that a training step leaves out: 0.5 unless set. */
    public Builder dropout(double dropout) {
      Checks.that(dropout >= 0 && dropout < 1, "The dropout must be from 0 to below 1", dropout);
      this.dropout = dropout;
      return this;
    }

    /** Returns a network with random weights. */
    public Gcn build(long seed) {
      IntArrayList sizes = new IntArrayList(hidden);
      sizes.add(0, inputs);
      sizes.add(classes);
      return new Gcn(sizes.toIntArray(), normalizes, dropout, seed);
    }
  }

  /**
   * Returns a copy that, once stored, has {@code ml.predict} and {@code ml.evaluate} mix values
   * along these edges.
   *
   * @param edges as a query would write them, such as {@code cites} or {@code road[dist <
   *     400]|rail}
   * @param weight the property that gives their weights, or null
   */
  public Gcn withEdges(String edges, @Nullable Node weight) {
    Gcn copy = new Gcn(sizes, normalizes, dropout, 0);
    copy.assign(weights());
    copy.edges = edges;
    copy.weight = weight;
    return copy;
  }

  /** Returns the edges that {@link #withEdges} named. */
  public Optional<String> edges() {
    return Optional.ofNullable(edges);
  }

  /** Returns the property that gives those edges' weights. */
  public Optional<Node> weight() {
    return Optional.ofNullable(weight);
  }

  @Override
  public int inputs() {
    return sizes[0];
  }

  @Override
  public int outputs() {
    return sizes[sizes.length - 1];
  }

  /** Returns each row's probability of each class. {@link Metrics#classes} picks the likeliest. */
  public FloatMatrix predict(GraphSamples samples, Execution execution) {
    return new GcnPass(this, samples, 0, 0, execution).probabilities();
  }

  SparseRows inputsOf(GraphSamples samples) {
    ModelChecks.requireInputs(inputs(), samples.width);
    return normalizes ? samples.features.normalized() : samples.features;
  }

  @Override
  Objective objective(GraphSamples samples, Execution execution) {
    return new GcnPass(this, labelled(samples), 0, 0, execution);
  }

  @Override
  Objective objective(GraphSamples samples, Training training, Execution execution) {
    return new GcnPass(this, labelled(samples), dropout, training.seed, execution);
  }

  private GraphSamples labelled(GraphSamples samples) {
    int highest = Arrays.stream(samples.classes).max().orElseThrow();
    Checks.that(highest >= 0, "The number of rows with a class must be at least 1", 0);
    Checks.that(highest < outputs(), "Each class must lie below " + outputs(), highest);
    return samples;
  }

  @Override
  void describe(JsonFields json) {
    json.put("kind", "gcn")
        .put("sizes", sizes)
        .put("normalize", normalizes ? 1 : 0)
        .put("dropout", dropout);
  }

  static Gcn read(JsonFields json) {
    double dropout = json.number("dropout");
    Checks.that(dropout >= 0 && dropout < 1, "The dropout must be from 0 to below 1", dropout);
    return new Gcn(json.integers("sizes"), json.integer("normalize") != 0, dropout, 0);
  }
}
