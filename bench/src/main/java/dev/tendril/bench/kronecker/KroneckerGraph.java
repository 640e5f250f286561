package dev.tendril.bench.kronecker;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * An undirected Kronecker graph with Graph500's parameters: 16 random edges a node, less loops and
 * repeats, on shuffled nodes, weighing 1 to 255. It is kept in the two files that GAP reads.
 *
 * <p>Both are little-endian: a zero byte for undirected, the counts of arcs and nodes (8 bytes
 * each), the row offsets (8 each), and each arc's far end (4), with its weight (4) in one file.
 */
record KroneckerGraph(Path folder, int scale) {
  private static final int EDGES_PER_NODE = 16;
  private static final int HEADER_BYTES = 17;

  /** Hears of an edge, once, from its lower end. */
  interface EdgeReader {
    void read(int source, int target, int weight);
  }

  int nodeCount() {
    return 1 << scale;
  }

  Path file(boolean weighted) {
    return folder.resolve("kronecker-" + scale + (weighted ? ".wsg" : ".sg"));
  }

  /** Writes the files unless they are there. */
  void generate() throws IOException {
    if (!Files.exists(file(true))) {
      long[] arcs = arcs();
      write(arcs, false);
      write(arcs, true);
    }
  }

  /** Returns some nodes that have edges, the same every time. */
  int[] sources(int count) throws IOException {
    ByteBuffer bytes = map();
    return new SplittableRandom(1)
        .ints(0, nodeCount())
        .filter(node -> offset(bytes, node + 1) - offset(bytes, node) > 1)
        .limit(count)
        .toArray();
  }

  void forEachEdge(EdgeReader reader) throws IOException {
    ByteBuffer bytes = map();
    int firstArc = HEADER_BYTES + Long.BYTES * (nodeCount() + 1);
    for (int node = 0; node < nodeCount(); node++) {
      for (int arc = offset(bytes, node); arc < offset(bytes, node + 1); arc++) {
        int at = firstArc + 2 * Integer.BYTES * arc;
        if (node < bytes.getInt(at)) {
          reader.read(node, bytes.getInt(at), bytes.getInt(at + Integer.BYTES));
        }
      }
    }
  }

  private static int offset(ByteBuffer bytes, int node) {
    return (int) bytes.getLong(HEADER_BYTES + Long.BYTES * node);
  }

  private ByteBuffer map() throws IOException {
    try (FileChannel channel = FileChannel.open(file(true))) {
      return channel
          .map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
          .order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** Returns each edge both ways, sorted, with the near end in the high half. */
  private long[] arcs() {
    int[] ids = IntArrays.shuffle(IntStream.range(0, nodeCount()).toArray(), new Random(scale));
    SplittableRandom random = new SplittableRandom(scale);
    long[] arcs = new long[2 * EDGES_PER_NODE * nodeCount()];
    for (int i = 0; i < arcs.length; i += 2) {
      int row = 0;
      int column = 0;
      for (int bit = 0; bit < scale; bit++) {
        // The quarters of the matrix have the chances 0.57, 0.19, 0.19 and 0.05.
        double draw = random.nextDouble();
        row = 2 * row + (draw >= 0.76 ? 1 : 0);
        column = 2 * column + (draw >= 0.57 ^ draw >= 0.76 ^ draw >= 0.95 ? 1 : 0);
      }
      arcs[i] = (long) ids[row] << 32 | ids[column];
      arcs[i + 1] = Long.rotateLeft(arcs[i], 32);
    }
    Arrays.sort(arcs);
    int count = 0;
    for (long arc : arcs) {
      if (arc != Long.rotateLeft(arc, 32) && (count == 0 || arcs[count - 1] != arc)) {
        arcs[count++] = arc;
      }
    }
    return Arrays.copyOf(arcs, count);
  }

  private void write(long[] arcs, boolean weighted) throws IOException {
    int size = HEADER_BYTES + Long.BYTES * (nodeCount() + 1) + (weighted ? 8 : 4) * arcs.length;
    ByteBuffer bytes = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put((byte) 0).putLong(arcs.length).putLong(nodeCount());
    for (int node = 0, arc = 0; node <= nodeCount(); node++) {
      while (arc < arcs.length && arcs[arc] >>> 32 < node) {
        arc++;
      }
      bytes.putLong(arc);
    }
    for (long arc : arcs) {
      bytes.putInt((int) arc);
      if (weighted) {
        bytes.putInt(new SplittableRandom(Math.min(arc, Long.rotateLeft(arc, 32))).nextInt(1, 256));
      }
    }
    Path draft = Files.write(folder.resolve("kronecker.draft"), bytes.array());
    Files.move(draft, file(weighted), StandardCopyOption.REPLACE_EXISTING);
  }
}
