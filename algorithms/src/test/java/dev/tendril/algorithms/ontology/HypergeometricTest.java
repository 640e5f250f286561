package dev.tendril.algorithms.ontology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.junit.jupiter.api.Test;

class HypergeometricTest {
  @Test
  void atLeast_agreesWithCommonsStatisticsOnEverySmallCase() {
    for (int all = 1; all <= 24; all++) {
      for (int marked = 0; marked <= all; marked++) {
        for (int drawn = 0; drawn <= all; drawn++) {
          for (int hits = 0; hits <= drawn + 1; hits++) {
            compare(hits, all, marked, drawn);
          }
        }
      }
    }
  }

  @Test
  void atLeast_agreesOnLargePopulationsAndFarTails() {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      int all = 1 + (int) Math.pow(1e6, random.nextDouble());
      int marked = (int) Math.pow(all, random.nextDouble());
      int drawn = (int) Math.pow(Math.min(all, 20_000), random.nextDouble());
      double mean = (double) marked * drawn / all;
      compare((int) (mean + random.nextGaussian() * 8 * Math.sqrt(mean + 1)), all, marked, drawn);
    }
  }

  /** The library loses digits at this size, and one marked item has a known answer. */
  @Test
  void atLeast_keepsItsDigitsAmongBillions() {
    assertThat(Hypergeometric.atLeast(1, 2_000_000_000, 1, 1631))
        .isCloseTo(1631 / 2e9, within(1e-19));
  }

  private static void compare(int hits, int all, int marked, int drawn) {
    double expected =
        HypergeometricDistribution.of(all, marked, drawn).survivalProbability(hits - 1);
    assertThat(Hypergeometric.atLeast(hits, all, marked, drawn))
        .as("%d hits of %d drawn, %d of %d marked", hits, drawn, marked, all)
        .isCloseTo(expected, within(expected * 1e-10 + Double.MIN_NORMAL));
  }
}
