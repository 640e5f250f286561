package dev.tendril.engine.internal.sail;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.plan.Parameters;
import dev.tendril.engine.internal.rdf4j.Lookahead;
import dev.tendril.engine.internal.rdf4j.Rdf4jExtensions;
import dev.tendril.engine.internal.rdf4j.RdfValues;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.engine.internal.sparql.LocalServices;
import dev.tendril.engine.internal.sparql.ReusablePlans;
import dev.tendril.engine.internal.sparql.TableDates;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizerPipeline;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedService;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/** Runs one query that RDF4J has parsed on our own engine. Only its connection calls it. */
final class EngineStrategy implements EvaluationStrategy {
  private final Catalog catalog;
  private final Statements statements;
  private final TripleSource triples;
  private final @Nullable Dataset dataset;
  private final @Nullable FederatedServiceResolver remote;
  private QueryEvaluationMode mode;
  private BindingSet given = EmptyBindingSet.getInstance();

  EngineStrategy(
      Catalog catalog,
      Statements statements,
      TripleSource triples,
      @Nullable Dataset dataset,
      @Nullable FederatedServiceResolver remote,
      QueryEvaluationMode mode) {
    this.catalog = catalog;
    this.statements = statements;
    this.triples = triples;
    this.dataset = dataset;
    this.remote = remote;
    this.mode = mode;
  }

  /** This is where RDF4J hands over the caller's bindings. */
  @Override
  public TupleExpr optimize(TupleExpr query, EvaluationStatistics unused, BindingSet bindings) {
    given = bindings;
    return query;
  }

  @Override
  public QueryEvaluationStep precompile(TupleExpr query) {
    return bindings -> evaluate(query, bindings);
  }

  @Override
  public QueryEvaluationStep precompile(TupleExpr query, QueryEvaluationContext unused) {
    return precompile(query);
  }

  @Override
  public CloseableIteration<BindingSet> evaluate(TupleExpr query, BindingSet bindings) {
    try {
      Context context =
          new Context(
              Scope.of(catalog, QueryOptions.defaults()),
              statements,
              new Rdf4jExtensions(
                  remote != null, remote, triples, mode == QueryEvaluationMode.STRICT));
      Map<Var, Term> values = new LinkedHashMap<>();
      for (Binding binding : bindings.isEmpty() ? given : bindings) {
        if (binding.getValue() != null) {
          values.put(new Var(binding.getName()), Values.of(RdfValues.constant(binding.getValue())));
        }
      }
      return new Solutions(start(new AlgebraReader(dataset).read(query), values, context));
    } catch (TendrilException e) {
      throw translate(e);
    }
  }

  private Answer start(Plan written, Map<Var, Term> values, Context context) {
    List<Var> columns = columnsOf(written);
    Answer reused = ReusablePlans.start(written, columns, namesOf(columns), values, context);
    if (reused != null) {
      return reused;
    }
    Plan plan = LocalServices.resolve(written, context, name -> values.get(new Var(name)));
    for (Map.Entry<Var, Term> value : values.entrySet()) {
      plan = Parameters.bind(plan, value.getKey(), Values.constantOf(value.getValue()));
    }
    columns = columnsOf(plan);
    return Answer.start(
        TableDates.widen(plan, catalog.snapshot()),
        columns,
        namesOf(columns),
        QueryMode.RUN,
        context);
  }

  private static List<Var> columnsOf(Plan plan) {
    List<Var> columns =
        new ArrayList<>(
            plan instanceof Plan.Project project
                ? project.columns()
                : new Variables().possible(plan));
    columns.removeIf(Var::isGenerated);
    return columns;
  }

  private static List<String> namesOf(List<Var> columns) {
    List<String> names = new ArrayList<>(columns.size());
    columns.forEach(column -> names.add(column.name()));
    return names;
  }

  private static QueryEvaluationException translate(TendrilException failure) {
    return failure instanceof CancelledException
        ? new QueryInterruptedException("The query was stopped before its end.", failure)
        : new QueryEvaluationException(failure.getMessage(), failure);
  }

  /** An answer's rows. Closing it from another thread, as a time limit does, stops the query. */
  private static final class Solutions extends Lookahead<BindingSet> {
    private final Answer answer;
    private Batch batch = Batch.blank(0, 0, null);
    private int row;
    private long copies;

    Solutions(Answer answer) {
      this.answer = answer;
    }

    @Override
    protected @Nullable BindingSet fetch() {
      try {
        answer.run().spend(8);
        if (row == batch.size()) {
          Batch next = answer.next();
          if (next == null) {
            return null;
          }
          batch = next;
          row = 0;
        }
        BindingSet solution = solution();
        if (++copies == batch.weight(row)) {
          copies = 0;
          row++;
        }
        return solution;
      } catch (TendrilException e) {
        throw translate(e);
      }
    }

    private BindingSet solution() {
      QueryBindingSet solution = new QueryBindingSet(answer.names().size());
      for (int i = 0; i < answer.names().size(); i++) {
        long cell = answer.column(batch, i).cells[row];
        if (cell != Cells.UNBOUND) {
          boolean stored = Cells.tag(cell) == Cells.NODE || Cells.tag(cell) == Cells.LITERAL;
          Term term = stored ? null : Values.asTerm(requireNonNull(answer.value(batch, row, i)));
          if (stored || term != null) {
            solution.setBinding(
                answer.names().get(i),
                term == null
                    ? RdfValues.lazy(answer.run().snapshot(), cell)
                    : RdfValues.toValue(term));
          }
        }
      }
      return solution;
    }

    @Override
    protected void release() {
      answer.run().cancel();
      answer.close();
    }
  }

  @Override
  public QueryEvaluationMode getQueryEvaluationMode() {
    return mode;
  }

  @Override
  public void setQueryEvaluationMode(QueryEvaluationMode mode) {
    this.mode = mode;
  }

  @Override
  public FederatedService getService(String url) {
    throw wholeQueriesOnly();
  }

  @Override
  public void setOptimizerPipeline(QueryOptimizerPipeline unused) {}

  @Override
  public Value evaluate(ValueExpr expression, BindingSet bindings) {
    throw wholeQueriesOnly();
  }

  @Override
  public boolean isTrue(ValueExpr expression, BindingSet bindings) {
    throw wholeQueriesOnly();
  }

  @Override
  public boolean isTrue(QueryValueEvaluationStep expression, BindingSet bindings) {
    throw wholeQueriesOnly();
  }

  private static UnsupportedOperationException wholeQueriesOnly() {
    return new UnsupportedOperationException("Tendril evaluates whole queries only");
  }
}
