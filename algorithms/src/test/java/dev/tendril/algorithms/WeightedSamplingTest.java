package dev.tendril.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WeightedSamplingTest {
  @Test
  void draw_choosesAmongTheItemsLeftByWeight() {
    SplittableRandom random = new SplittableRandom(1);
    double[] weights = {1, 0, 3, 6};
    double[][] shares = new double[4][4];
    for (int i = 0; i < 50_000; i++) {
      int[] drawn = WeightedSampling.draw(weights, 2, random);
      shares[drawn[0]][drawn[1]] += 1 / 50_000.0;
    }
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b < 4; b++) {
        double expected = a == b ? 0 : weights[a] / 10 * weights[b] / (10 - weights[a]);
        assertThat(shares[a][b]).isCloseTo(expected, within(0.008));
      }
    }
    assertThat(WeightedSampling.draw(weights, 9, random)).containsExactlyInAnyOrder(0, 2, 3);
    assertThatThrownBy(() -> WeightedSampling.draw(new double[] {1, -1}, 1, random))
        .hasMessageContaining("Item 1");
  }
}
