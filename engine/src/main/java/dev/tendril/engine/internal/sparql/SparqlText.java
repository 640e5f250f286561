package dev.tendril.engine.internal.sparql;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.answer.BoundQuery;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.plan.Parameters;
import dev.tendril.engine.internal.plan.Program;
import dev.tendril.engine.internal.rdf4j.Rdf4jExtensions;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.Dataset;
import dev.tendril.querylang.sparql.SparqlRequest;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Prefixes;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A query or update, parsed for one store, and how to run it. Any thread may use it.
 *
 * @param request what the text says
 */
public record SparqlText(SparqlRequest request, QueryOptions options) {
  /** The prefixes that RDF4J's parser knows beside ours, which released queries may rely on. */
  private static final Map<String, String> CUSTOMARY =
      Map.of(
          "fn",
          "http://www.w3.org/2005/xpath-functions#",
          "rdf4j",
          "http://rdf4j.org/schema/rdf4j#",
          "sesame",
          "http://www.openrdf.org/schema/sesame#");

  /** Parses a text, unless the engine has done so a short while ago to the same effect. */
  public static SparqlText of(Engine engine, Prefixes prefixes, String text, QueryOptions options) {
    boolean usual =
        options.base().isEmpty() && !options.hasSeparateDefaultGraph() && !hasDataset(options);
    SparqlRequest request = usual ? engine.parsedSparql().get(text) : null;
    if (request == null || !borrowsTheSame(request, prefixes)) {
      request = parse(text, prefixes, options);
      if (usual) {
        engine.parsedSparql().put(text, request);
      }
    }
    return new SparqlText(request, options);
  }

  /** Parses a text. */
  public static SparqlText of(Prefixes prefixes, String text, QueryOptions options) {
    return new SparqlText(parse(text, prefixes, options), options);
  }

  private static boolean hasDataset(QueryOptions options) {
    return !options.defaultGraphs().isEmpty() || !options.namedGraphs().isEmpty();
  }

  private static boolean borrowsTheSame(SparqlRequest request, Prefixes prefixes) {
    for (Map.Entry<String, String> entry : request.borrowed().entrySet()) {
      if (!entry.getValue().equals(namespace(entry.getKey(), prefixes))) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable String namespace(String prefix, Prefixes prefixes) {
    Node known = prefixes.expand(prefix, "");
    return known == null ? CUSTOMARY.get(prefix) : Values.iriOf(known);
  }

  static SparqlRequest parse(String text, Prefixes prefixes, QueryOptions options) {
    Dataset dataset =
        hasDataset(options)
            ? Dataset.of(
                options.defaultGraphs().stream().map(Constant::iri).toList(),
                options.namedGraphs().stream().map(Constant::iri).toList())
            : options.hasSeparateDefaultGraph() ? Dataset.SEPARATE : Dataset.UNION;
    try {
      return SparqlRequest.parse(
          text,
          new SparqlRequest.Setting(
              options.base().orElse(null),
              prefix -> namespace(prefix, prefixes),
              dataset,
              hasDataset(options),
              iri -> !iri.startsWith(Vocabulary.XSD) && Rdf4jExtensions.isAggregate(iri)));
    } catch (SyntaxException e) {
      throw Run.error(e.position(), String.valueOf(e.getMessage()));
    }
  }

  public boolean isUpdate() {
    return request.form() == SparqlRequest.Form.UPDATE;
  }

  /**
   * Runs it on a commit, or if it is an update, in a transaction.
   *
   * @param receiver gets the answer while its snapshot is still mapped
   */
  public <T> T run(
      Engine engine, Catalog last, Map<String, ?> parameters, Function<Answer, T> receiver) {
    if (!isUpdate()) {
      return receiver.apply(start(last, null, parameters));
    }
    return engine.write(
        options,
        (edit, limited) ->
            receiver.apply(
                new SparqlText(request, limited)
                    .start(new Catalog(edit.unpinnedSnapshot()), edit, parameters)));
  }

  /** Starts it on a snapshot. An update needs that snapshot's transaction, and runs to its end. */
  public Answer start(Catalog catalog, @Nullable Edit edit, Map<String, ?> parameters) {
    if (!isUpdate()) {
      Context context = context(catalog);
      Map<Var, Term> values = new LinkedHashMap<>();
      parameters.forEach((name, value) -> values.put(new Var(name), termOf(value)));
      List<String> names = names();
      Answer reused =
          request.mode() == QueryMode.RUN
              ? ReusablePlans.start(request.plan(), request.columns(), names, values, context)
              : null;
      return reused != null
          ? reused
          : Answer.start(
              bind(request.plan(), parameters, context),
              request.columns(),
              names,
              request.mode(),
              context);
    }
    if (edit == null) {
      throw Run.error(
          Position.NONE, "A snapshot never changes. Run an update with Tendril.sparql.");
    }
    new Updater(
            edit,
            () -> context(new Catalog(edit.unpinnedSnapshot())),
            (plan, context) -> bind(plan, parameters, context))
        .run(request.updates());
    return Answer.start(Plan.Values.EMPTY, List.of(), List.of(), QueryMode.RUN, context(catalog))
        .readToEnd();
  }

  /** A result prints by the store's prefixes, and not by the query's. */
  private Context context(Catalog catalog) {
    return new Context(
        Scope.of(catalog, options),
        Statements.STORED,
        Rdf4jExtensions.of(options.hasRemoteAccess()));
  }

  /** Gives a query its parameters, and runs nothing. */
  public BoundQuery bind(Catalog catalog, Map<String, ?> parameters) {
    Context context = context(catalog);
    return new BoundQuery(
        bind(request.plan(), parameters, context), request.columns(), names(), context);
  }

  private List<String> names() {
    String[] names = new String[request.columns().size()];
    Arrays.setAll(names, request::columnName);
    return List.of(names);
  }

  private static Plan bind(Plan plan, Map<String, ?> parameters, Context context) {
    return Program.withStackFor(plan, () -> resolve(plan, parameters, context));
  }

  private static Plan resolve(Plan plan, Map<String, ?> parameters, Context context) {
    Plan bound =
        LocalServices.resolve(
            plan,
            context,
            name -> parameters.get(name) == null ? null : termOf(parameters.get(name)));
    for (Map.Entry<String, ?> entry : parameters.entrySet()) {
      bound =
          Parameters.bind(
              bound, new Var(entry.getKey()), Values.constantOf(termOf(entry.getValue())));
    }
    return TableDates.widen(bound, context.main().run().snapshot());
  }

  private static Term termOf(Object value) {
    Object plain = value;
    if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      plain = ((Number) value).longValue();
    } else if (value instanceof LocalDate date) {
      plain = Literal.of(date);
    } else if (value instanceof Instant instant) {
      plain = Literal.of(instant);
    } else if (value instanceof UUID) {
      plain = value.toString();
    } else if (value instanceof float[] vector) {
      plain = Literal.of(vector);
    }
    Term term = Values.asTerm(plain);
    if (term == null) {
      throw Run.error(
          Position.NONE,
          "SPARQL cannot take a "
              + value.getClass().getName()
              + ". Pass a String, Number, Boolean, LocalDate, Instant, UUID, float[] or Term.");
    }
    return term;
  }
}
