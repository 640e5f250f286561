package dev.tendril.storage.internal;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import java.io.IOException;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The cost of a change follows its size, and readers cannot tell segments from one. */
class SegmentTest {
  private static final StoreOptions DEFAULTS = StoreOptions.defaults();
  private static final Node AGE = new Name("age");

  private final SimulatedDisk disk = new SimulatedDisk(30);

  @Test
  void smallImportsAndSpills_leaveALargeSegmentAlone_andStayFew() {
    try (Store store = Stores.open(disk, DEFAULTS)) {
      Fixtures.load(store, loader -> Fixtures.loadChain(loader, 20_000));
    }
    try (Store store = Stores.open(disk, Life.OPTIONS)) {
      for (int i = 0; i < 20; i++) {
        int first = 30_000 + 20 * i;
        Fixtures.load(store, loader -> loader.node(new Name("more" + first)));
        Fixtures.write(
            store, edit -> IntStream.range(first, first + 20).forEach(k -> Fixtures.link(edit, k)));
      }
    }
    try (Store store = Stores.open(disk, DEFAULTS)) {
      assertThat(Fixtures.segments(store))
          .hasSizeBetween(2, 4)
          .first()
          .matches(base -> base.id().number() == 2);
      assertThat(store.snapshot().edgeCount()).isEqualTo(20_400);
    }
  }

  /** The merge drops a literal, which commits beside it take up again under its old id. */
  @Test
  void merge_besideNewerSegments_keepsTheirLiterals() throws Exception {
    List<Consumer<Store>> steps = new ArrayList<>();
    steps.add(store -> Fixtures.load(store, loader -> Fixtures.loadChain(loader, 30)));
    steps.add(
        store ->
            Fixtures.write(
                store,
                edit ->
                    IntStream.range(0, 20).forEach(n -> edit.removeValues(n, new Name("label")))));
    steps.add(store -> Fixtures.load(store, loader -> Fixtures.loadChain(loader, 3)));
    steps.add(store -> Fixtures.load(store, loader -> Fixtures.loadChain(loader, 12)));
    steps.add(store -> Fixtures.write(store, edit -> edit.removeValues(25, new Name("label"))));
    steps.add(store -> Fixtures.link(store, 15));
    CountDownLatch done = new CountDownLatch(1);
    disk.gate =
        () -> {
          if (Thread.currentThread().getName().equals("tendril-merge")) {
            Fixtures.await(done);
          }
        };
    try (Store plain = Stores.inMemory(DEFAULTS)) {
      try (Store store = Stores.open(disk, DEFAULTS)) {
        for (Consumer<Store> step : steps) {
          step.accept(plain);
          plain.compact(Monitor.NONE);
          step.accept(store);
        }
        assertThat(Fixtures.segments(store)).hasSize(4);
        done.countDown();
      }
      try (Store store = Stores.open(disk, DEFAULTS)) {
        store.check(Monitor.NONE);
        assertThat(Fixtures.segments(store)).hasSizeLessThan(3);
        assertThat(Fixtures.describe(store.snapshot()))
            .isEqualTo(Fixtures.describe(plain.snapshot()));
      }
    }
  }

  @Test
  void reader_withLessMemoryThanTheWriter_keepsToItsBudget() {
    try (Store store = Stores.open(disk, DEFAULTS)) {
      Fixtures.write(store, edit -> IntStream.range(0, 400).forEach(i -> Fixtures.link(edit, i)));
      SimulatedDisk crashed = disk.afterPowerLoss(SimulatedDisk.Loss.ALL, new Random(0));
      for (StoreOptions small : List.of(Life.OPTIONS.readOnly(), Life.OPTIONS, DEFAULTS)) {
        try (Store other = Stores.open(crashed, small)) {
          assertThat(((StoreSnapshot) other.snapshot()).heapBytes())
              .isLessThan(small.memoryBudget());
          assertThat(Fixtures.describe(other.snapshot()))
              .isEqualTo(Fixtures.describe(store.snapshot()));
          if (other.isWritable()) {
            Fixtures.load(other, loader -> {});
          }
        }
      }
    }
  }

  @Test
  void failingFlushes_refuseCommits_untilTheCauseIsGone() {
    Logger log = Logger.getLogger("dev.tendril");
    log.setLevel(Level.OFF);
    try (Store store = Stores.open(disk, Life.OPTIONS)) {
      disk.hook =
          operation -> {
            if (operation.startsWith("create")) {
              throw new IOException("No space left on device");
            }
          };
      assertThatThrownBy(() -> IntStream.range(0, 99).forEach(i -> Fixtures.link(store, i)))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("No space left on device");
      assertThat(((StoreSnapshot) store.snapshot()).heapBytes())
          .isLessThan(Life.OPTIONS.memoryBudget());
      assertThat(store.recoveryNotes()).singleElement().asString().contains("no commit is lost");
      disk.hook = operation -> {};
      Fixtures.link(store, 100);
      assertThat(store.recoveryNotes()).isEmpty();
    } finally {
      Reference.reachabilityFence(log);
    }
  }

