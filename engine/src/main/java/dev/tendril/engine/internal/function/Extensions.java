package dev.tendril.engine.internal.function;

import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a query reaches beyond the store: the application's functions, and other endpoints. */
public interface Extensions {
  /**
   * One row of an endpoint's answer.
   *
   * @param given the index of the row that it answers
   */
  record RemoteRow(int given, Map<String, Term> values) {
    /** Returns what {@code SERVICE SILENT} yields when it fails: each given row as it is. */
    public static Iterator<RemoteRow> unanswered(int rows) {
      return IntStream.range(0, rows).mapToObj(row -> new RemoteRow(row, Map.of())).iterator();
    }
  }

  /** Returns the function of this IRI, which gives null on failure, or null if there is none. */
  @Nullable Function<List<Term>, @Nullable Term> function(String iri);

  /**
   * Returns the aggregate of this {@code iri}, or null if there is none. It is given all the values
   * of a group, and gives null on failure.
   */
  @Nullable Function<List<Term>, @Nullable Term> aggregate(String iri);

  /** Adds or subtracts dates and durations, or returns null. */
  @Nullable Term calendarArithmetic(Literal left, char operator, Literal right);

  /** Tells whether values compare only as far as SPARQL's standard demands. */
  boolean isStrict();

  /** Returns an endpoint's answers to a pattern, for each of some rows of values. */
  Iterator<RemoteRow> ask(String endpoint, Plan.Service service, List<Map<String, Term>> given);

  /** Reads a document, and hands on each statement's subject, predicate, object and graph. */
  void load(String url, Consumer<List<@Nullable Term>> statements);

  /** Closes the answers that are still open. */
  void close();
}
