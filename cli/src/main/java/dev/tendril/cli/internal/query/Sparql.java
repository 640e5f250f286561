package dev.tendril.cli.internal.query;

import dev.tendril.cli.internal.output.SparqlAnswer;
import dev.tendril.engine.Result;
import dev.tendril.engine.Row;
import dev.tendril.engine.internal.rdf4j.RdfValues;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.impl.IteratingTupleQueryResult;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.jspecify.annotations.Nullable;

/** Tells the kinds of SPARQL text apart, and gives their results the shapes that RDF4J writes. */
public final class Sparql {

  /** Comments, IRIs and the prologue's other words come before the word that says what it is. */
  private static final Pattern TOKEN = Pattern.compile("#[^\\r\\n]*|<[^>]*>|[^\\s<#:({]++:?");

  private static final Set<String> UPDATES =
      Set.of("INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY");
  private static final Set<String> QUERIES = Set.of("SELECT", "ASK", "CONSTRUCT", "DESCRIBE");
  private static final Pattern WORD = Pattern.compile("[A-Za-z]+");

  private Sparql() {}

  public static boolean isUpdate(String text) {
    return UPDATES.contains(verb(text));
  }

  /** Tells SPARQL from the traversal language. */
  public static boolean isSparql(String text) {
    return isUpdate(text)
        || QUERIES.contains(firstWord(text, Set.of("PREFIX", "BASE", "EXPLAIN", "PROFILE")));
  }

  /** Returns the first word after the prologue in capitals, or nothing if there is none. */
  public static String verb(String text) {
    return firstWord(text, Set.of("PREFIX", "BASE"));
  }

  private static String firstWord(String text, Set<String> skipped) {
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      Matcher word = WORD.matcher(token.group());
      if (word.lookingAt() && !token.group().endsWith(":")) {
        String keyword = word.group().toUpperCase(Locale.ROOT);
        if (!skipped.contains(keyword)) {
          return keyword;
        }
      }
    }
    return "";
  }

  /** Reads the result of a query. Most failures come before the first row, and so from here. */
  public static SparqlAnswer answer(String text, Result result) {
    Iterator<Row> rows = result.iterator();
    boolean unused = rows.hasNext();
    List<String> columns = result.columns();
    Stream<List<@Nullable Value>> values =
        StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, Spliterator.ORDERED), false)
            .map(
                row ->
                    IntStream.range(0, columns.size())
                        .<@Nullable Value>mapToObj(
                            i -> row.term(i).map(RdfValues::toValue).orElse(null))
                        .toList());
    return switch (verb(text)) {
      case "ASK" -> new SparqlAnswer.Truth(rows.next().booleanValue("result"));
      case "CONSTRUCT", "DESCRIBE" ->
          new SparqlAnswer.Triples(
              values
                  .map(
                      row ->
                          SimpleValueFactory.getInstance()
                              .createStatement((Resource) row.get(0), (IRI) row.get(1), row.get(2)))
                  .iterator());
      default ->
          new SparqlAnswer.Solutions(
              new IteratingTupleQueryResult(
                  columns,
                  new CloseableIteratorIteration<BindingSet>(
                      values.map(row -> solution(columns, row)).iterator())));
    };
  }

  private static BindingSet solution(List<String> columns, List<@Nullable Value> row) {
    MapBindingSet solution = new MapBindingSet();
    for (int i = 0; i < row.size(); i++) {
      if (row.get(i) != null) {
        solution.addBinding(columns.get(i), row.get(i));
      }
    }
    return solution;
  }
}
