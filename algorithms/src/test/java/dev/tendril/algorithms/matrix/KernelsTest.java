package dev.tendril.algorithms.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.algorithms.Execution;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vector kernels against the plain ones, and those against the definition. */
class KernelsTest {
  private static final Kernels PLAIN = new PlainKernels();

  private final Random random = new Random(2);

  /** Small whole numbers, so that every order of summing gives the same. */
  private DenseMatrix strided(int rows, int columns, boolean single) {
    boolean flipped = random.nextBoolean();
    DenseMatrix whole =
        DoubleMatrix.zeros((flipped ? columns : rows) + 2, (flipped ? rows : columns) + 3);
    whole.apply(zero -> random.nextInt(7) - 3);
    whole = single ? whole.toFloat() : whole;
    return (flipped ? whole.transpose() : whole).slice(1, rows + 1, 2, columns + 2);
  }

  @Test
  void buildHasTheVectorModule() {
    assertThat(Matrices.kernels()).startsWith("vector");
  }

  @Test
  void withoutFusedMultiplyAdd_thePlainKernelsServe() throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:-UseFMA",
                "-cp",
                System.getProperty("java.class.path"),
                PrintKernels.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8)).isEqualTo(PLAIN.name());
    assertThat(child.waitFor()).isZero();
  }

  static final class PrintKernels {
    private PrintKernels() {}

    public static void main(String[] arguments) {
      System.out.print(Matrices.kernels());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,1",
    "6,256,32",
    "7,257,33",
    "13,5,515",
    "101,3,17",
    "5,600,1",
    "97,130,170",
    "2,9,1030",
    "12,513,64",
    "18,1030,70",
    "70,140,600"
  })
  void products_agreeAtAwkwardSizes(int rows, int inner, int columns) {
    for (int round = 0; round < 4; round++) {
      boolean single = round % 2 == 0;
      DenseMatrix a = strided(rows, inner, single);
      DenseMatrix b = strided(inner, columns, single);
      for (Kernels kernels : List.of(PLAIN, Kernels.BEST)) {
        DenseMatrix into = strided(rows, columns, single);
        DoubleMatrix expected = into.toDense();
        a.forEachNonZero(
            (i, k, value) ->
                IntStream.range(0, columns)
                    .forEach(j -> expected.data[i * columns + j] -= 2 * value * b.get(k, j)));
        DenseProducts.add(kernels, -2, a, b, into, Execution.defaults());
        assertThat(into.isEqualTo(expected)).as(kernels.name()).isTrue();
      }
    }
  }

  @Test
  void product_isTheSameOnAnyNumberOfThreads() {
    FloatMatrix a = FloatMatrix.zeros(190, 300);
    a.apply(zero -> random.nextGaussian());
    for (Kernels kernels : List.of(PLAIN, Kernels.BEST)) {
      // Threads share out the columns of a square result, and the rows of a tall one.
      for (FloatMatrix b : List.of(a.transpose(), a.slice(0, 150, 0, 300).transpose())) {
        FloatMatrix alone = FloatMatrix.zeros(a.rows, b.columns);
        FloatMatrix shared = alone.copy();
        DenseProducts.add(kernels, 1, a, b, alone, Execution.defaults().withThreads(1));
        DenseProducts.add(kernels, 1, a, b, shared, Execution.defaults().withThreads(2));
        assertThat(shared.isEqualTo(alone)).as(kernels.name()).isTrue();
      }
    }
  }

  @Test
  void arrayKernels_agreeAtEveryLength() {
    for (int length = 0; length < 70; length++) {
      float[] a = strided(1, length, true).toFloat().toArray();
      float[] b = strided(1, length, true).toFloat().toArray();
      assertThat(Floats.dot(a, b)).isEqualTo(PLAIN.dot(a, 0, b, 0, length));
      assertThat(Floats.sum(a)).isEqualTo(PLAIN.sum(a));
      assertThat(Floats.l1Distance(a, b)).isEqualTo(PLAIN.l1Distance(a, b));
      assertThat(Floats.squaredL2Distance(a, b)).isEqualTo(PLAIN.squaredDistance(a, b));
      ByteBuffer bytes = ByteBuffer.allocateDirect(3 + Float.BYTES * length).position(3);
      bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(b);
      for (BufferKernels kernels : List.of(Kernels.BEST.onBuffers(), PLAIN.onBuffers())) {
        assertThat(kernels.dot(a, bytes)).isEqualTo(PLAIN.dot(a, 0, b, 0, length));
        assertThat(kernels.l1Distance(a, bytes)).isEqualTo(PLAIN.l1Distance(a, b));
        assertThat(kernels.squaredDistance(a, bytes)).isEqualTo(PLAIN.squaredDistance(a, b));
      }
      byte[] steps = new byte[length];
      new Random(length).nextBytes(steps);
      Floats.widen(steps, 0.3f, a);
      PLAIN.widen(steps, 0.3f, b);
      assertThat(a).isEqualTo(b);
      double[] x = strided(1, length + 2, false).toDense().toArray();
      double[] y = x.clone();
      double[] z = x.clone();
      Kernels.BEST.axpy(3, x, 2, y, 1, length);
      PLAIN.axpy(3, x, 2, z, 1, length);
      assertThat(y).isEqualTo(z);
    }
  }

  @Test
  void floats_giveWhatTheDefinitionsDo() {
    float[] a = {3, -4, 0};
    float[] into = new float[3];
    Floats.add(a, a, into);
    Floats.multiply(into, a, into);
    Floats.subtract(into, a, into);
    Floats.scale(into, -0.5f, into);
    Floats.round(into, into);
    assertThat(into).containsExactly(-8, -18, -0f);
    assertThat(Floats.norm(a)).isEqualTo(5);
    assertThat(Floats.l1Distance(a, into)).isEqualTo(25);
    assertThat(Floats.l2Distance(a, new float[3])).isEqualTo(5);
    assertThat(Floats.indexOfMin(new float[] {Float.NaN, 2, 1, 1})).isEqualTo(2);
    assertThat(Floats.indexOfMax(a)).isZero();
    assertThat(Floats.multiply(FloatMatrix.wrap(1, 3, a), a)).containsExactly(25);
  }
}
