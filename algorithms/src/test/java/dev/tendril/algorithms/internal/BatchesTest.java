package dev.tendril.algorithms.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Neighbors;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Batches against the cursor, on rows that are stored, changed, gathered and filtered. */
class BatchesTest {
  private static final int NODES = 700;
  private static final Name EDGE = new Name("edge");

  private final Random random = new Random(3);

  private record Arc(int place, int farEnd, double weight) {}

  /** Only the property {@code weight} has a copy in the order of the rows. */
  @ParameterizedTest
  @CsvSource({
    "8000, 0, weight",
    "8000, 60, weight",
    "8000, 0, cost",
    "12, 0, weight",
    "12, 5, cost",
    "0, 40, weight"
  })
  void batches_agreeWithTheCursor(int imported, int changes, String key) {
    try (Store store = Stores.inMemory(StoreOptions.defaults())) {
      fill(store, imported, changes, new Name(key));
      Snapshot snapshot = store.snapshot();
      Selection edges = Selection.of(snapshot.predicateId(EDGE));
      Adjacency weighted =
          StoredAdjacency.withAllNodes(
              snapshot, edges.weightedBy(snapshot.predicateId(new Name(key))));
      for (Adjacency graph :
          List.of(
              weighted,
              StoredAdjacency.withAllNodes(snapshot, edges),
              weighted.induced(node -> node % 7 != 3))) {
        for (Direction direction : Direction.values()) {
          for (int from = 0; from < NODES; from += RowBatch.CAPACITY) {
            int to = Math.min(NODES, from + RowBatch.CAPACITY);
            compare(graph, direction, IntStream.range(from, to).toArray());
          }
          compare(graph, direction, random.ints(100, 0, NODES).toArray());
        }
      }
    }
  }

  private int skewedNode() {
    return (int) (NODES * Math.pow(random.nextDouble(), 6));
  }

  private void fill(Store store, int imported, int changes, Name key) {
    store.load(
        Monitor.NONE,
        loader -> {
          IntStream.range(0, NODES).forEach(node -> loader.node(new Name("n" + node)));
          for (int i = 0; i < imported; i++) {
            int predicate = loader.predicate(EDGE);
            long edge = loader.addEdge(skewedNode(), predicate, skewedNode(), 0, i % 3 == 0);
            loader.setEdgeProperty(edge, loader.predicate(key), random.nextDouble());
          }
          return true;
        });
    store.write(
        edit -> {
          for (int i = 0; i < changes; i++) {
            long edge = edit.addEdge(skewedNode(), EDGE, skewedNode(), null, i % 2 == 0);
            edit.setEdgeProperty(edge, key, Literal.of(random.nextDouble()));
          }
          return true;
        });
  }

  private void compare(Adjacency graph, Direction direction, int[] nodes) {
    long[] set = random.longs(Bits.below(NODES).length).toArray();
    Neighbors cursor = graph.neighbors(direction);
    RowBatch batch = new RowBatch(graph.neighbors(direction));
    batch.moveTo(nodes, nodes.length);
    int[][] firstEnds = new int[2][nodes.length];
    batch.copyFirstEnds(firstEnds);
    List<int[]> runs = new ArrayList<>();
    batch.forEachRun(
        (from, to, offsets, ends) ->
            IntStream.range(from, to)
                .forEach(at -> runs.add(Arrays.copyOfRange(ends, offsets[at], offsets[at + 1]))));
    List<Arc> outside = new ArrayList<>();
    for (int place = 0; place < nodes.length; place++) {
      int[] row = IntStream.range(0, cursor.moveTo(nodes[place])).map(cursor::get).toArray();
      assertThat(runs.get(place)).isEqualTo(row);
      for (int i = 0; i < firstEnds.length; i++) {
        assertThat(firstEnds[i][place]).isEqualTo(i < row.length ? row[i] : Adjacency.NONE);
      }
      assertThat(batch.firstIn(place, 1, set))
          .isEqualTo(
              Arrays.stream(row)
                  .skip(1)
                  .filter(end -> Bits.has(set, end))
                  .findFirst()
                  .orElse(Adjacency.NONE));
      for (int i = 0; i < row.length; i++) {
        if (!Bits.has(set, row[i])) {
          outside.add(new Arc(place, row[i], cursor.weight(i)));
        }
      }
    }
    List<Arc> heard = new ArrayList<>();
    ArcBatch arcs =
        new ArcBatch(
            graph.neighbors(direction),
            set,
            (count, places, ends, weights) ->
                IntStream.range(0, count)
                    .forEach(i -> heard.add(new Arc(places[i], ends[i], weights[i]))));
    assertThat(arcs.read(nodes, nodes.length))
        .isEqualTo(runs.stream().mapToLong(row -> row.length).sum());
    heard.sort(Comparator.comparingInt(Arc::place));
    assertThat(heard).isEqualTo(outside);
  }
}
