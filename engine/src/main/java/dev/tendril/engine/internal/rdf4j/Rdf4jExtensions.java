package dev.tendril.engine.internal.rdf4j;

import dev.tendril.engine.internal.function.Extensions;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Library;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.MathExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.query.algebra.evaluation.util.XMLDatatypeMathUtil;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.AggregateCollector;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.AggregateFunction;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.CustomAggregateFunctionRegistry;
import org.eclipse.rdf4j.repository.util.RDFLoader;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.rio.UnsupportedRDFormatException;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.jspecify.annotations.Nullable;

/** Gives one query the functions and aggregates that are registered with RDF4J, and its clients. */
public final class Rdf4jExtensions implements Extensions {
  private static final Pattern CALENDAR_TYPE =
      Pattern.compile("date.*|time|g[YMD].*|.*[dD]uration");

  private final boolean remoteAccess;
  private final @Nullable FederatedServiceResolver resolver;
  private final @Nullable TripleSource triples;
  private final boolean strict;
  private volatile @Nullable Services services;

  /** Takes what serves {@code SERVICE} and what functions may read, unless the usual ones do. */
  public Rdf4jExtensions(
      boolean remoteAccess,
      @Nullable FederatedServiceResolver resolver,
      @Nullable TripleSource triples,
      boolean strict) {
    this.remoteAccess = remoteAccess;
    this.resolver = resolver;
    this.triples = triples;
    this.strict = strict;
  }

  public static Extensions of(boolean remoteAccess) {
    return new Rdf4jExtensions(remoteAccess, null, null, false);
  }

  public static boolean isAggregate(String iri) {
    return hasRegistries() && Registered.isAggregate(iri);
  }

  /** Without RDF4J nothing can be registered, and a function is simply unknown. */
  private static boolean hasRegistries() {
    if (!Library.RDF4J_EVALUATION.isPresent()) {
      return false;
    }
    requireRdf4j("A function from RDF4J's registry");
    return true;
  }

  private static void requireRdf4j(String use) {
    String lack = Library.RDF4J_EVALUATION.whyUnusable(use);
    if (lack != null) {
      throw Run.error(Position.NONE, lack);
    }
  }

  private static boolean isOfCalendar(Literal value) {
    return value.datatype().startsWith(Vocabulary.XSD)
        && CALENDAR_TYPE.matcher(value.datatype().substring(Vocabulary.XSD.length())).matches();
  }

  public static String offMessage(String keyword) {
    return keyword
        + " is off. Turn it on with --allow-remote, QueryOptions.withRemoteAccess or TendrilSail.setRemoteAccess.";
  }

  @Override
  public @Nullable Function<List<Term>, @Nullable Term> function(String iri) {
    if (iri.startsWith("http://www.w3.org/")) {
      requireRdf4j("The function <" + iri + ">");
    }
    return hasRegistries() ? Registered.function(iri, triples) : null;
  }

  @Override
  public @Nullable Function<List<Term>, @Nullable Term> aggregate(String iri) {
    return hasRegistries() ? Registered.aggregate(iri) : null;
  }

  @Override
  public @Nullable Term calendarArithmetic(Literal left, char operator, Literal right) {
    if (strict || !(isOfCalendar(left) || isOfCalendar(right))) {
      return null;
    }
    requireRdf4j("Arithmetic on dates and durations");
    return Registered.arithmetic(left, operator, right);
  }

  @Override
  public boolean isStrict() {
    return strict;
  }

  @Override
  public Iterator<RemoteRow> ask(
      String endpoint, Plan.Service service, List<Map<String, Term>> given) {
    if (!remoteAccess && service.silent()) {
      return RemoteRow.unanswered(given.size());
    }
    requireAccess("SERVICE");
    Services open = services == null ? new Services(resolver) : services;
    services = open;
    return open.ask(endpoint, service, given);
  }