  @Test
  void longRow_withEditsInSeveralLayers_isThatOfTheCompactedStore() {
    Random random = new Random(2);
    try (Store store = Stores.inMemory(DEFAULTS)) {
      for (int count : new int[] {9000, 300}) {
        Fixtures.load(
            store,
            loader -> {
              for (int i = 0; i < count; i++) {
                int far = loader.node(new Name("n" + random.nextInt(6000)));
                int next = loader.predicate(Fixtures.NEXT);
                loader.addEdge(
                    i % 2 == 0 ? 0 : far, next, i % 2 == 0 ? far : 0, DEFAULT_GRAPH, false);
              }
            });
        Fixtures.write(
            store,
            edit -> {
              random
                  .longs(20, 0, 9000)
                  .filter(id -> edit.peek().edge(id) != null)
                  .forEach(edit::removeEdge);
              edit.mergeNode(count / 10, 0);
            });
      }
      Snapshot layered = store.snapshot();
      store.compact(Monitor.NONE);
      for (Direction direction : Direction.values()) {
        for (Selection selection : List.of(Selection.of(0), Selection.of(0).sorted())) {
          assertThat(hub(layered.edges(selection, direction)))
              .hasSizeGreaterThan(8192)
              .isEqualTo(hub(store.snapshot().edges(selection, direction)));
        }
      }
    }
  }

  private static long[] hub(Rows rows) {
    int[] ends = new int[rows.moveTo(0)];
    rows.copyEnds(ends.length, ends);
    assertThat(IntStream.range(0, ends.length).map(rows::get).toArray()).isEqualTo(ends);
    return IntStream.range(0, ends.length)
        .boxed()
        .flatMapToLong(i -> LongStream.of(ends[i], rows.edge(i)))
        .toArray();
  }

  @Test
  void indexes_ofManyCloseValues_findWhatAScanFinds() {
    Random random = new Random(8);
    double[] values = new double[30_000];
    Arrays.setAll(
        values,
        i -> i % 3 == 0 ? random.nextGaussian() * 1e30 : 1 + random.nextInt(20_000) * 1e-13);
    try (Store store = Stores.inMemory(DEFAULTS)) {
      Fixtures.load(
          store,
          loader -> {
            int age = loader.predicate(AGE);
            for (int i = 0; i < values.length; i++) {
              int node = loader.node(new Name("n" + i));
              loader.addValue(node, age, loader.literal(Literal.of(values[i])), DEFAULT_GRAPH);
              loader.setEdgeProperty(
                  loader.addEdge(node, age, random.nextInt(node + 1) / 9, DEFAULT_GRAPH, false),
                  age,
                  values[i]);
            }
          });
      Snapshot snapshot = store.snapshot();
      Rows holders = snapshot.values(Selection.of(0), Direction.IN);
      for (int i = 0; i < 30; i++) {
        double low = values[random.nextInt(values.length)];
        double high = i % 2 == 0 ? low : values[random.nextInt(values.length)];
        ValueRange range = new ValueRange(XsdValue.of(low), true, XsdValue.of(high), true);
        long[] expected =
            LongStream.range(0, values.length)
                .filter(k -> values[(int) k] >= low && values[(int) k] <= high)
                .toArray();
        assertThat(Arrays.equals(snapshot.edgesWith(0, range), expected)).isTrue();
        assertThat(snapshot.estimateEdges(0, range)).isEqualTo(expected.length);
        assertThat(Arrays.stream(snapshot.literalsIn(0, range)).map(holders::moveTo).sum())
            .isEqualTo(expected.length);
        assertThat(snapshot.estimateValues(0, range))
            .isBetween(expected.length / 2L, expected.length * 2L);
      }
      Rows rows = snapshot.edges(Selection.of(0), Direction.IN);
      int[] lengths =
          IntStream.range(0, values.length)
              .map(rows::moveTo)
              .filter(length -> length > 0)
              .toArray();
      assertThat(snapshot.edgeStatistics(0, Direction.IN))
          .isEqualTo(
              new RowStatistics(
                  values.length,
                  lengths.length,
                  Arrays.stream(lengths).max().orElseThrow(),
                  Arrays.stream(lengths).mapToDouble(n -> (double) n * n).sum()));
    }
  }

  @Test
  void tagVariants_areNoticedAcrossSegmentsAndChanges() {
    try (Store store = Stores.inMemory(DEFAULTS)) {
      Fixtures.load(
          store,
          loader ->
              loader.addValue(
                  loader.node(AGE),
                  loader.predicate(AGE),
                  loader.literal(Literal.tagged("a", "en-GB")),
                  DEFAULT_GRAPH));
      assertThat(store.snapshot().hasTagVariants()).isFalse();
      assertThat(store.snapshot().mayRepeat(0)).isFalse();
      Fixtures.write(store, edit -> edit.addValue(0, AGE, Literal.tagged("b", "en-gb"), null));
      assertThat(store.snapshot().hasTagVariants()).isTrue();
      store.compact(Monitor.NONE);
      assertThat(store.snapshot().hasTagVariants()).isTrue();
    }
  }
}
