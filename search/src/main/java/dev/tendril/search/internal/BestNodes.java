package dev.tendril.search.internal;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.search.Searcher;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.jspecify.annotations.Nullable;

/** Keeps the nodes with the best texts, of those texts that the snapshot still has. */
final class BestNodes extends SimpleCollector {
  private static final Comparator<Searcher.Hit> BEST_FIRST =
      Comparator.comparingDouble(Searcher.Hit::score)
          .reversed()
          .thenComparingInt(Searcher.Hit::node);

  private final Call call;
  private final Searcher.TextSearch search;
  private final TreeSet<Searcher.Hit> best = new TreeSet<>(BEST_FIRST);
  private final Int2ObjectMap<Searcher.Hit> byNode = new Int2ObjectOpenHashMap<>();
  private final Map<Integer, Boolean> wanted = new HashMap<>();
  private NumericDocValues nodes = DocValues.emptyNumeric();
  private NumericDocValues predicates = nodes;
  private NumericDocValues literals = nodes;
  private @Nullable Scorable scorer;

  /** The score that a text must pass, once there are enough. */
  private float bar = -1;

  BestNodes(Call call, Searcher.TextSearch search) {
    this.call = call;
    this.search = search;
  }

  @Override
  public ScoreMode scoreMode() {
    return ScoreMode.TOP_SCORES;
  }

  @Override
  protected void doSetNextReader(LeafReaderContext leaf) throws IOException {
    nodes = DocValues.getNumeric(leaf.reader(), TextChunk.NODE);
    predicates = DocValues.getNumeric(leaf.reader(), TextChunk.PREDICATE);
    literals = DocValues.getNumeric(leaf.reader(), TextChunk.LITERAL);
  }

  @Override
  public void setScorer(Scorable next) throws IOException {
    scorer = next;
    if (bar >= 0) {
      next.setMinCompetitiveScore(Math.nextUp(bar));
    }
  }

  @Override
  public void collect(int document) throws IOException {
    call.scope().run().spend(1);
    float score = requireNonNull(scorer).score();
    if (score <= bar) {
      return;
    }
    int node = read(nodes, document);
    Searcher.Hit former = byNode.get(node);
    if ((search.nodes() != null && !search.nodes().contains(node))
        || (former != null && former.score() >= score)) {
      return;
    }
    int predicate = read(predicates, document);
    int literal = read(literals, document);
    Snapshot snapshot = call.snapshot();
    if (wanted.computeIfAbsent(predicate, id -> search.texts().has(snapshot.predicate(id)))
        && snapshot.graphsOfValue(node, predicate, literal).length > 0) {
      replace(former, new Searcher.Hit(node, score, literal));
    }
  }

  private static int read(NumericDocValues values, int document) throws IOException {
    values.advanceExact(document);
    return (int) values.longValue();
  }

  private void replace(Searcher.@Nullable Hit former, Searcher.Hit hit) throws IOException {
    if (former != null) {
      best.remove(former);
    }
    best.add(hit);
    byNode.put(hit.node(), hit);
    if (best.size() > search.k()) {
      byNode.remove(requireNonNull(best.pollLast()).node());
    }
    if (best.size() == search.k() && best.last().score() > bar) {
      bar = best.last().score();
      requireNonNull(scorer).setMinCompetitiveScore(Math.nextUp(bar));
    }
  }

  List<Searcher.Hit> hits() {
    return List.copyOf(best);
  }
}
