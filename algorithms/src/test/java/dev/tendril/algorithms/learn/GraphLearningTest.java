package dev.tendril.algorithms.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Graphs;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.MemoryBudgetException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphLearningTest {
  private static final Execution ALONE = Graphs.threads(1);

  private final Random random = new Random(1);

  /** Returns groups of consecutive nodes, with nine in ten edges inside a group. */
  private Adjacency groups(int count, int size) {
    AdjacencyBuilder builder = Adjacency.builder(count * size);
    for (int edge = 0; edge < 5 * count * size; edge++) {
      int node = edge % (count * size);
      builder.undirectedEdge(
          node,
          random.nextInt(10) == 0
              ? random.nextInt(count * size)
              : node / size * size + random.nextInt(size));
    }
    return builder.build();
  }

  @Test
  void gcnGradients_agreeWithNumericalOnes_onMultigraphs() {
    Graphs.forAll(
        25,
        9,
        3,
        sample -> {
          int nodes = sample.nodes().size();
          if (nodes > 0) {
            int[] classes = random.ints(nodes, -1, 3).toArray();
            classes[0] = 1;
            GraphSamples samples =
                GraphSamples.of(sample.graph(), Examples.gaussian(nodes, 4, random), ALONE)
                    .withClasses(classes);
            Gcn network =
                Gcn.of(4, 3)
                    .hidden(random.ints(random.nextInt(3), 2, 6).toArray())
                    .normalize(random.nextBoolean())
                    .build(0);
            // Biases of zero would put idle units on the rectifier's corner.
            network.setWeights(random.doubles(network.weights().length, -1, 1).toArray());
            assertThat(network.gradientError(samples)).isLessThan(1e-4);
          }
        });
  }

  @Test
  void gcn_mixesAsThePaperDefines() {
    // With their own loops the nodes of the path have the degrees 2, 3 and 2.
    Adjacency path = Adjacency.builder(3).edge(0, 1).edge(1, 0).edge(2, 1).edge(2, 2).build();
    Gcn network = Gcn.of(1, 2).hidden().normalize(false).build(0);
    network.setWeights(1, 0, 0, 0);
    FloatMatrix shares =
        network.predict(GraphSamples.of(path, FloatMatrix.vector(1, 2, 4), ALONE), ALONE);
    double[] mixed = {0.5 + 2 / Math.sqrt(6), 5 / Math.sqrt(6) + 2.0 / 3, 2 / Math.sqrt(6) + 2};
    for (int node = 0; node < 3; node++) {
      assertThat(shares.get(node, 0)).isCloseTo(1 / (1 + Math.exp(-mixed[node])), within(1e-6));
    }
  }

  @Test
  void gcn_learnsFromFewClasses_onAnyNumberOfThreads(@TempDir Path folder) throws IOException {
    int[] truth = IntStream.range(0, 1200).map(node -> node / 400).toArray();
    float[] features = new float[3 * truth.length];
    for (int i = 0; i < features.length; i++) {
      features[i] = (float) random.nextGaussian() + (i % 3 == truth[i / 3] ? 0.8f : 0);
    }
    GraphSamples samples =
        GraphSamples.of(groups(3, 400), FloatMatrix.wrap(truth.length, 3, features), ALONE)
            .withClasses(
                IntStream.range(0, truth.length)
                    .map(node -> node % 40 == 0 ? truth[node] : -1)
                    .toArray());
    Gcn one = Gcn.of(3, 3).normalize(false).build(1);
    Gcn many = Gcn.of(3, 3).normalize(false).build(1);
    one.train(samples, Gcn.training().epochs(40), ALONE);
    many.train(samples, Gcn.training().epochs(40), Graphs.threads(3));
    assertThat(many.weights()).isEqualTo(one.weights());
    assertThat(Metrics.accuracy(truth, Metrics.classes(one.predict(samples, ALONE))))
        .isGreaterThan(0.9);

    one.save(folder.resolve("gcn.json"));
    assertThat(((Gcn) Model.load(folder.resolve("gcn.json"))).predict(samples, ALONE).toArray())
        .isEqualTo(one.predict(samples, ALONE).toArray());
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "0.25, 4", "4, 0.5", "0.001, 1000", "1000, 1000"})
  void walks_stepAsTheirBiasesSay(double p, double q) {
    // After 0 -> 1, the node 0 lies behind, 2 beside, and 3 ahead.
    Adjacency graph =
        Adjacency.builder(4)
            .edge(0, 1, 1)
            .edge(0, 2, 0)
            .edge(1, 0, 1)
            .edge(1, 2, 0.5)
            .edge(1, 2, 1.5)
            .edge(1, 3, 3)
            .edge(1, 1, 9)
            .build();
    BiasedWalks walks = new BiasedWalks(graph, p, q, new SplittableRandom(1), ALONE);
    double[] shares = new double[4];
    int[] walk = new int[3];
    for (int i = 0; i < 10_000; i++) {
      assertThat(walks.walk(0, walk)).isEqualTo(3);
      shares[walk[2]] += 1e-4;
    }
    double total = 1 / p + 2 + 3 / q;
    assertThat(shares)
        .containsExactly(new double[] {1 / p / total, 0, 2 / total, 3 / q / total}, within(0.02));
    assertThat(walks.walk(3, walk)).isEqualTo(1);
  }

  @Test
  void node2vec_putsGroupsWhereKMeansFindsThem() {
    Node2Vec embedding = Node2Vec.of(groups(4, 20), 8).walks(8, 20).seed(3);
    FloatMatrix places = embedding.run();
    assertThat(embedding.run().toArray()).isEqualTo(places.toArray());
    Partition clusters = KMeans.of(places.toDense(), 4).run().clusters();
    assertThat(
            clusters
                .nodes()
                .filter(node -> clusters.groupOf(node) == clusters.groupOf(node / 20 * 20))
                .count())
        .isGreaterThan(75);
    assertThat(clusters.sizes()).hasSize(4);
    assertThat(Arrays.stream(clusters.sizes()).max().orElseThrow()).isLessThan(25);
  }

  @Test
  void kMeans_endsWhereNoRowOrCenterWouldMove() {
    for (int round = 0; round < 30; round++) {
      int rows = round == 0 ? 700 : 1 + random.nextInt(40);
      DoubleMatrix samples =
          DoubleMatrix.wrap(
              rows,
              3,
              random.ints(3L * rows, 0, 1 + round % 5 + rows / 100).asDoubleStream().toArray());
      int k = 1 + random.nextInt(Math.min(rows, 6));
      KMeans search = KMeans.of(samples, k).starts(2).seed(round);
      KMeans.Fit fit = search.run(ALONE);
      assertThat(search.run(Graphs.threads(3)).centers().toArray())
          .isEqualTo(fit.centers().toArray());
      long distinct =
          IntStream.range(0, rows)
              .mapToObj(
                  row -> List.of(samples.get(row, 0), samples.get(row, 1), samples.get(row, 2)))
              .distinct()
              .count();
      assertThat(fit.clusters().count()).isEqualTo(Math.min(k, distinct));
      double inertia = 0;
      double[] offsets = new double[3 * k];
      for (int row = 0; row < rows; row++) {
        int own = fit.clusters().groupOf(row);
        double[] distances = new double[fit.clusters().count()];
        for (int j = 0; j < 3; j++) {
          offsets[3 * own + j] += samples.get(row, j) - fit.centers().get(own, j);
          for (int center = 0; center < distances.length; center++) {
            distances[center] += Math.pow(samples.get(row, j) - fit.centers().get(center, j), 2);
          }
        }
        assertThat(distances[own])
            .isCloseTo(Arrays.stream(distances).min().orElseThrow(), within(1e-9));
        inertia += distances[own];
      }
      assertThat(offsets).containsExactly(new double[3 * k], within(1e-9));
      assertThat(fit.inertia()).isCloseTo(inertia, within(1e-6));
    }
  }

  @Test
  void eachRun_canBeStopped_andIsRefusedIfItCannotFit() {
    Adjacency graph = groups(3, 100);
    FloatMatrix features = Examples.gaussian(300, 4, random);
    GraphSamples samples = GraphSamples.of(graph, features, ALONE).withClasses(new int[300]);
    List<Consumer<Execution>> runs =
        List.of(
            execution -> Gcn.of(4, 2).build(0).train(samples, Gcn.training(), execution),
            execution -> Node2Vec.of(graph, 8).run(execution),
            execution -> KMeans.of(features.toDense(), 3).run(execution));
    for (Consumer<Execution> run : runs) {
      assertThatThrownBy(() -> run.accept(Graphs.cancelledAfter(3)))
          .isInstanceOf(CancelledException.class);
      assertThatThrownBy(() -> run.accept(ALONE.withMemoryBudget(5000)))
          .isInstanceOf(MemoryBudgetException.class);
    }
  }
}
