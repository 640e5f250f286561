package dev.tendril.algorithms.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FastRpTest {
  private static final int NODES = 1200;

  private static double distance(FloatMatrix places, int a, int b) {
    return Floats.l2Distance(
        places.slice(a, a + 1, 0, places.columns()).toArray(),
        places.slice(b, b + 1, 0, places.columns()).toArray());
  }

  @Test
  void communities_lieApart_onAnyNumberOfThreads() {
    Random random = new Random(1);
    AdjacencyBuilder builder = Adjacency.builder(NODES);
    for (int edge = 0; edge < 8 * NODES; edge++) {
      int node = edge % NODES;
      builder.edge(node, node / 20 * 20 + random.nextInt(20));
    }
    FastRp embedding = FastRp.of(builder.build().undirected(), 64).seed(3);
    FloatMatrix places = embedding.run(Execution.defaults().withThreads(3));
    assertThat(places.isEqualTo(embedding.run(Execution.defaults().withThreads(1)))).isTrue();
    for (int node = 0; node < NODES; node += 20) {
      assertThat(distance(places, node, node + 1))
          .isLessThan(distance(places, node, (node + 20) % NODES));
    }
  }

  @Test
  void roundWeights_weighTheStartAndEachRound() {
    FastRp embedding = FastRp.of(Adjacency.builder(2).edge(0, 1).build(), 16);
    FloatMatrix start = embedding.roundWeights(2).run();
    FloatMatrix spread = embedding.roundWeights(0, 2).run();
    assertThat(spread.row(0).isCloseTo(start.row(1), 1e-6)).isTrue();
    assertThat(Floats.norm(start.slice(1, 2, 0, 16).toArray())).isCloseTo(2, within(1e-6f));
  }

  @Test
  void features_bringUnlinkedNodesTogether() {
    FloatMatrix features = FloatMatrix.wrap(3, 2, new float[] {1, 0, 1, 0, 0, 1});
    FloatMatrix places = FastRp.of(Adjacency.builder(3).build(), 256).features(features).run();
    assertThat(distance(places, 0, 1)).isLessThan(0.85 * distance(places, 0, 2));
  }
}
