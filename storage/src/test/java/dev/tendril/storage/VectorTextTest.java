package dev.tendril.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorTextTest {
  @Test
  void print_readsBackExactly() {
    Random random = new Random(1);
    float[] vector = new float[30_000];
    for (int i = 0; i < vector.length; i++) {
      vector[i] =
          switch (i % 3) {
            case 0 -> Float.intBitsToFloat(random.nextInt());
            case 1 -> (float) random.nextGaussian();
            default -> (float) (random.nextInt() >> random.nextInt(32));
          };
    }
    assertThat(Literal.of(vector).vector().orElseThrow()).containsExactly(vector);
    assertThat(Literal.of(new float[] {1.5f, 0, 2}).text()).isEqualTo("[1.5,0,2]");
  }

  @Test
  void parse_roundsAsTheJdkDoes() {
    Random random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      float near = random.nextFloat() * 100;
      String halfway = String.format(Locale.ROOT, "%.13f", near + (double) Math.ulp(near) / 2);
      assertThat(VectorText.parse("[" + halfway + "]")).containsExactly(Float.parseFloat(halfway));
    }
  }

  @Test
  void plainDecimals_areReadAsTheJdkReadsThem() {
    Random random = new Random(3);
    for (int i = 0; i < 20_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
              .toPlainString();
      assertThat(Literal.typed(text, Vocabulary.DOUBLE).number()).contains(Double.valueOf(text));
    }
  }

  @Test
  void parse_takesSpacesAndExponents() {
    assertThat(VectorText.parse(" [ 1, -2.5e1 ,+.5] ")).containsExactly(1, -25, 0.5f);
    assertThat(VectorText.parse("[ ]")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "[", "1,2", "[1,]", "[,1]", "[1 2]", "[1.2.3]", "[-]", "[1f]", "[[1]]"})
  void parse_refusesOtherText(String text) {
    assertThat(VectorText.parse(text)).isNull();
  }
}
