package dev.tendril.search.internal;

import dev.tendril.engine.internal.procedure.search.IndexedVectors;
import dev.tendril.engine.internal.procedure.search.Searcher;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.Index;
import dev.tendril.storage.internal.Indexer;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.Slice;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.hnsw.HnswGraphBuilder;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.apache.lucene.util.hnsw.RandomVectorScorerSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a slice's vectors as {@link StoredGraph}s, as many as it takes for each to be built within
 * the budget. The last part lists the nodes whose value is no finite vector of the usual length.
 */
public final class VectorIndexer implements Indexer {
  static final String MISFITS = "misfits";

  /** HNSW's M and efConstruction (Malkov and Yashunin, 2020). */
  static final int LINKS = 16;

  private static final int EFFORT = 100;
  private static final int GRAPH_BYTES_PER_VECTOR = 600;
  private static final int FEWEST_PER_GRAPH = 256;
  private static final long MOST_GRAPH_BYTES = 1_000_000_000;

  /** Squares of numbers beyond this could overflow a float. */
  private static final float LARGEST = 0x1p50f;

  @Override
  public String kind() {
    return Searcher.VECTOR;
  }

  @Override
  public boolean covers(Index index, Slice slice) {
    return Arrays.binarySearch(
            slice.predicates(),
            slice.snapshot().predicateId(IndexedVectors.parse(index.definition()).property()))
        >= 0;
  }

  static boolean isMeasurable(float[] vector) {
    for (float number : vector) {
      if (!(Math.abs(number) < LARGEST)) {
        return false;
      }
    }
    return vector.length > 0;
  }

  @Override
  public void write(Index index, Slice slice, Parts out, long budget, Monitor monitor)
      throws IOException {
    IndexedVectors vectors = IndexedVectors.parse(index.definition());
    Graphs graphs =
        new Graphs(
            new VectorSimilarity(vectors.metric()),
            out,
            Math.min(budget, MOST_GRAPH_BYTES),
            monitor);
    LiteralReader reader = slice.snapshot().literals();
    try {
      slice.forEach(
          slice.snapshot().predicateId(vectors.property()),
          (node, literal) ->
              graphs.add(
                  node, literal, reader.moveTo(literal).hasValue() ? null : reader.vector()));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    graphs.writeOne();
    StoredGraph.writeInts(out, MISFITS, graphs.misfits);
  }

  private static final class Graphs implements RandomVectorScorerSupplier {
    private final VectorSimilarity similarity;
    private final Parts out;
    private final long budget;
    private final Monitor monitor;
    private final IntList misfits = new IntArrayList();
    private final IntList owners = new IntArrayList();
    private final List<float[]> vectors = new ArrayList<>();
    private int dimensions;
    private int written;

    Graphs(VectorSimilarity similarity, Parts out, long budget, Monitor monitor) {
      this.similarity = similarity;
      this.out = out;
      this.budget = budget;
      this.monitor = monitor;
    }

    void add(int node, int literal, float @Nullable [] vector) {
      if (vector == null
          || !isMeasurable(vector)
          || (dimensions > 0 && vector.length != dimensions)) {
        misfits.add(node);
        return;
      }
      dimensions = vector.length;
      owners.add(node);
      owners.add(literal);
      vectors.add(similarity.prepare(vector));
      if (vectors.size()
          >= Math.max(
              FEWEST_PER_GRAPH,
              budget / (GRAPH_BYTES_PER_VECTOR + (long) Float.BYTES * dimensions))) {
        try {
          writeOne();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }

    void writeOne() throws IOException {
      if (vectors.isEmpty()) {
        return;
      }
      HnswGraphBuilder builder = HnswGraphBuilder.create(this, LINKS, EFFORT, 1, vectors.size());
      for (int i = 0; i < vectors.size(); i++) {
        if (i % 64 == 0) {
          monitor.checkCancelled();
          monitor.progress("indexing vectors", i, vectors.size());
        }
        builder.addGraphNode(i);
      }
      StoredGraph.write(out, written++, builder.getCompletedGraph(), owners, vectors);
      owners.clear();
      vectors.clear();
    }

    @Override
    public RandomVectorScorer scorer(int from) {
      float[] one = vectors.get(from);
      return new RandomVectorScorer() {
        @Override
        public float score(int other) {
          return similarity.of(one, vectors.get(other));
        }

        @Override
        public int maxOrd() {
          return vectors.size();
        }
      };
    }

    @Override
    public RandomVectorScorerSupplier copy() {
      return this;
    }
  }
}
