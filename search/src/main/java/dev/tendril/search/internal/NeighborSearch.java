package dev.tendril.search.internal;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.search.IndexedVectors;
import dev.tendril.engine.internal.procedure.search.Searcher;
import dev.tendril.storage.internal.IndexFile;
import dev.tendril.storage.internal.Slice;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.lucene.search.TopKnnCollector;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.hnsw.HnswGraphSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Proposes the nodes that {@code nearest} measures: a few from each graph, and all that are in
 * none.
 */
final class NeighborSearch {
  /**
   * A graph is slower than measuring each candidate if they are fewer than this times the effort.
   */
  private static final int FEWEST_PER_EFFORT = 16;

  private final Snapshot snapshot;
  private final Searcher.VectorSearch search;
  private final VectorSimilarity similarity;
  private final IntSet found = new IntOpenHashSet();

  private NeighborSearch(Snapshot snapshot, Searcher.VectorSearch search) {
    this.snapshot = snapshot;
    this.search = search;
    similarity = new VectorSimilarity(IndexedVectors.parse(search.index().definition()).metric());
  }

  static @Nullable IntSet run(Call call, Searcher.VectorSearch search) {
    Snapshot snapshot = call.snapshot();
    long candidates =
        search.nodes() == null ? snapshot.valueCount(search.predicate()) : search.nodes().size();
    if (candidates < (long) FEWEST_PER_EFFORT * Math.max(search.k(), search.effort())
        || !VectorIndexer.isMeasurable(search.target())) {
      return null;
    }
    NeighborSearch neighbors = new NeighborSearch(snapshot, search);
    for (Slice slice : snapshot.slices()) {
      call.checkCancelled();
      neighbors.gather(slice);
    }
    // A part of a graph can be out of reach, as one of many equal vectors is.
    return neighbors.found.size() < search.k() ? null : neighbors.found;
  }

  private void gather(Slice slice) {
    if (Arrays.binarySearch(slice.predicates(), search.predicate()) < 0) {
      return;
    }
    IndexFile file = slice.file(search.index());
    if (file == null) {
      slice.forEach(search.predicate(), this::propose);
      return;
    }
    // Measuring a misfit gives the error that an exact search gives.
    for (IntBuffer misfits = file.part(VectorIndexer.MISFITS).asIntBuffer();
        misfits.hasRemaining(); ) {
      int node = misfits.get();
      if (isAsked(node)) {
        found.add(node);
      }
    }
    for (StoredGraph graph : file.opened(StoredGraph[].class, StoredGraph::open)) {
      if (graph.dimensions() == search.target().length) {
        walk(graph);
      } else {
        IntStream.range(0, graph.size())
            .forEach(vector -> propose(graph.node(vector), graph.literal(vector)));
      }
    }
  }

  private boolean isAsked(int node) {
    return search.nodes() == null || search.nodes().contains(node);
  }

  private boolean counts(int node, int literal) {
    return isAsked(node) && snapshot.graphsOfValue(node, search.predicate(), literal).length > 0;
  }

  private void propose(int node, int literal) {
    if (counts(node, literal)) {
      found.add(node);
    }
  }

  /**
   * Most often nothing has been removed, and then the first walk spares asking about every vector.
   */
  private void walk(StoredGraph graph) {
    int[] nearest = nearest(graph, vector -> isAsked(graph.node(vector)));
    IntPredicate current = vector -> counts(graph.node(vector), graph.literal(vector));
    for (int vector :
        Arrays.stream(nearest).allMatch(current) ? nearest : nearest(graph, current)) {
      found.add(graph.node(vector));
    }
  }

  private int[] nearest(StoredGraph graph, IntPredicate wanted) {
    TopKnnCollector best =
        new TopKnnCollector(
            Math.min(graph.size(), Math.max(search.k(), search.effort())), Integer.MAX_VALUE);
    Bits accepted =
        new Bits() {
          @Override
          public boolean get(int vector) {
            return wanted.test(vector);
          }

          @Override
          public int length() {
            return graph.size();
          }
        };
    try {
      HnswGraphSearcher.search(
          graph.scorer(similarity.prepare(search.target()), similarity),
          best,
          graph.cursor(),
          accepted);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Arrays.stream(best.topDocs().scoreDocs)
        // Rounded vectors may put near ties in the wrong order, so a few more are measured.
        .limit(graph.vectors().areRounded() ? search.k() + 1L + search.k() / 4 : search.k())
        .mapToInt(hit -> hit.doc)
        .toArray();
  }
}
