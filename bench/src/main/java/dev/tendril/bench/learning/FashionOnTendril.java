package dev.tendril.bench.learning;

import dev.tendril.algorithms.learn.Activation;
import dev.tendril.algorithms.learn.Cost;
import dev.tendril.algorithms.learn.Metrics;
import dev.tendril.algorithms.learn.Network;
import dev.tendril.algorithms.learn.Samples;
import dev.tendril.algorithms.learn.Training;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.engine.Graph;
import dev.tendril.engine.Tendril;
import dev.tendril.importers.ImportOptions;
import dev.tendril.storage.Monitor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Imports Fashion-MNIST, trains once for each seed, and reports the middle time and error. */
public final class FashionOnTendril {
  private static final int CLASSES = 10;

  private FashionOnTendril() {}

  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    try (Tendril db = Tendril.open(Path.of(arguments[3]))) {
      train(
          samples(db, folder, "train"),
          samples(db, folder, "t10k"),
          Integer.parseInt(arguments[1]),
          Integer.parseInt(arguments[2]));
    }
  }

  private static void train(Samples training, Samples test, int epochs, int seeds) {
    int[] truth = Metrics.classes(test.targets());
    double[] seconds = new double[seeds];
    double[] errors = new double[seconds.length];
    for (int seed = 0; seed < seconds.length; seed++) {
      long start = System.nanoTime();
      Network network =
          Network.withInputs(training.inputs().columns())
              .layer(128, Activation.RELU)
              .layer(CLASSES, Activation.SOFTMAX)
              .build(Cost.CROSS_ENTROPY, seed);
      network.train(training, Training.adam().batch(128).epochs(epochs).seed(seed));
      seconds[seed] = (double) (System.nanoTime() - start) / 1e9;
      errors[seed] =
          100 * (1 - Metrics.accuracy(truth, Metrics.classes(network.predict(test.inputs()))));
    }
    Processes.report("seconds", Report.median(seconds));
    Processes.report("error", Report.median(errors));
    Processes.report("digest", digest(training) + " " + digest(test));
  }

  /** Sums the pixels, each times its image's class, to show that both sides read the same. */
  private static long digest(Samples samples) {
    int[] classes = Metrics.classes(samples.targets());
    long[] sum = {0};
    samples
        .inputs()
        .forEachNonZero(
            (row, column, value) -> sum[0] += Math.round(255 * value) * (1 + classes[row]));
    return sum[0];
  }

  private static Samples samples(Tendril db, Path folder, String part) {
    FloatMatrix pixels = matrix(db, folder.resolve(part + "-images-idx3-ubyte.gz"));
    FloatMatrix labels = matrix(db, folder.resolve(part + "-labels-idx1-ubyte.gz"));
    pixels.apply(value -> value / 255);
    return Samples.ofClasses(
        pixels,
        IntStream.range(0, labels.rows()).map(row -> (int) labels.get(row, 0)).toArray(),
        CLASSES);
  }

  private static FloatMatrix matrix(Tendril db, Path file) {
    String name = file.getFileName().toString();
    db.load(List.of(file), ImportOptions.defaults().withMatrix(name), Monitor.NONE);
    try (Graph graph = db.snapshot()) {
      return (FloatMatrix) graph.matrix(name).orElseThrow().matrix();
    }
  }
}
