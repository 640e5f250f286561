package dev.tendril.algorithms.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NearestTest {
  private final Random random = new Random(5);

  /** Far from the origin, the differences are close to what single precision rounds away. */
  @ParameterizedTest
  @EnumSource
  void skippingWhatIsTooFar_changesNoMatch(Nearest.Metric metric) {
    int skipped = 0;
    for (int round = 0; round < 40; round++) {
      int length = 1 + random.nextInt(70);
      double offset = round % 2 == 0 ? 0 : Math.pow(10, random.nextInt(7));
      double[] target = draw(length, offset);
      Nearest plain = new Nearest(target, metric, 5);
      Nearest skipping = new Nearest(target, metric, 5);
      for (int id = 0; id < 200; id++) {
        double[] vector = draw(length, offset);
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * length).order(ByteOrder.LITTLE_ENDIAN);
        DoubleStream.of(vector).forEach(entry -> bytes.putFloat((float) entry));
        plain.offer(id, vector);
        if (skipping.isTooFar(bytes.flip())) {
          skipped++;
        } else {
          skipping.offer(id, vector);
        }
      }
      assertThat(skipping.matches()).isEqualTo(plain.matches());
    }
    assertThat(skipped).isGreaterThan(3000);
  }

  private double[] draw(int length, double offset) {
    return DoubleStream.generate(() -> (float) (offset + random.nextGaussian()))
        .limit(length)
        .toArray();
  }
}