  @Override
  public void load(String url, Consumer<List<@Nullable Term>> statements) {
    requireAccess("LOAD");
    Registered.load(url, statements);
  }

  private void requireAccess(String keyword) {
    if (!remoteAccess) {
      throw Run.error(Position.NONE, offMessage(keyword));
    }
    requireRdf4j(keyword);
  }

  @Override
  public void close() {
    Services open = services;
    if (open != null) {
      open.close();
    }
  }

  /** Apart, so that a query that needs none of this loads none of RDF4J's classes. */
  private static final class Registered {
    static boolean isAggregate(String iri) {
      return CustomAggregateFunctionRegistry.getInstance().has(iri);
    }

    @SuppressWarnings("deprecation") // Without a source of statements there is only the older form.
    static @Nullable Function<List<Term>, @Nullable Term> function(
        String iri, @Nullable TripleSource triples) {
      var function = FunctionRegistry.getInstance().get(iri).orElse(null);
      return function == null
          ? null
          : arguments -> {
            Value[] values = arguments.stream().map(RdfValues::toValue).toArray(Value[]::new);
            return attempt(
                () ->
                    triples != null
                        ? function.evaluate(triples, values)
                        : function.evaluate(RdfValues.FACTORY, values));
          };
    }

    @SuppressWarnings("unchecked") // RDF4J's factory returns a raw type.
    static @Nullable Function<List<Term>, @Nullable Term> aggregate(String iri) {
      var factory = CustomAggregateFunctionRegistry.getInstance().get(iri).orElse(null);
      return factory == null
          ? null
          : values ->
              attempt(
                  () -> {
                    AggregateFunction<AggregateCollector, Object> function =
                        factory.buildFunction(row -> row.getValue("value"));
                    AggregateCollector collector = factory.getCollector();
                    for (Term value : values) {
                      QueryBindingSet row = new QueryBindingSet();
                      row.setBinding("value", RdfValues.toValue(value));
                      function.processAggregate(row, unused -> true, collector);
                    }
                    return collector.getFinalValue();
                  });
    }

    static @Nullable Term arithmetic(Literal left, char operator, Literal right) {
      MathExpr.MathOp operation =
          switch (operator) {
            case '+' -> MathExpr.MathOp.PLUS;
            case '-' -> MathExpr.MathOp.MINUS;
            case '*' -> MathExpr.MathOp.MULTIPLY;
            default -> MathExpr.MathOp.DIVIDE;
          };
      return attempt(
          () ->
              XMLDatatypeMathUtil.compute(
                  (org.eclipse.rdf4j.model.Literal) RdfValues.toValue(left),
                  (org.eclipse.rdf4j.model.Literal) RdfValues.toValue(right),
                  operation));
    }

    private static @Nullable Term attempt(Supplier<@Nullable Value> work) {
      try {
        Value value = work.get();
        return value == null || value.isTriple() ? null : RdfValues.toTerm(value);
      } catch (ValueExprEvaluationException | IllegalArgumentException noValue) {
        return null;
      }
    }

    static void load(String url, Consumer<List<@Nullable Term>> statements) {
      try {
        new RDFLoader(new ParserConfig(), RdfValues.FACTORY)
            .load(
                java.net.URI.create(url).toURL(),
                url,
                null,
                new AbstractRDFHandler() {
                  @Override
                  public void handleStatement(Statement statement) {
                    statements.accept(
                        Stream.of(
                                statement.getSubject(),
                                statement.getPredicate(),
                                statement.getObject(),
                                statement.getContext())
                            .<@Nullable Term>map(
                                value -> value == null ? null : RdfValues.toTerm(value))
                            .toList());
                  }
                });
      } catch (IOException
          | RDF4JException
          | UnsupportedRDFormatException
          | IllegalArgumentException e) {
        throw Run.error(Position.NONE, "Cannot load <" + url + ">: " + e.getMessage());
      }
    }
  }
}
