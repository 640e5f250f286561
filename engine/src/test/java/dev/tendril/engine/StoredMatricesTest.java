package dev.tendril.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.algorithms.matrix.Floats;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.matrix.NodeMatrix;
import dev.tendril.algorithms.matrix.SparseBuilder;
import dev.tendril.algorithms.matrix.SparseMatrix;
import dev.tendril.algorithms.topology.SimplicialComplex;
import dev.tendril.engine.internal.stored.StoredComplexes;
import dev.tendril.engine.internal.stored.StoredMatrices;
import dev.tendril.importers.ImportOptions;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredMatricesTest {
  private static final ImportOptions AS_MATRIX = ImportOptions.defaults().withMatrix("m");

  @TempDir Path folder;

  private Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private Path matrixMarket(String text) throws IOException {
    return file("m.mtx", ("%%MatrixMarket matrix " + text).getBytes(UTF_8));
  }

  private static Matrix imported(Path file) {
    try (Tendril db = Tendril.inMemory()) {
      db.load(List.of(file), AS_MATRIX, Monitor.NONE);
      return db.snapshot().matrix("m").orElseThrow().matrix();
    }
  }

  private static void assertEntries(Matrix matrix, double[]... rows) {
    assertThat(matrix.isEqualTo(DoubleMatrix.of(rows))).as("%s", matrix).isTrue();
  }

  @Test
  void everyForm_survivesReopeningAndCompaction() {
    Matrix sparse = new SparseBuilder(4, 3).add(2, 1, 5).add(0, 2, -1).add(0, 0, 2).toCsr();
    List<Matrix> forms =
        List.of(
            sparse, sparse.transpose(), sparse.toDense().transpose(), sparse.toDense().toFloat());
    List<Node> names = List.of(new Name("Zoë"), new Iri("urn:x"), new Blank("b"));
    try (Tendril db = Tendril.open(folder)) {
      db.write(
          tx -> {
            IntStream.range(0, forms.size()).forEach(i -> tx.setMatrix("m" + i, forms.get(i)));
            tx.setMatrix(
                "nodes", NodeMatrix.of(sparse, new int[] {3, -1, 0, 1}, new int[] {7, 8, 9}));
            tx.setComplex(
                "m0",
                new NamedComplex(SimplicialComplex.builder().add(0, 1).add(2).build(), names));
          });
    }
    for (int round = 0; round < 2; round++) {
      try (Tendril db = Tendril.open(folder);
          Graph graph = db.snapshot()) {
        for (int i = 0; i < forms.size(); i++) {
          Matrix read = graph.matrix("m" + i).orElseThrow().matrix();
          assertThat(read.isEqualTo(forms.get(i))).isTrue();
          assertThat(read instanceof SparseMatrix).isEqualTo(i < 2);
          assertThat(read instanceof FloatMatrix).isEqualTo(i == 3);
        }
        NodeMatrix flipped = graph.matrix("nodes").orElseThrow().transpose();
        assertThat(flipped.rowNodes()).containsExactly(7, 8, 9);
        assertThat(flipped.columnNodes()).containsExactly(3, -1, 0, 1);
        assertThat(graph.complex("m0").orElseThrow().names()).isEqualTo(names);
        assertThat(graph.complex("m0").orElseThrow().complex().count(0)).isEqualTo(3);
        db.compact(Monitor.NONE);
      }
    }
  }

  @Test
  void remove_takesOnlyTheObjectOfThatKind() {
    try (Tendril db = Tendril.inMemory()) {
      Matrix one = new SparseBuilder(1, 1).add(0, 0, 1).toCsr();
      db.write(
          tx -> {
            for (String name : List.of("a", "b")) {
              tx.setMatrix(name, one);
              tx.setComplex(name, NamedComplex.of(SimplicialComplex.builder().add(0, 1).build()));
            }
          });
      db.write(
          tx -> {
            tx.removeMatrix("a");
            tx.removeComplex("b");
            tx.removeModel("a");
          });
      assertThat(db.snapshot().matrixNames()).containsExactly("b");
      assertThat(db.snapshot().complexNames()).containsExactly("a");
      assertThatThrownBy(() -> db.write(tx -> tx.setMatrix(" ", one)))
          .hasMessage("A matrix needs a name");
    }
  }

  /** These bytes are in users' stores, so they must never change. */
  @Test
  void layouts_areThoseOfFormatOne() {
    NodeMatrix matrix =
        NodeMatrix.of(new SparseBuilder(1, 3).add(0, 2, 2).toCsr(), new int[] {9}, new int[0]);
    assertThat(
            HexFormat.of().formatHex(StoredMatrices.toBytes(matrix, Execution.defaults()).array()))
        .isEqualTo(
            "020000000100000003000000010000000000000001000000"
                + "0000000000000040"
                + "000000000100000002000000"
                + "09000000");
    NamedComplex point =
        new NamedComplex(SimplicialComplex.builder().add(0).build(), List.of(new Name("a")));
    assertThat(HexFormat.of().formatHex(StoredComplexes.toBytes(point).array()))
        .isEqualTo("0200000001000000" + "0100000000000000" + "000100000061");
  }

  @Test
  void onlyCallsThatStore_write() {
    String call = "CALL matrix.get(a: [1], INTO: m)";
    assertThat(PreparedQuery.of(call).writes()).isTrue();
    assertThat(PreparedQuery.of("EXPLAIN " + call).writes()).isFalse();
    assertThat(PreparedQuery.of("CALL matrix.get(a: m)").writes()).isFalse();
    try (Tendril db = Tendril.inMemory();
        Graph graph = db.snapshot()) {
      assertThatThrownBy(() -> graph.query(call)).hasMessageContaining("never changes");
    }
  }

  @Test
  void nearest_agreesWithSortingEveryNode() {
    Random random = new Random(3);
    float[][] points = new float[3000][];
    Arrays.setAll(points, i -> new float[] {random.nextInt(40), random.nextInt(40)});
    try (Tendril db = Tendril.inMemory()) {
      db.write(
          tx -> IntStream.range(0, points.length).forEach(i -> tx.setProperty(i, "at", points[i])));
      List<String> found = new ArrayList<>();
      db.query(
              "CALL nearest(to: $p, property: at, k: 50, metric: l1)",
              Map.of("p", new float[] {7, 9}))
          .forEach(row -> found.add(row.text("node")));
      assertThat(found)
          .isEqualTo(
              IntStream.range(0, points.length)
                  .boxed()
                  .sorted(
                      Comparator.comparingDouble(
                          i -> Floats.l1Distance(points[i], new float[] {7, 9})))
                  .limit(50)
                  .map(Object::toString)
                  .toList());
    }
  }

  @Test
  void matrixMarket_sumsRepeatsAndMirrors() throws IOException {
    assertEntries(
        imported(matrixMarket("coordinate real symmetric\n3 3 3\n3 1 1.5\n1 1 4\n3 1 1\n")),
        new double[] {4, 0, 2.5},
        new double[3],
        new double[] {2.5, 0, 0});
    assertEntries(
        imported(matrixMarket("array integer general\n2 2\n1\n2\n3\n4\n")),
        new double[] {1, 3},
        new double[] {2, 4});
  }

  @Test
  void whatCannotBeAMatrix_isRefused() throws IOException {
    Path complex = matrixMarket("coordinate complex general\n1 1 1\n1 1 1 2\n");
    assertThatThrownBy(() -> imported(complex)).hasMessageContainingAll("m.mtx", "complex");
    Path huge = matrixMarket("array real general\n40000 40000\n");
    assertThatThrownBy(() -> imported(huge)).hasMessageContainingAll("m.mtx", "1 GiB");
    Path edges = file("a.edges", "1 2\n".getBytes(UTF_8));
    assertThatThrownBy(() -> imported(edges)).hasMessageContainingAll("a.edges", "Matrix Market");
  }

  @Test
  void idx_givesANodeForEachSample() throws IOException {
    byte[] images = HexFormat.of().parseHex("00000803000000020000000100000002" + "00ff0709");
    Path imageFile = file("train-images-idx3-ubyte", images);
    Path labelFile =
        file("train-labels.idx1-ubyte", HexFormat.of().parseHex("00000801000000020305"));
    try (Tendril db = Tendril.inMemory()) {
      db.load(labelFile, imageFile);
      Row row = db.query("V().Has(label, 3).Select(split, features)").single();
      assertThat(row.text("node") + " " + row.text("split")).isEqualTo("train-0 train");
      assertThat(row.vector("features")).containsExactly(0, 255);
      Path cut = file("cut-images", Arrays.copyOf(images, images.length - 1));
      assertThatThrownBy(() -> db.load(cut)).hasMessageContainingAll("cut-images", "1 of 2");
      Path longer = file("long-images", Arrays.copyOf(images, images.length + 1));
      assertThatThrownBy(() -> db.load(longer)).hasMessageContaining("goes on");
    }
    assertEntries(imported(imageFile), new double[] {0, 255}, new double[] {7, 9});
  }
}
