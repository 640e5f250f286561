package dev.tendril.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.matrix.Nearest;
import dev.tendril.engine.NodeHandle;
import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Indexes give what scans give, whatever happens to the store. */
class IndexLifeTest {
  private static final int NODES = 1500;
  private static final StoreOptions SMALL = StoreOptions.defaults().withMemoryBudget(1 << 20);

  @TempDir Path folder;

  private static float[] vector(Random random, int dimensions) {
    float[] vector = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      vector[i] = (float) random.nextGaussian();
    }
    return vector;
  }

  private static String words(Random random) {
    return random
        .ints(1 + random.nextInt(4), 0, 60)
        .mapToObj(i -> "w" + i)
        .collect(Collectors.joining(" "));
  }

  private static void change(Tendril db, long seed, int count) {
    Random random = new Random(seed);
    db.write(
        tx -> {
          for (int i = 0; i < count; i++) {
            NodeHandle node = tx.addNode("n" + (count == NODES ? i : random.nextInt(NODES)));
            if (count != NODES && random.nextInt(9) == 0) {
              tx.removeNode(node);
            } else {
              tx.setProperty(node, "name", words(random));
              tx.setProperty(node, "at", vector(random, 6));
            }
          }
        });
  }

  private static List<String> rows(Tendril db, String query, String column) {
    return db.query(query).stream().map(row -> row.text(column)).toList();
  }

  private List<Path> indexFiles(Path store) throws IOException {
    try (Stream<Path> files = Files.list(store)) {
      return files.filter(file -> file.toString().matches(".*\\.index\\d+")).toList();
    }
  }

  private static void assertAgrees(Tendril indexed, Tendril plain, Random random) {
    String search =
        "CALL search(text: \"%s\", k: 9999, fuzzy: %b)"
            .formatted(words(random) + (random.nextBoolean() ? "*" : ""), random.nextInt(4) == 0);
    assertThat(new HashSet<>(rows(indexed, search, "node")))
        .isNotEmpty()
        .isEqualTo(new HashSet<>(rows(plain, search, "node")));
    for (String among : List.of("", ", nodes: V().Has(name).Limit(1100)")) {
      String nearest =
          "CALL nearest(to: %s, property: at, metric: l2, k: 5%s)"
              .formatted(Arrays.toString(vector(random, 6)), among);
      assertThat(rows(indexed, nearest, "node")).hasSize(5).isEqualTo(rows(plain, nearest, "node"));
    }
  }

  @Test
  void indexes_underEditsMergesAndReopening_giveWhatScansGive() throws IOException {
    Random random = new Random(1);
    try (Tendril plain = Tendril.inMemory()) {
      for (int life = 0; life < 3; life++) {
        try (Tendril db = Tendril.open(folder, SMALL);
            Tendril reader = Tendril.open(folder, SMALL.readOnly())) {
          for (int step = 0; step < 6; step++) {
            int count = life + step == 0 ? NODES : random.nextInt(step % 2 == 0 ? 10 : 200);
            long seed = random.nextLong();
            List.of(db, plain).forEach(store -> change(store, seed, count));
            if (life + step == 0) {
              db.query("CALL index.text()");
              db.query("CALL index.vector(property: at, metric: l2)");
            }
            assertAgrees(step % 2 == 0 ? db : reader, plain, random);
          }
          db.check(Monitor.NONE);
        }
      }
      try (Tendril db = Tendril.open(folder)) {
        db.compact(Monitor.NONE);
        assertThat(indexFiles(folder)).hasSize(2);
        plain.compact(Monitor.NONE);
        String search = "CALL search(text: \"w1 w2 w3\", k: 50)";
        assertThat(rows(db, search, "score")).isEqualTo(rows(plain, search, "score"));
      }
    }
  }

  @Test
  void indexFile_isCheckedBackedUpRebuiltAndDropped() throws IOException {
    Path store = folder.resolve("store");
    String search = "CALL search(text: w7, k: 3)";
    List<String> hits;
    try (Tendril db = Tendril.open(store)) {
      change(db, 1, NODES);
      assertThat(db.query("CALL index.text()").single().text("name")).isEqualTo("text");
      hits = rows(db, search, "node");
      db.backup(folder.resolve("copy"), Monitor.NONE);
    }
    assertThat(indexFiles(folder.resolve("copy"))).hasSize(1);
    Path file = indexFiles(store).get(0);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
    try (Tendril db = Tendril.open(store)) {
      assertThatThrownBy(() -> db.check(Monitor.NONE))
          .isInstanceOf(DamagedStoreException.class)
          .hasMessageContaining(file.toString());
      assertThatThrownBy(() -> rows(db, search, "node")).isInstanceOf(DamagedStoreException.class);
    }
    Files.delete(file);
    try (Tendril db = Tendril.open(store)) {
      assertThat(rows(db, search, "node")).isEqualTo(hits);
      assertThat(rows(db, "CALL index.list()", "bytes")).containsExactly("0");
      db.query("CALL index.text()");
      assertThat(rows(db, "CALL index.list()", "bytes"))
          .containsExactly(Long.toString(Files.size(file)));
      assertThatThrownBy(() -> db.query("CALL index.drop(name: test)"))
          .hasMessageContaining("Did you mean text?");
      db.query("CALL index.drop(name: text)");
      assertThat(indexFiles(store)).isEmpty();
    }
  }

  @Test
  void index_whoseBuildIsCancelled_isNotDeclared_andLeavesNoFile() throws IOException {
    Monitor impatient =
        new Monitor() {
          @Override
          public void checkCancelled() {}

          @Override
          public void progress(String phase, long done, long total) {
            if (phase.equals("indexing vectors") && done > 0) {
              throw new CancelledException("Enough.");
            }
          }
        };
    try (Tendril db = Tendril.open(folder)) {
      change(db, 1, NODES);
      PreparedQuery build =
          PreparedQuery.of("CALL index.vector(property: at)")
              .with(QueryOptions.defaults().withMonitor(impatient));
      assertThatThrownBy(() -> db.query(build, Map.of())).hasMessage("Enough.");
      assertThat(rows(db, "CALL index.list()", "name")).isEmpty();
      assertThat(folder.toFile().list())
          .noneMatch(name -> name.contains("index") || name.contains("scratch"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cosine", "l2", "l1", "dot"})
  void nearest_inEveryMetric_findsWhatAPlainLoopFinds(String metric) {
    Random random = new Random(2);
    // Vectors of 4,096 numbers that lie in a plane, so that their neighbours are easy to find.
    List<float[]> vectors =
        IntStream.range(0, 300).mapToObj(i -> Arrays.copyOf(vector(random, 2), 4096)).toList();
    try (Tendril db = Tendril.inMemory()) {
      db.bulkLoad(
          loader ->
              IntStream.range(0, vectors.size())
                  .forEach(i -> loader.addProperty(i, "at", vectors.get(i))));
      db.query("CALL index.vector(property: at, metric: " + metric + ")");
      Nearest plain =
          new Nearest(
              widened(vectors.get(0)), Nearest.Metric.valueOf(metric.toUpperCase(Locale.ROOT)), 3);
      IntStream.range(1, vectors.size()).forEach(i -> plain.offer(i, widened(vectors.get(i))));
      String query = "CALL nearest(to: 0, property: at, k: 3, effort: 16, metric: " + metric;
      for (String exact : List.of(", exact: true)", ")")) {
        assertThat(rows(db, query + exact, "node"))
            .isEqualTo(
                plain.matches().stream().map(match -> Integer.toString(match.id())).toList());
      }
      db.bulkLoad(loader -> loader.addProperty("odd", "at", new float[] {1, 2}));
      assertThatThrownBy(() -> rows(db, query + ")", "node"))
          .hasMessageContaining("odd has 2 numbers");
    }
  }

  /** Vectors in a tight cluster, far from the others, would be alike if they were rounded. */
  @ParameterizedTest
  @CsvSource({"cosine, 0", "l2, 0", "l1, 0", "dot, 0", "l2, 1000", "l1, 1000"})
  void index_roundsItsVectorsOnlyWhereNeighborsStayApart(String metric, int gap) {
    Random random = new Random(3);
    int count = 1200;
    int dimensions = 96;
    try (Tendril db = Tendril.open(folder)) {
      db.bulkLoad(
          loader -> {
            for (int i = 0; i < count; i++) {
              float[] vector = new float[dimensions];
              for (int d = 0; d < dimensions; d++) {
                vector[d] = 1 + (float) random.nextGaussian() + (d % 4 == i % 4 ? gap : 0);
              }
              loader.addProperty(i, "at", vector);
            }
          });
      db.query("CALL index.vector(property: at, metric: " + metric + ")");
      long bytes = Long.parseLong(rows(db, "CALL index.list()", "bytes").get(0));
      assertThat(bytes < (long) count * dimensions * Float.BYTES).isEqualTo(gap == 0);
      int found = 0;
      for (int node = 0; node < 20; node++) {
        String query =
            "CALL nearest(to: %d, property: at, k: 10, effort: 200, metric: %s"
                .formatted(node, metric);
        List<String> exact = rows(db, query + ", exact: true)", "node");
        found += (int) rows(db, query + ")", "node").stream().filter(exact::contains).count();
      }
      assertThat(found).isGreaterThanOrEqualTo(190);
    }
  }

  private static double[] widened(float[] vector) {
    return IntStream.range(0, vector.length).mapToDouble(i -> vector[i]).toArray();
  }
}
