package dev.tendril.search.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.document.FeatureField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.jspecify.annotations.Nullable;

/** What a user has typed, as a Lucene query and as a test of the texts that no index holds. */
final class Phrase {
  /** Far more than BM25 gives, so that these rank first whatever else fits. */
  private static final float WHOLE_LABEL = 2000;

  private static final float WHOLE_SYNONYM = 1000;

  /** Keeps a query, with its stems and misspellings, within Lucene's limit of clauses. */
  static final int MOST_WORDS = 32;

  private static final int MOST_MISSPELLINGS = 25;

  private final List<String> typed;
  private final Set<String> words;
  private final @Nullable String unfinished;
  private final boolean fuzzy;
  private final List<CharacterRunAutomaton> misspellings = new ArrayList<>();
  private final Map<String, Set<String>> stems = new HashMap<>();
  private final Words stemmer = new Words();

  Phrase(String text, boolean fuzzy) {
    this.fuzzy = fuzzy;
    typed = Words.of(text);
    boolean completes = !typed.isEmpty() && text.stripTrailing().endsWith("*");
    unfinished = completes ? typed.get(typed.size() - 1) : null;
    words = new LinkedHashSet<>(typed);
  }

  int wordCount() {
    return words.size();
  }

  private int editsOf(String word) {
    return !fuzzy || word.length() < 3 ? 0 : word.length() < 6 ? 1 : 2;
  }

  /** Tells whether a text has any term that the query has. */
  boolean mayFit(TextScan.Text text) {
    if (fuzzy && misspellings.isEmpty()) {
      words.forEach(
          word ->
              misspellings.add(
                  new CharacterRunAutomaton(
                      new LevenshteinAutomata(word, true).toAutomaton(editsOf(word)))));
    }
    Set<String> own =
        text.language().isEmpty() ? null : stems.computeIfAbsent(text.language(), this::stemsIn);
    for (String word : text.words()) {
      if (words.contains(word)
          || (unfinished != null && word.startsWith(unfinished))
          || (own != null && own.contains(stemmer.stem(word, text.language())))
          || (fuzzy && misspellings.stream().anyMatch(automaton -> automaton.run(word)))) {
        return true;
      }
    }
    return false;
  }

  private Set<String> stemsIn(String language) {
    return words.stream().map(word -> stemmer.stem(word, language)).collect(Collectors.toSet());
  }

  /** Returns the query for the texts of a reader, which are in these languages. */
  Query toQuery(IndexReader reader, Set<String> languages) throws IOException {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (String word : words) {
      any.add(queryOf(word, languages), Occur.SHOULD);
    }
    for (boolean synonym : new boolean[] {false, true}) {
      Term whole = new Term(TextChunk.WHOLE, TextChunk.whole(typed, synonym));
      if (!whole.text().isEmpty() && reader.docFreq(whole) > 0) {
        any.add(
            constant(new TermQuery(whole), synonym ? WHOLE_SYNONYM : WHOLE_LABEL), Occur.SHOULD);
      }
    }
    if (unfinished == null) {
      return any.build();
    }
    // A completion counts about as a rare word does, and the shorter text wins a tie.
    Query completed =
        new BooleanQuery.Builder()
            .add(constant(new PrefixQuery(new Term(TextChunk.WORDS, unfinished)), 2), Occur.MUST)
            .add(
                FeatureField.newLinearQuery(TextChunk.BREVITY, TextChunk.BREVITY, 0.01f),
                Occur.SHOULD)
            .build();
    return any.add(completed, Occur.SHOULD).build();
  }

  private Query queryOf(String word, Set<String> languages) {
    Term term = new Term(TextChunk.WORDS, word);
    Query exact = new TermQuery(term);
    if (!languages.isEmpty()) {
      SynonymQuery.Builder forms = new SynonymQuery.Builder(TextChunk.WORDS).addTerm(term);
      languages.forEach(
          language -> forms.addTerm(new Term(TextChunk.WORDS, stemmer.stem(word, language))));
      exact = forms.build();
    }
    return editsOf(word) == 0
        ? exact
        : new DisjunctionMaxQuery(
            List.of(exact, new FuzzyQuery(term, editsOf(word), 0, MOST_MISSPELLINGS, true)), 0);
  }

  private static Query constant(Query query, float score) {
    return new BoostQuery(new ConstantScoreQuery(query), score);
  }
}
