package dev.tendril.bench.networks;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A seeded graph without loops or parallel edges, whose nodes are numbers from 0. */
enum SeededNetwork {
  /** Groups of 100 nodes with skewed degrees, which hold four in five of the edges. */
  LARGE(125_000, 1_000_000, false),
  DIRECTED(125_000, 1_000_000, true),
  /** Edges from even to odd nodes, so few that a largest matching leaves some nodes out. */
  BIPARTITE(500_000, 1_000_000, false),
  /** For the tasks whose work is quadratic. */
  SMALL(2_500, 12_500, false);

  private static final int GROUP = 100;
  private static final int QUICK_DIVISOR = 25;

  private final int nodes;
  private final int edges;
  private final boolean directed;

  SeededNetwork(int nodes, int edges, boolean directed) {
    this.nodes = nodes;
    this.edges = edges;
    this.directed = directed;
  }

  int nodes(boolean quick) {
    return quick ? nodes / QUICK_DIVISOR : nodes;
  }

  int edges(boolean quick) {
    return quick ? edges / QUICK_DIVISOR : edges;
  }

  Path store(Path folder) {
    return folder.resolve(name() + ".tendril");
  }

  /**
   * Writes a store, and for the peer a file of big-endian integers: the nodes, and each edge's ends
   * and weight.
   */
  void write(Path folder, boolean quick) throws IOException {
    int count = nodes(quick);
    int[] triples = draw(count, edges(quick));
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (1 + triples.length));
    bytes.asIntBuffer().put(count).put(triples);
    Files.write(folder.resolve(name() + ".bin"), bytes.array());
    try (Store store = Stores.open(store(folder), StoreOptions.defaults())) {
      store.load(
          Monitor.NONE,
          loader -> {
            IntStream.range(0, count)
                .forEach(node -> loader.node(new Name(Integer.toString(node))));
            int edge = loader.predicate(new Name("edge"));
            int weight = loader.predicate(new Name("weight"));
            int group = loader.predicate(new Name("group"));
            for (int node = 0; node < count; node++) {
              loader.addValue(node, group, loader.literal(Literal.of(node / GROUP)), DEFAULT_GRAPH);
            }
            for (int at = 0; at < triples.length; at += 3) {
              loader.setEdgeProperty(
                  loader.addEdge(triples[at], edge, triples[at + 1], DEFAULT_GRAPH, !directed),
                  weight,
                  (long) triples[at + 2]);
            }
            return true;
          });
    }
  }

  private int[] draw(int count, int edgeCount) {
    SplittableRandom random = new SplittableRandom(count);
    Set<Long> pairs = new TreeSet<>();
    while (pairs.size() < edgeCount) {
      int source = random.nextInt(count);
      // Cubing and squaring a uniform number favours the first nodes, which become hubs.
      int target =
          random.nextInt(5) == 0
              ? (int) (count * Math.pow(random.nextDouble(), 3))
              : source / GROUP * GROUP + (int) (GROUP * Math.pow(random.nextDouble(), 2));
      if (this == BIPARTITE) {
        source &= ~1;
        target = random.nextInt(count) | 1;
      }
      if (source != target) {
        pairs.add(
            directed || source < target
                ? (long) source * count + target
                : (long) target * count + source);
      }
    }
    return pairs.stream()
        .flatMapToInt(
            pair ->
                IntStream.of((int) (pair / count), (int) (pair % count), random.nextInt(1, 256)))
        .toArray();
  }
}
