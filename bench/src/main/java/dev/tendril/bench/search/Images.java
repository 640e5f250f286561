package dev.tendril.bench.search;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Searches Fashion-MNIST's training images for the nearest to some test images. */
public final class Images {
  static final int QUERIES = 1_000;

  private static final int PIXELS = 28 * 28;
  private static final int ROUNDS = 7;
  private static final int EXACT_QUERIES = 50;
  private static final PreparedQuery NEAREST =
      PreparedQuery.of(
          "CALL nearest(to: $image, property: pixels, metric: l2, exact: $exact, effort: $effort)");

  private Images() {}

  public static void main(String[] arguments) throws IOException {
    List<float[]> images =
        read(Path.of(arguments[0], "train-images-idx3-ubyte.gz"), Integer.parseInt(arguments[1]));
    List<float[]> queries = read(Path.of(arguments[0], "t10k-images-idx3-ubyte.gz"), QUERIES);
    try (Tendril db = Tendril.open(Path.of(arguments[2]))) {
      db.bulkLoad(
          loader ->
              IntStream.range(0, images.size())
                  .forEach(i -> loader.addProperty(i, "pixels", images.get(i))));
      List<List<String>> right = search(db, queries, true, 1);
      Processes.report(
          "answer",
          right.stream()
              .limit(EXACT_QUERIES)
              .map(nodes -> nodes.get(0))
              .collect(Collectors.joining(" ")));
      Processes.report("exact", time(db, queries.subList(0, EXACT_QUERIES), true, 1));
      long start = System.nanoTime();
      db.query("CALL index.vector(property: pixels, metric: l2)").close();
      Processes.report("build", (double) (System.nanoTime() - start) / 1e9);
      int effort = 10;
      while (recall(search(db, queries, false, effort), right) < 0.95) {
        effort++;
      }
      Processes.report("effort", effort);
      Processes.report("recall", recall(search(db, queries, false, effort), right));
      time(db, queries, false, effort);
      Processes.report("approximate", time(db, queries, false, effort));
    }
  }

  private static List<float[]> read(Path file, int count) throws IOException {
    List<float[]> images = new ArrayList<>();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      in.skipNBytes(16);
      while (images.size() < count) {
        byte[] bytes = in.readNBytes(PIXELS);
        float[] image = new float[PIXELS];
        for (int i = 0; i < PIXELS; i++) {
          image[i] = Byte.toUnsignedInt(bytes[i]);
        }
        images.add(image);
      }
    }
    return images;
  }

  private static List<List<String>> search(
      Tendril db, List<float[]> queries, boolean exact, int effort) {
    return queries.stream()
        .map(
            image ->
                db.query(NEAREST, Map.of("image", image, "exact", exact, "effort", effort)).stream()
                    .map(row -> row.text("node"))
                    .toList())
        .toList();
  }

  private static double recall(List<List<String>> found, List<List<String>> right) {
    return (double)
            IntStream.range(0, found.size())
                .mapToLong(i -> found.get(i).stream().filter(right.get(i)::contains).count())
                .sum()
        / (10 * found.size());
  }

  private static double time(Tendril db, List<float[]> queries, boolean exact, int effort) {
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      int answered = search(db, queries, exact, effort).size();
      seconds[round] = (double) (System.nanoTime() - start) / 1e9 / answered;
    }
    return Report.median(seconds);
  }
}
