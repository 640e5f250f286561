package dev.tendril.algorithms.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.matrix.FloatMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelectionTest {
  private final Random random = new Random(1);

  private static long count(int[] classes, int label, IntPredicate chosen) {
    return IntStream.range(0, classes.length)
        .filter(i -> classes[i] == label)
        .filter(chosen)
        .count();
  }

  @Test
  void split_givesEachPartItsShareOfEachClass() {
    for (int seed = 0; seed < 50; seed++) {
      int[] classes =
          random
              .ints(20 + random.nextInt(80), 0, 16)
              .map(value -> (int) Math.sqrt(value))
              .toArray();
      Split split = Split.of(classes, seed);
      List<Split.Part> shares = split.byShare(0.6, 0.1);
      List<Split.Part> counts = split.byCount(3, 0.2);
      int[] folds = split.folds(4);
      assertThat(shares)
          .isEqualTo(Split.of(classes, seed).byShare(0.6, 0.1))
          .isNotEqualTo(Split.of(classes, seed + 1L).byShare(0.6, 0.1));
      assertThat(Collections.frequency(shares, Split.Part.TRAIN))
          .isEqualTo(Math.round(0.6 * classes.length));
      assertThat(Collections.frequency(counts, Split.Part.VALIDATION))
          .isEqualTo(Math.round(0.2 * classes.length));
      for (int label = 0; label < 4; label++) {
        double size = (double) count(classes, label, i -> true);
        assertThat((double) count(classes, label, i -> shares.get(i) == Split.Part.TRAIN))
            .isCloseTo(0.6 * size, within(1.3));
        assertThat((double) count(classes, label, i -> counts.get(i) == Split.Part.TRAIN))
            .isEqualTo(Math.min(3, size));
        assertThat((double) count(classes, label, i -> folds[i] == 2))
            .isCloseTo(size / 4, within(0.99));
      }
    }
  }

  @Test
  void confusion_givesTheTextbookMeasures() {
    Confusion confusion =
        Confusion.of(new int[] {0, 0, 0, 1, 1, 2}, new int[] {0, 0, 1, 1, 0, 1}, 4);
    assertThat(confusion.labels()).containsExactly(0, 1, 2);
    assertThat(confusion.count(2, 1)).isEqualTo(1);
    assertThat(confusion.count(1, 2)).isZero();
    assertThat(confusion.accuracy()).isEqualTo(0.5);
    assertThat(confusion.precision(1)).isEqualTo(1.0 / 3);
    assertThat(confusion.recall(1)).isEqualTo(0.5);
    assertThat(confusion.macro(confusion::f1)).isCloseTo((2.0 / 3 + 0.4) / 3, within(1e-12));
  }

  @Test
  void auc_isTheShareOfPairsInTheRightOrder() {
    int[] truth = random.ints(60, 0, 3).toArray();
    double[] scores =
        Arrays.stream(truth).mapToDouble(label -> label + random.nextInt(4)).toArray();
    double expected =
        IntStream.range(0, 60 * 60)
            .filter(pair -> truth[pair / 60] == 2 && truth[pair % 60] != 2)
            .mapToDouble(pair -> (Math.signum(scores[pair / 60] - scores[pair % 60]) + 1) / 2)
            .average()
            .orElseThrow();
    assertThat(Metrics.auc(truth, 2, scores)).isCloseTo(expected, within(1e-12));
    assertThat(Metrics.auc(truth, 3, scores)).isNaN();
  }

  @Test
  void crossValidation_holdsEachSampleOutOnce() {
    List<Integer> held = new ArrayList<>();
    CrossValidation.Score score =
        CrossValidation.of(new int[] {0, 0, 0, 0, 0, 0, 1, 1}, 3, 1)
            .score(
                (trained, heldOut) -> {
                  assertThat(trained).hasSize(8 - heldOut.length).doesNotContain(heldOut);
                  Arrays.stream(heldOut).forEach(held::add);
                  float[] shares = new float[2 * heldOut.length];
                  IntStream.range(0, shares.length)
                      .forEach(i -> shares[i] = i % 2 == 0 ? 0.75f : 0.25f);
                  return FloatMatrix.wrap(heldOut.length, 2, shares);
                });
    assertThat(held).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7);
    assertThat(score.accuracy()).isEqualTo(0.75);
    assertThat(score.f1()).isCloseTo(3.0 / 7, within(1e-12));
    assertThat(score.logLoss())
        .isCloseTo(-0.75 * Math.log(0.75) - 0.25 * Math.log(0.25), within(1e-12));
  }
}
