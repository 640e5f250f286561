package dev.tendril.storage.internal;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreLockedException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
  private static final StoreOptions DEFAULTS = StoreOptions.defaults();

  @TempDir Path folder;

  @Test
  void open_secondWriter_isRefusedUntilTheFirstCloses() {
    Store first = Stores.open(folder, DEFAULTS);
    assertThatThrownBy(() -> Stores.open(folder.resolve("."), DEFAULTS))
        .isInstanceOf(StoreLockedException.class);
    first.close();
    first.close();
    assertThatThrownBy(first::snapshot).isInstanceOf(ClosedException.class);
    assertThatThrownBy(() -> Fixtures.link(first, 0)).isInstanceOf(ClosedException.class);
    Stores.open(folder, DEFAULTS).close();
  }

  @Test
  void open_whatIsNoStore_saysSoAndLeavesItAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("2024.log"), "mine");
    assertThatThrownBy(() -> Stores.open(folder, DEFAULTS))
        .hasMessageContaining("not a Tendril store");
    assertThatThrownBy(() -> Stores.open(file, DEFAULTS)).hasMessageContaining("is a file");
    assertThatThrownBy(() -> Stores.open(folder.resolve("no"), DEFAULTS.mustExist()))
        .hasMessageContaining("There is no store");
    assertThat(folder.toFile().list()).containsExactly("2024.log");
  }

  @Test
  void readOnly_writesNothing() throws IOException {
    SimulatedDisk disk = new SimulatedDisk(30);
    try (Store store = Stores.open(disk, DEFAULTS)) {
      Fixtures.link(store, 0);
    }
    disk.hook =
        operation -> {
          throw new AssertionError(operation);
        };
    try (Store store = Stores.open(disk, DEFAULTS.readOnly())) {
      assertThat(store.snapshot().edgeCount()).isEqualTo(1);
      assertThatThrownBy(() -> Fixtures.link(store, 1)).hasMessageContaining("read-only");
    }
  }

  @Test
  void readOnly_opensFromAFolderWithoutWritePermission() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    try (Store store = Stores.open(folder, DEFAULTS)) {
      Fixtures.link(store, 0);
    }
    Files.delete(folder.resolve("lock"));
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-xr-xr-x"));
    try (Store store = Stores.open(folder, DEFAULTS.readOnly())) {
      assertThat(store.snapshot().edgeCount()).isEqualTo(1);
      assertThat(folder.resolve("lock")).doesNotExist();
    } finally {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
  }

  @Test
  void write_fromManyThreads_queues() {
    try (Store store = Stores.open(folder, Life.OPTIONS.withRelaxedSync())) {
      CompletableFuture.allOf(
              IntStream.range(0, 4)
                  .mapToObj(
                      thread ->
                          CompletableFuture.runAsync(
                              () -> IntStream.range(0, 50).forEach(i -> extend(store)),
                              work -> new Thread(work).start()))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
      assertThat(store.snapshot().nodeCount()).isEqualTo(201);
    }
  }

  private static void extend(Store store) {
    Fixtures.write(store, edit -> Fixtures.link(edit, (int) edit.peek().edgeCount()));
  }

  @Test
  void write_insideAnotherOrAfterItsEnd_isRefused() {
    try (Store store = Stores.inMemory(DEFAULTS)) {
      assertThatThrownBy(() -> Fixtures.write(store, edit -> Fixtures.link(store, 0)))
          .isInstanceOf(IllegalStateException.class);
      Edit escaped = store.write(edit -> edit);
      assertThatThrownBy(() -> Fixtures.link(escaped, 0)).isInstanceOf(ClosedException.class);
    }
  }

  @Test
  void merge_reclaimsSpaceWithoutBeingAsked() {
    try (Store store = Stores.open(folder, Life.OPTIONS.withRelaxedSync())) {
      for (int i = 0; i < 300; i++) {
        Literal text = Literal.of(i + "x".repeat(1000));
        Fixtures.write(
            store,
            edit -> {
              edit.removeValues(edit.addNode(Fixtures.NEXT), Fixtures.NEXT);
              edit.addValue(0, Fixtures.NEXT, text, null);
            });
      }
    }
    try (Store store = Stores.open(folder, DEFAULTS)) {
      assertThat(store.snapshot().literalLimit()).isLessThan(20);
      assertThat(store.bytesOnDisk()).isLessThan(30_000);
    }
  }

  @Test
  void backup_duringATransaction_holdsTheLastCommit() {
    Path copy = folder.resolve("backups/first");
    try (Store store = Stores.open(folder.resolve("store"), DEFAULTS)) {
      Life.STEPS.subList(0, 4).forEach(step -> step.accept(store));
      List<String> committed = Fixtures.describe(store.snapshot());
      Fixtures.write(
          store,
          edit -> {
            Fixtures.link(edit, 9);
            store.backup(copy, Monitor.NONE);
          });
      assertThatThrownBy(() -> store.backup(copy, Monitor.NONE)).hasMessageContaining("not empty");
      try (Store restored = Stores.open(copy, DEFAULTS.mustExist())) {
        assertThat(Fixtures.describe(restored.snapshot())).isEqualTo(committed);
      }
    }
  }

  @Test
  void weights_inRowOrder_areThoseOfTheEdges_andGiveWayToChanges() {
    Random random = new Random(4);
    try (Store store = Stores.inMemory(DEFAULTS)) {
      Fixtures.load(
          store,
          loader -> {
            Fixtures.loadChain(loader, 50);
            for (int i = 0; i < 300; i++) {
              long edge =
                  loader.addEdge(
                      random.nextInt(50),
                      loader.predicate(new Name("road")),
                      random.nextInt(50),
                      DEFAULT_GRAPH,
                      i % 2 == 0);
              loader.setEdgeProperty(edge, loader.predicate(new Name("weight")), 50.5 + i);
            }
          });
      StoreSnapshot loaded = (StoreSnapshot) store.snapshot();
      int road = loaded.predicateId(new Name("road"));
      assertThat(loaded.generation().edges().get(road).main().weights()).isNotNull();
      Fixtures.write(store, edit -> edit.setEdgeProperty(60, new Name("weight"), Literal.of(-1)));
      for (Snapshot snapshot : List.of(loaded, store.snapshot())) {
        Rows rows =
            snapshot.edges(
                Selection.of(road).weightedBy(loaded.predicateId(new Name("weight"))),
                Direction.OUT);
        for (int node = 0; node < 50; node++) {
          double[] copied = new double[rows.moveTo(node)];
          rows.copyWeights(IntStream.range(0, copied.length).toArray(), copied.length, copied);
          for (int i = 0; i < copied.length; i++) {
            double expected =
                (snapshot != loaded && rows.edge(i) == 60) ? -1 : 0.5 + (double) rows.edge(i);
            assertThat(rows.weight(i)).isEqualTo(expected).isEqualTo(copied[i]);
          }
        }
      }
    }
  }

  @Test
  void load_manyPredicates_costWhatTheyHold() {
    int count = 10_000;
    try (Store store = Stores.inMemory(DEFAULTS)) {
      Fixtures.load(
          store,
          loader -> {
            for (int i = 0; i < count; i++) {
              int predicate = loader.predicate(new Name("p" + i));
              loader.addStatement(loader.node(new Name("hub")), predicate, 0, DEFAULT_GRAPH);
              loader.addStatement(loader.node(new Name("n" + i)), predicate, 0, DEFAULT_GRAPH);
            }
          });
      assertThat(store.bytesOnDisk()).isLessThan(700L * count);
      assertThat(store.snapshot().edges(Selection.ALL, Direction.OUT).moveTo(0)).isEqualTo(count);
    }
  }

  @Test
  void terms_ofAnyLengthAndSharedStartAreFoundAndRead() {
    Random random = new Random(3);
    List<Name> names = new ArrayList<>();
    for (int longest : new int[] {3, 40, 140, 400}) {
      for (int i = 0; i < 200; i++) {
        names.add(new Name("a".repeat(random.nextInt(longest)) + "é" + names.size()));
      }
    }
    try (Store memory = Stores.inMemory(StoreOptions.defaults())) {
      memory.load(Monitor.NONE, loader -> names.stream().map(loader::node).toList());
      Snapshot snapshot = memory.snapshot();
      for (int id = 0; id < names.size(); id++) {
        assertThat(snapshot.node(id)).isEqualTo(names.get(id));
        assertThat(snapshot.nodeId(names.get(id))).isEqualTo(id);
      }
    }
  }
}
