package dev.tendril.bench.search;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.taxonomy.Taxonomy;
import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.Row;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.Iri;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.util.CharTokenizer;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.QueryBuilder;

/** Searches the taxonomy's names for those of some taxa, with Tendril and with Lucene in turns. */
public final class NameSearch {
  private static final int PHRASES = 2_000;
  private static final int ROUNDS = 7;
  private static final PreparedQuery SEARCH = PreparedQuery.of("CALL search(text: $text)");

  /** Cuts words as Tendril does. */
  private static final Analyzer WORDS =
      new Analyzer() {
        @Override
        protected TokenStreamComponents createComponents(String field) {
          Tokenizer letters = CharTokenizer.fromTokenCharPredicate(Character::isLetterOrDigit);
          return new TokenStreamComponents(letters, new LowerCaseFilter(letters));
        }
      };

  private NameSearch() {}

  public static void main(String[] arguments) throws IOException {
    try (Tendril db = Tendril.open(Path.of(arguments[1], "store"));
        Directory directory = new MMapDirectory(Path.of(arguments[1], "lucene"))) {
      db.load(Path.of(arguments[0]));
      db.query("CALL index.text()").close();
      index(db, directory);
      List<String> phrases =
          Taxonomy.at(Path.of(arguments[0])).readSample().stream()
              .limit(PHRASES)
              .map(
                  taxon ->
                      db.query("V($taxon).Select(label)", Map.of("taxon", new Iri(taxon)))
                          .single()
                          .text("label"))
              .toList();
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        race(db, new IndexSearcher(reader), phrases);
      }
    }
  }

  private static void index(Tendril db, Directory directory) throws IOException {
    FieldType unplaced = new FieldType(TextField.TYPE_NOT_STORED);
    unplaced.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    try (IndexWriter writer =
        new IndexWriter(directory, new IndexWriterConfig(WORDS).setRAMBufferSizeMB(512))) {
      for (Row row : db.sparql("SELECT ?name { ?taxon ?p ?name FILTER isLiteral(?name) }")) {
        writer.addDocument(
            List.of(
                new Field("words", row.text(0), unplaced),
                new BinaryDocValuesField(
                    "name", new org.apache.lucene.util.BytesRef(row.text(0)))));
      }
      writer.forceMerge(1);
    }
  }

  private static void race(Tendril db, IndexSearcher lucene, List<String> phrases)
      throws IOException {
    double[][] seconds = new double[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      List<List<String>> ours =
          phrases.stream()
              .map(
                  text ->
                      db.query(SEARCH, Map.of("text", text)).stream()
                          .map(row -> row.text("match"))
                          .toList())
              .toList();
      long middle = System.nanoTime();
      List<List<String>> theirs = new ArrayList<>();
      for (String text : phrases) {
        theirs.add(search(lucene, text));
      }
      seconds[0][round] = (double) (middle - start) / 1e9 / phrases.size();
      seconds[1][round] = (double) (System.nanoTime() - middle) / 1e9 / phrases.size();
      requireAlike(ours, theirs);
    }
    Processes.report("tendril", Report.median(seconds[0]));
    Processes.report("lucene", Report.median(seconds[1]));
  }

  private static List<String> search(IndexSearcher lucene, String text) throws IOException {
    List<String> names = new ArrayList<>();
    // Lucene is spared counting the hits, which Tendril does not count either.
    var hits =
        lucene.search(
            new QueryBuilder(WORDS).createBooleanQuery("words", text),
            new TopScoreDocCollectorManager(10, 10));
    for (ScoreDoc hit : hits.scoreDocs) {
      BinaryDocValues values =
          lucene.getIndexReader().leaves().get(0).reader().getBinaryDocValues("name");
      values.advanceExact(hit.doc);
      names.add(values.binaryValue().utf8ToString());
    }
    return names;
  }

  /** BM25 alone may put a name that repeats a word before the whole one, so a few may differ. */
  private static void requireAlike(List<List<String>> ours, List<List<String>> theirs) {
    long found =
        IntStream.range(0, ours.size())
            .filter(i -> theirs.get(i).contains(ours.get(i).get(0)))
            .count();
    Report.requireSame(
        "The best name is among Lucene's ten, 99 times in 100",
        true,
        "Lucene",
        found >= 0.99 * ours.size());
  }
}
