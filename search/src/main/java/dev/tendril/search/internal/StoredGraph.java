package dev.tendril.search.internal;

import dev.tendril.storage.internal.IndexFile;
import dev.tendril.storage.internal.Indexer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.hnsw.HnswGraph;
import org.apache.lucene.util.hnsw.NeighborArray;
import org.apache.lucene.util.hnsw.OnHeapHnswGraph;
import org.apache.lucene.util.hnsw.RandomVectorScorer;

/**
 * Vectors and the HNSW graph over them, read in place. The nth of a file has three parts:
 *
 * <ul>
 *   <li>{@code n/owners}: each vector's node and literal;
 *   <li>{@code n/vectors}: the {@link GraphVectors};
 *   <li>{@code n/links}: the number of levels, the entry, and where each vector's lists start; then
 *       those lists, from level 0 up, each a length and the neighbours.
 * </ul>
 */
record StoredGraph(IntBuffer owners, GraphVectors vectors, IntBuffer links) {
  private static final int HEAD = 2;

  static void write(
      Indexer.Parts out, int number, OnHeapHnswGraph graph, IntList owners, List<float[]> vectors)
      throws IOException {
    writeInts(out, number + "/owners", owners);
    out.start(number + "/vectors");
    GraphVectors.write(out, vectors, graph);
    int[] levels = new int[vectors.size()];
    for (int level = 0; level < graph.numLevels(); level++) {
      graph.getNodesOnLevel(level).forEachRemaining((int vector) -> levels[vector]++);
    }
    IntList links = new IntArrayList(new int[HEAD + levels.length]);
    links.set(0, graph.numLevels());
    links.set(1, graph.entryNode());
    for (int vector = 0; vector < levels.length; vector++) {
      links.set(HEAD + vector, links.size());
      for (int level = 0; level < levels[vector]; level++) {
        NeighborArray neighbors = graph.getNeighbors(level, vector);
        links.add(neighbors.size());
        links.addElements(links.size(), neighbors.nodes(), 0, neighbors.size());
      }
    }
    writeInts(out, number + "/links", links);
  }

  static void writeInts(Indexer.Parts out, String name, IntList numbers) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * numbers.size()).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(numbers.toIntArray());
    out.start(name);
    out.write(bytes);
  }

  static StoredGraph[] open(IndexFile file) {
    StoredGraph[] graphs = new StoredGraph[file.names().size() / 3];
    Arrays.setAll(
        graphs,
        n ->
            new StoredGraph(
                file.part(n + "/owners").asIntBuffer(),
                new GraphVectors(file.part(n + "/vectors")),
                file.part(n + "/links").asIntBuffer()));
    return graphs;
  }

  int size() {
    return owners.limit() / 2;
  }

  int dimensions() {
    return vectors.dimensions();
  }

  int node(int vector) {
    return owners.get(2 * vector);
  }

  int literal(int vector) {
    return owners.get(2 * vector + 1);
  }

  /** Returns what measures the vectors against a prepared one, for one thread. */
  RandomVectorScorer scorer(float[] target, VectorSimilarity similarity) {
    GraphVectors.Reader reader = vectors.reader();
    float[] own = vectors.asSeenFromCentre(target, similarity);
    return new RandomVectorScorer() {
      @Override
      public float score(int vector) {
        return similarity.of(own, reader.read(vector));
      }

      @Override
      public int maxOrd() {
        return size();
      }
    };
  }

  /** Returns the graph as Lucene searches it, for one thread. */
  HnswGraph cursor() {
    return new HnswGraph() {
      private int at;
      private int end;

      @Override
      public void seek(int level, int vector) {
        end = links.get(HEAD + vector);
        for (int passed = 0; passed <= level; passed++) {
          at = end + 1;
          end = at + links.get(end);
        }
      }

      @Override
      public int nextNeighbor() {
        return at < end ? links.get(at++) : DocIdSetIterator.NO_MORE_DOCS;
      }

      @Override
      public int size() {
        return StoredGraph.this.size();
      }

      @Override
      public int numLevels() {
        return links.get(0);
      }

      @Override
      public int entryNode() {
        return links.get(1);
      }

      @Override
      public NodesIterator getNodesOnLevel(int level) {
        throw new UnsupportedOperationException("A search lists no level");
      }
    };
  }
}
