package dev.tendril.cli;

import dev.tendril.engine.Tendril;
import dev.tendril.engine.internal.Access;
import dev.tendril.engine.internal.sail.Values;
import dev.tendril.engine.rdf4j.TendrilSail;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Node;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Prefixes;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.GraphQueryResult;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.Operation;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailUpdate;
import org.jspecify.annotations.Nullable;

/** Runs SPARQL text on an open store, and turns RDF4J's failures into sentences. */
final class Sparql implements AutoCloseable {
  /** Reads an answer while its query is still running. */
  interface Reader {
    void read(SparqlAnswer answer) throws IOException;
  }

  private static final Pattern UNDEFINED =
      Pattern.compile("QName '(([^:']*):.*)' uses an undefined prefix");

  private static final Pattern UNDEFINED_IN_DATA =
      Pattern.compile("prefix '([^']*)' used but not defined");

  /** Comments, IRIs and the prologue's other words come before the word that says what it is. */
  private static final Pattern TOKEN = Pattern.compile("#[^\\r\\n]*|<[^>]*>|[^\\s<#:({]++:?");

  private static final Set<String> UPDATES =
      Set.of("INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY");
  private static final Set<String> QUERIES = Set.of("SELECT", "ASK", "CONSTRUCT", "DESCRIBE");
  private static final Pattern WORD = Pattern.compile("[A-Za-z]+");

  private final Tendril db;
  private final Repository repository;
  private volatile @Nullable Deadline running;
  private volatile boolean stopped;

  Sparql(Tendril db, boolean allowRemote) {
    this.db = db;
    TendrilSail sail = new TendrilSail(db);
    sail.setRemoteAccess(allowRemote);
    repository = new SailRepository(sail);
  }

  static boolean isUpdate(String text) {
    return UPDATES.contains(verb(text));
  }

  /** Tells SPARQL from the traversal language. */
  static boolean isSparql(String text) {
    return isUpdate(text) || QUERIES.contains(verb(text));
  }

