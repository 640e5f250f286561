package dev.tendril.engine.internal.procedure.search;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.storage.internal.Index;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the optional module {@code tendril-search} does for the procedures that search. */
public interface Searcher {
  /** The kinds of {@link Index} that it uses. */
  String TEXT = "text";

  String VECTOR = "vector";

  /** A node, and the literal of its that fits best. */
  record Hit(int node, float score, int literal) {}

  /**
   * What to search for.
   *
   * @param index the index that covers those texts, if there is one
   * @param nodes the nodes to search among, or null for all
   */
  record TextSearch(
      String text,
      IndexedTexts texts,
      @Nullable Index index,
      int k,
      boolean fuzzy,
      @Nullable IntSet nodes) {}

  /**
   * What to search near.
   *
   * @param effort how many of the nearest so far the search keeps looking from
   */
  @SuppressWarnings("ArrayRecordComponent") // It is neither compared nor kept.
  record VectorSearch(
      float[] target, int predicate, Index index, int k, int effort, @Nullable IntSet nodes) {}

  /** Returns the best hits, the best first. */
  List<Hit> find(Call call, TextSearch search);

  /** Returns nodes among which the nearest are likely to be, or null if the index is of no help. */
  @Nullable IntSet candidates(Call call, VectorSearch search);
}
