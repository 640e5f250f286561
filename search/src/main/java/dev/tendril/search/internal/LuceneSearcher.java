package dev.tendril.search.internal;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.search.Searcher;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The module's entry point. */
public final class LuceneSearcher implements Searcher {
  static {
    LuceneLog.quieten();
  }

  @Override
  public List<Hit> find(Call call, Searcher.TextSearch search) {
    return WordSearch.run(call, search);
  }

  @Override
  public @Nullable IntSet candidates(Call call, Searcher.VectorSearch search) {
    return NeighborSearch.run(call, search);
  }
}