  /** Returns the first word after the prologue in capitals, or nothing if there is none. */
  static String verb(String text) {
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      Matcher word = WORD.matcher(token.group());
      if (word.lookingAt() && !token.group().endsWith(":")) {
        String keyword = word.group().toUpperCase(Locale.ROOT);
        if (!keyword.equals("PREFIX") && !keyword.equals("BASE")) {
          return keyword;
        }
      }
    }
    return "";
  }

  /** Stops what is running, and whatever would run later. Any thread may call it. */
  void stop() {
    stopped = true;
    Deadline deadline = running;
    if (deadline != null) {
      deadline.strike();
    }
  }

  /** Runs a query and hands on its answer, or commits an update. */
  void run(String text, Map<String, String> strings, @Nullable Duration timeout, Reader reader)
      throws IOException {
    run(text, strings, null, timeout, reader);
  }

  /** Does the same on the graphs of a dataset, which overrides a query's own. */
  void run(
      String text,
      Map<String, String> strings,
      @Nullable Dataset dataset,
      @Nullable Duration timeout,
      Reader reader)
      throws IOException {
    Deadline deadline = null;
    try (RepositoryConnection connection = repository.getConnection()) {
      Operation operation = prepare(connection, text);
      strings.forEach(
          (name, value) ->
              operation.setBinding(name, connection.getValueFactory().createLiteral(value)));
      if (dataset != null) {
        if (operation instanceof SailUpdate update
            && update.getParsedUpdate().getDatasetMapping().values().stream()
                .anyMatch(Objects::nonNull)) {
          throw new TendrilException(
              "The update names its graphs with USING or WITH, so the request may not.");
        }
        operation.setDataset(dataset);
      }
      deadline = new Deadline(timeout);
      running = deadline;
      if (stopped) {
        deadline.strike();
      }
      try {
        execute(connection, operation, reader);
      } finally {
        deadline.cancel();
      }
    } catch (RDF4JException e) {
      if (deadline != null && deadline.hasPassed()) {
        throw new CancelledException(
            stopped
                ? "Interrupted. Nothing was changed."
                : "The query timed out, and changed nothing.");
      }
      throw new TendrilException(innermostMessage(e), e);
    } catch (StackOverflowError e) {
      throw new TendrilException("The query is nested too deeply, or its paths are.", e);
    }
  }

  private static void execute(RepositoryConnection connection, Operation operation, Reader reader)
      throws IOException {
    if (operation instanceof TupleQuery select) {
      try (TupleQueryResult rows = select.evaluate()) {
        // Most failures come before the first row, and then nothing is printed.
        boolean unused = rows.hasNext();
        reader.read(new SparqlAnswer.Solutions(rows));
      }
    } else if (operation instanceof GraphQuery construct) {
      try (GraphQueryResult statements = QueryResults.distinctResults(construct.evaluate())) {
        boolean unused = statements.hasNext();
        reader.read(new SparqlAnswer.Triples(statements.iterator()));
      }
    } else if (operation instanceof BooleanQuery ask) {
      reader.read(new SparqlAnswer.Truth(ask.evaluate()));
    } else {
      // Closing the connection takes back a transaction that has not committed.
      connection.begin();
      ((Update) operation).execute();
      connection.commit();
    }
  }

  /** Declares the store's prefixes only as they turn out to be missing, so positions stay true. */
  private Operation prepare(RepositoryConnection connection, String text) {
    Set<String> declared = new HashSet<>();
    for (String whole = text; ; ) {
      try {
        return isUpdate(text) ? connection.prepareUpdate(whole) : connection.prepareQuery(whole);
      } catch (MalformedQueryException e) {
        String message = innermostMessage(e);
        Matcher undefined = UNDEFINED.matcher(message);
        Matcher inData = UNDEFINED_IN_DATA.matcher(message);
        String prefix =
            undefined.find() ? undefined.group(2) : inData.find() ? inData.group(1) : null;
        if (prefix == null) {
          throw new TendrilException("Syntax error: " + message.lines().findFirst().orElse(""), e);
        }
        Node namespace = prefixes().expand(prefix, "");
        if (namespace == null || !declared.add(prefix)) {
          throw new TendrilException(
              "Unknown prefix '%s' at %s.".formatted(prefix, place(text, prefix + ":")), e);
        }
        whole = "PREFIX " + prefix + ": <" + namespace.text() + "> " + whole;
      }
    }
  }

  private static String place(String text, String word) {
    Matcher found = Pattern.compile("(?<![\\w<])" + Pattern.quote(word)).matcher(text);
    String before = text.substring(0, found.find() ? found.start() : 0);
    return "line %d, column %d"
        .formatted(
            1 + before.chars().filter(c -> c == '\n').count(),
            before.length() - before.lastIndexOf('\n'));
  }

  private static String innermostMessage(Throwable failure) {
    Throwable inner = failure;
    while (!(inner instanceof TendrilException)
        && inner.getCause() != null
        && inner.getCause().getMessage() != null) {
      inner = inner.getCause();
    }
    return String.valueOf(inner.getMessage());
  }

  private Prefixes prefixes() {
    return Access.engineOf(db).store().snapshot().prefixes();
  }

  /** Returns an answer as rows that print as a traversal's do. */
  Table table(SparqlAnswer answer, boolean fullIris) {
    List<String> columns;
    Stream<Stream<@Nullable Value>> rows;
    if (answer instanceof SparqlAnswer.Solutions solutions) {
      columns = solutions.rows().getBindingNames();
      rows = streamOf(solutions.rows().iterator()).map(row -> columns.stream().map(row::getValue));
    } else if (answer instanceof SparqlAnswer.Triples triples) {
      columns = List.of("subject", "predicate", "object");
      rows =
          streamOf(triples.statements())
              .map(s -> Stream.of(s.getSubject(), s.getPredicate(), s.getObject()));
    } else {
      columns = List.of("result");
      boolean truth = ((SparqlAnswer.Truth) answer).value();
      rows = Stream.of(Stream.of(repository.getValueFactory().createLiteral(truth)));
    }
    Prefixes prefixes = prefixes();
    return new Table(
        columns, rows.map(row -> row.map(v -> cell(v, prefixes, fullIris)).toList()).iterator());
  }

  private static <T> Stream<T> streamOf(Iterator<T> elements) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(elements, Spliterator.ORDERED), false);
  }

  private static Table.Cell cell(@Nullable Value value, Prefixes prefixes, boolean fullIris) {
    if (value == null || value.isTriple()) {
      return value == null ? new Table.Cell(null, "") : Table.Cell.of(value.toString());
    }
    Term term = Values.toTerm(value);
    return new Table.Cell(
        term,
        term instanceof Node node
            ? (fullIris ? node.toString() : prefixes.print(node))
            : term.text());
  }

  @Override
  public void close() {
    repository.shutDown();
  }
}
