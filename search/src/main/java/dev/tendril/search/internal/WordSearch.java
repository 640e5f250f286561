package dev.tendril.search.internal;

import dev.tendril.algorithms.internal.Memory;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.search.Searcher;
import dev.tendril.storage.internal.Index;
import dev.tendril.storage.internal.IndexFile;
import dev.tendril.storage.internal.Slice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * One search for words. A slice that has no index is scanned, and its texts that may fit go into a
 * small index of their own, so that all are ranked alike.
 */
final class WordSearch {
  private final Call call;
  private final Searcher.TextSearch search;
  private final Phrase phrase;
  private final List<IndexReader> readers = new ArrayList<>();
  private final Set<String> languages = new TreeSet<>();
  private @Nullable TextChunk scanned;

  /** The texts that were scanned and left out, and their terms, which BM25 counts all the same. */
  private long otherTexts;

  private long otherTerms;

  private WordSearch(Call call, Searcher.TextSearch search) {
    this.call = call;
    this.search = search;
    phrase = new Phrase(search.text(), search.fuzzy());
  }

  static List<Searcher.Hit> run(Call call, Searcher.TextSearch search) {
    try {
      return new WordSearch(call, search).run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Searcher.Hit> run() throws IOException {
    if (phrase.wordCount() > Phrase.MOST_WORDS) {
      throw call.error("search takes at most %d different words.".formatted(Phrase.MOST_WORDS));
    }
    if (phrase.wordCount() == 0 || search.k() == 0) {
      return List.of();
    }
    call.snapshot().slices().forEach(this::gather);
    if (scanned != null) {
      scanned.finish();
      readers.add(DirectoryReader.open(scanned.directory));
      languages.addAll(scanned.languages);
    }
    IndexReader all =
        readers.size() == 1
            ? readers.get(0)
            : new MultiReader(readers.toArray(IndexReader[]::new), false);
    try {
      return rank(all);
    } finally {
      if (readers.size() != 1) {
        all.close();
      }
    }
  }

  private void gather(Slice slice) {
    if (TextScan.predicates(search.texts(), slice).findAny().isEmpty()) {
      return;
    }
    Index index = search.index();
    IndexFile file = index == null ? null : slice.file(index);
    if (file == null) {
      TextScan.forEach(search.texts(), slice, call.scope().run(), this::scan);
    } else {
      StoredTexts stored = file.opened(StoredTexts.class, StoredTexts::open);
      readers.addAll(stored.readers());
      languages.addAll(stored.languages());
    }
  }

  private void scan(TextScan.Text text) {
    if (!phrase.mayFit(text)) {
      otherTexts++;
      otherTerms += (long) text.words().size() * (text.language().isEmpty() ? 1 : 2);
      return;
    }
    try {
      scanned = scanned == null ? new TextChunk() : scanned;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    scanned.add(text);
    Memory.require(
        call.execution(), "search without CALL index.text()", 2.0 * (double) scanned.heapBytes());
  }

  @SuppressWarnings("deprecation") // Its successor is for searching on several threads.
  private List<Searcher.Hit> rank(IndexReader all) throws IOException {
    IndexSearcher searcher =
        new IndexSearcher(all) {
          @Override
          public @Nullable CollectionStatistics collectionStatistics(String field)
              throws IOException {
            CollectionStatistics own = super.collectionStatistics(field);
            return own == null || otherTexts == 0
                ? own
                : new CollectionStatistics(
                    field,
                    own.maxDoc() + otherTexts,
                    own.docCount() + otherTexts,
                    own.sumTotalTermFreq() + otherTerms,
                    own.sumDocFreq() + otherTerms);
          }
        };
    searcher.setQueryCache(null);
    BestNodes best = new BestNodes(call, search);
    searcher.search(phrase.toQuery(all, languages), best);
    return best.hits();
  }
}
