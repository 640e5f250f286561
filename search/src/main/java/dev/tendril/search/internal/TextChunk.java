package dev.tendril.search.internal;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.document.FeatureField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NoLockFactory;
import org.jspecify.annotations.Nullable;

/** A Lucene index on the heap, while it is being filled. Each text is one document. */
final class TextChunk implements Closeable {
  /** A text's words, and beside each its stem. */
  static final String WORDS = "words";

  /** A short text as one term, by {@link #whole}. */
  static final String WHOLE = "whole";

  /** One over the number of a text's words, which ranks the hits of an unfinished word. */
  static final String BREVITY = "brevity";

  static final String NODE = "node";
  static final String PREDICATE = "predicate";
  static final String LITERAL = "literal";

  private static final int MOST_WORDS_OF_WHOLE = 30;
  private static final FieldType UNPLACED = new FieldType(TextField.TYPE_NOT_STORED);

  static {
    UNPLACED.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    UNPLACED.freeze();
  }

  final Directory directory = new ByteBuffersDirectory(NoLockFactory.INSTANCE);
  final SortedSet<String> languages = new TreeSet<>();

  private final IndexWriter writer;
  private final Tokens tokens = new Tokens();
  private final Field words = new Field(WORDS, tokens, UNPLACED);
  private final Field whole = new StringField(WHOLE, "", Field.Store.NO);
  private final FeatureField brevity = new FeatureField(BREVITY, BREVITY, 1);
  private final Field node = new NumericDocValuesField(NODE, 0);
  private final Field predicate = new NumericDocValuesField(PREDICATE, 0);
  private final Field literal = new NumericDocValuesField(LITERAL, 0);
  private final List<Field> fields = List.of(words, whole, brevity, node, predicate, literal);

  TextChunk() throws IOException {
    // Never flushed before its end, so that it is one segment and starts no thread.
    writer =
        new IndexWriter(
            directory,
            new IndexWriterConfig()
                .setRAMBufferSizeMB(2000)
                .setMergePolicy(NoMergePolicy.INSTANCE)
                .setMergeScheduler(NoMergeScheduler.INSTANCE)
                .setUseCompoundFile(false)
                .setCommitOnClose(false));
  }

  /**
   * Returns the term for all the words of a label or a synonym, or an empty one if they are many.
   */
  static String whole(List<String> words, boolean synonym) {
    return words.size() > MOST_WORDS_OF_WHOLE
        ? ""
        : (synonym ? "s " : "l ") + String.join(" ", words);
  }

  void add(TextScan.Text text) {
    tokens.text = text;
    whole.setStringValue(whole(text.words(), text.synonym()));
    brevity.setFeatureValue(1f / text.words().size());
    node.setLongValue(text.node());
    predicate.setLongValue(text.predicate());
    literal.setLongValue(text.literal());
    if (!text.language().isEmpty()) {
      languages.add(text.language());
    }
    try {
      writer.addDocument(fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  long heapBytes() {
    return writer.ramBytesUsed();
  }

  /** Ends the filling, after which {@link #directory} holds the index. */
  void finish() throws IOException {
    writer.commit();
    close();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static final class Tokens extends TokenStream {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
    private final Words stemmer = new Words();
    private TextScan.@Nullable Text text;
    private int next;

    @Override
    public void reset() {
      next = 0;
    }

    @Override
    public boolean incrementToken() {
      TextScan.Text current = requireNonNull(text);
      int perWord = current.language().isEmpty() ? 1 : 2;
      if (next == perWord * current.words().size()) {
        return false;
      }
      String word = current.words().get(next / perWord);
      boolean stem = next++ % perWord == 1;
      clearAttributes();
      term.append(stem ? stemmer.stem(word, current.language()) : word);
      step.setPositionIncrement(stem ? 0 : 1);
      return true;
    }
  }
}
