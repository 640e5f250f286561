package dev.tendril.engine.internal.sail;

import dev.tendril.storage.internal.Snapshot;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Regex;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.evaluationsteps.StatementPatternQueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/** RDF4J's evaluator, with patterns, closures and sets of solutions done on ids where it can. */
final class IdStrategy extends DefaultEvaluationStrategy {
  /** What the query reads, or null if it must go through the transaction's layers. */
  private final @Nullable Snapshot snapshot;

  private final Stopper stopper = new Stopper();
  private @Nullable TupleExpr root;

  IdStrategy(
      @Nullable Snapshot snapshot,
      TripleSource layered,
      @Nullable Dataset dataset,
      FederatedServiceResolver services,
      EvaluationStatistics statistics) {
    super(layered, dataset, services, 0, statistics);
    this.snapshot = snapshot;
    if (snapshot != null) {
      setCollectionFactory(() -> new IdCollections(snapshot));
    }
  }

  @Override
  public TupleExpr optimize(TupleExpr query, EvaluationStatistics statistics, BindingSet bindings) {
    root = query;
    if (query instanceof QueryRoot top
        && top.getArg() instanceof Projection projection
        && projection.getArg() instanceof StatementPattern) {
      // A look-up has nothing to reorder, and the other optimisers would take longer than it does.
      StandardQueryOptimizerPipeline.BINDING_ASSIGNER.optimize(query, dataset, bindings);
      return query;
    }
    return super.optimize(query, statistics, bindings);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Parts of the query come here too.
  public QueryEvaluationStep precompile(TupleExpr expression) {
    QueryEvaluationStep step = super.precompile(expression);
    if (expression != root) {
      return step;
    }
    return bindings -> stopper.stopOnClose(step.evaluate(bindings));
  }

  @Override
  protected QueryEvaluationStep prepare(StatementPattern pattern, QueryEvaluationContext context) {
    boolean union = pattern.getContextVar() == null;
    TripleSource triples =
        snapshot != null
            ? new SnapshotTriples(snapshot, union, stopper)
            : new UnionTriples(tripleSource, union, stopper);
    QueryEvaluationStep step = new StatementPatternQueryEvaluationStep(pattern, context, triples);
    return snapshot == null ? step : LinkStep.around(step, snapshot, pattern, context);
  }

  @Override
  protected QueryEvaluationStep prepare(ArbitraryLengthPath path, QueryEvaluationContext context) {
    QueryEvaluationStep step =
        snapshot == null ? null : ClosureStep.of(snapshot, path, context, stopper);
    return step != null ? step : super.prepare(path, context);
  }

  @Override
  public QueryValueEvaluationStep prepare(FunctionCall call, QueryEvaluationContext context) {
    Function<List<Value>, Value> function =
        call.getURI().equals(FN.REPLACE.stringValue())
            ? new Regexes(stopper)::replace
            : StringFunctions.find(call.getURI());
    return function == null
        ? super.prepare(call, context)
        : apply(function, call.getArgs(), context);
  }

  @Override
  protected QueryValueEvaluationStep prepare(Regex regex, QueryEvaluationContext context) {
    List<ValueExpr> arguments =
        Stream.of(regex.getArg(), regex.getPatternArg(), regex.getFlagsArg())
            .filter(Objects::nonNull)
            .toList();
    return apply(new Regexes(stopper)::regex, arguments, context);
  }

  private QueryValueEvaluationStep apply(
      Function<List<Value>, Value> function,
      List<ValueExpr> given,
      QueryEvaluationContext context) {
    List<QueryValueEvaluationStep> arguments =
        given.stream().map(argument -> precompile(argument, context)).toList();
    return bindings ->
        function.apply(arguments.stream().map(argument -> argument.evaluate(bindings)).toList());
  }

  /** A product of {@code VALUES} reads no statement, and must still stop. */
  @Override
  protected QueryEvaluationStep prepare(BindingSetAssignment rows, QueryEvaluationContext context) {
    QueryEvaluationStep step = super.prepare(rows, context);
    return bindings -> {
      stopper.check();
      return step.evaluate(bindings);
    };
  }

  @Override
  protected QueryEvaluationStep prepare(Difference minus, QueryEvaluationContext context) {
    Set<String> shared = new HashSet<>(minus.getLeftArg().getBindingNames());
    shared.retainAll(minus.getRightArg().getBindingNames());
    // RDF4J gives constants names too, and solutions do not bind them.
    minus.visit(
        new AbstractSimpleQueryModelVisitor<RuntimeException>() {
          @Override
          public void meet(Var variable) {
            if (variable.isConstant()) {
              shared.remove(variable.getName());
            }
          }
        });
    if (snapshot == null
        || shared.isEmpty()
        || !isPlain(minus.getLeftArg())
        || !isPlain(minus.getRightArg())) {
      return super.prepare(minus, context);
    }
    IdCollections collections = new IdCollections(snapshot);
    List<Function<BindingSet, Value>> columns = shared.stream().map(context::getValue).toList();
    QueryEvaluationStep left = precompile(minus.getLeftArg(), context);
    QueryEvaluationStep right = precompile(minus.getRightArg(), context);
    QueryEvaluationStep general = super.prepare(minus, context);
    return bindings ->
        bindings.isEmpty()
            ? collections.without(left.evaluate(bindings), () -> right.evaluate(bindings), columns)
            : general.evaluate(bindings);
  }

  /** Tells whether every solution binds every variable, which makes {@code MINUS} a look-up. */
  private static boolean isPlain(TupleExpr expression) {
    return expression instanceof StatementPattern
        || expression instanceof ArbitraryLengthPath
        || (expression instanceof Filter filter && isPlain(filter.getArg()))
        || (expression instanceof Join join
            && isPlain(join.getLeftArg())
            && isPlain(join.getRightArg()));
  }
}
