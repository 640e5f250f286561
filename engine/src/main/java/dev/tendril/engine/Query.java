package dev.tendril.engine;

import static dev.tendril.querylang.Position.NONE;
import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.matrix.NodeMatrix;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.path.StatementFilter;
import dev.tendril.engine.internal.procedure.matrix.MatrixProcedures;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.traversal.Binder;
import dev.tendril.engine.internal.traversal.Traversal;
import dev.tendril.engine.internal.value.ValuePrinter;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.cypher.CypherExpressionParser;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.TraversalStep;
import dev.tendril.querylang.traversal.Value;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query on a snapshot, built step by step. Each method means what the step of its name means in
 * the query language. A query is immutable, and nothing runs until its rows are asked for.
 */
public final class Query {
  private final Graph graph;
  private final TraversalQuery pipeline;
  private final QueryOptions options;

  Query(Graph graph, TraversalQuery pipeline, QueryOptions options) {
    this.graph = graph;
    this.pipeline = pipeline;
    this.options = options;
  }

  /** Follows any of these predicates forward; with none, every edge between nodes. */
  public Query out(String... predicates) {
    return out(PropertyPath.anyOfOrAll(predicates));
  }

  public Query out(PropertyPath path) {
    return then(new TraversalStep.Follow(TraversalStep.Way.OUT, path.expression(), null, NONE));
  }

  /** Follows one edge forward, and names it: {@code Out(path AS edge)}. */
  public Query out(PropertyPath path, String edge) {
    return then(
        new TraversalStep.Follow(
            TraversalStep.Way.OUT, path.expression(), null, column(edge), NONE));
  }

  /** Follows forward the edges between nodes that pass a test. */
  public Query out(Predicate<? super Statement> test) {
    return out(PropertyPath.anyBut(), test);
  }

  /**
   * Follows a path forward, along the statements that pass a test. The planner decides which
   * statements are tested, and how often.
   */
  public Query out(PropertyPath path, Predicate<? super Statement> test) {
    return then(
        new TraversalStep.Follow(
            TraversalStep.Way.OUT,
            path.expression(),
            new StatementFilter(requireNonNull(test)),
            NONE));
  }

  /** Follows any of these predicates backward; with none, every edge between nodes. */
  public Query in(String... predicates) {
    return in(PropertyPath.anyOfOrAll(predicates));
  }

  public Query in(PropertyPath path) {
    return then(new TraversalStep.Follow(TraversalStep.Way.IN, path.expression(), null, NONE));
  }

  /** Follows one edge backward, and names it: {@code In(path AS edge)}. */
  public Query in(PropertyPath path, String edge) {
    return then(
        new TraversalStep.Follow(
            TraversalStep.Way.IN, path.expression(), null, column(edge), NONE));
  }

  /** Follows backward the edges between nodes that pass a test. */
  public Query in(Predicate<? super Statement> test) {
    return in(PropertyPath.anyBut(), test);
  }

  /** Follows a path backward, along the statements that pass a test. */
  public Query in(PropertyPath path, Predicate<? super Statement> test) {
    return then(
        new TraversalStep.Follow(
            TraversalStep.Way.IN,
            path.expression(),
            new StatementFilter(requireNonNull(test)),
            NONE));
  }

  /** Follows any of these predicates either way; with none, every edge between nodes. */
  public Query both(String... predicates) {
    return both(PropertyPath.anyOfOrAll(predicates));
  }

  public Query both(PropertyPath path) {
    return then(new TraversalStep.Follow(TraversalStep.Way.BOTH, path.expression(), null, NONE));
  }

  /** Follows one edge either way, and names it: {@code Both(path AS edge)}. */
  public Query both(PropertyPath path, String edge) {
    return then(
        new TraversalStep.Follow(
            TraversalStep.Way.BOTH, path.expression(), null, column(edge), NONE));
  }

  /**
   * Keeps the nodes that another query yields too.
   *
   * @throws DifferentGraphsException here and wherever queries meet, if their graphs differ
   */
  public Query and(Query other) {
    return then(new TraversalStep.And(graph.planOf(other), NONE));
  }

  /** Adds the nodes of another query. */
  public Query or(Query other) {
    return then(new TraversalStep.Or(graph.planOf(other), NONE));
  }

  /** Drops the nodes of another query. */
  public Query not(Query other) {
    return then(new TraversalStep.Not(graph.planOf(other), NONE));
  }

  public Query unique() {
    return then(new TraversalStep.Unique(NONE));
  }

  public Query has(String predicate) {
    return has(PropertyPath.of(predicate));
  }

  public Query has(PropertyPath path) {
    return having(false, path, null);
  }

  /** Keeps the nodes whose predicate leads to a node, value, {@link Comparison} or query. */
  public Query has(String predicate, Object target) {
    return has(PropertyPath.of(predicate), target);
  }

  /** Keeps the nodes from which a path leads to a node, value, {@link Comparison} or query. */
  public Query has(PropertyPath path, Object target) {
    return having(false, path, requireNonNull(target));
  }

  public Query hasNot(String predicate) {
    return hasNot(PropertyPath.of(predicate));
  }

  public Query hasNot(PropertyPath path) {
    return having(true, path, null);
  }

  public Query hasNot(String predicate, Object target) {
    return hasNot(PropertyPath.of(predicate), target);
  }

  public Query hasNot(PropertyPath path, Object target) {
    return having(true, path, requireNonNull(target));
  }

  public Query where(String column, Comparison comparison) {
    return where(Condition.of(column, comparison));
  }

  public Query where(Condition condition) {
    return then(new TraversalStep.Where(condition.test(), NONE));
  }

  /** Adds a column for each predicate, named after it. */
  public Query select(String... predicates) {
    Query query = this;
    for (String predicate : predicates) {
      query = query.select(PropertyPath.of(predicate), predicate);
    }
    return query;
  }

  /** Adds a column of this name for a path. */
  public Query select(PropertyPath path, String name) {
    return then(new TraversalStep.Select(null, path.expression(), requireNonNull(name), NONE));
  }

  /** Does the same from the node or edge in another column: {@code Select(owner.path AS name)}. */
  public Query select(String owner, PropertyPath path, String name) {
    return then(
        new TraversalStep.Select(column(owner), path.expression(), requireNonNull(name), NONE));
  }

  /** Copies the nodes into a column that survives {@link #out}, {@link #in} and {@link #both}. */
  public Query as(String column) {
    return then(new TraversalStep.As(column(column), NONE));
  }

  /** Makes a column the nodes again. */
  public Query back(String column) {
    return then(new TraversalStep.Back(column(column), NONE));
  }

  /** Adds the column {@code path}: the nodes and edges that led to each row. */
  public Query path() {
    return then(new TraversalStep.Path(NONE));
  }

  /**
   * Adds columns, written as in {@code "r.dist + s.dist AS miles"}. The text is parsed, so pass
   * users' values as parameters.
   *
   * @throws QueryException if the text is malformed
   */
  public Query compute(String columns) {
    return compute(columns, Map.of());
  }

  /**
   * Adds columns, as {@link #compute(String)} does, with values for the {@code $parameters} in
   * their text.
   */
  public Query compute(String columns, Map<String, ?> parameters) {
    return parsed(
        () ->
            TraversalStep.Compute.of(
                new CypherExpressionParser(columns), Map.copyOf(parameters), NONE));
  }

  /**
   * Groups rows, as in {@code "count(*) AS n, avg(r.dist) AS mean BY a.region AS key"}.
   *
   * @throws QueryException if the text is malformed
   */
  public Query aggregate(String columns) {
    return aggregate(columns, Map.of());
  }

  /**
   * Groups rows, as {@link #aggregate(String)} does, with values for the {@code $parameters} in the
   * text.
   */
  public Query aggregate(String columns, Map<String, ?> parameters) {
    return parsed(
        () ->
            TraversalStep.Group.of(
                new CypherExpressionParser(columns), Map.copyOf(parameters), NONE));
  }

  private Query parsed(Supplier<TraversalStep> step) {
    try {
      return then(step.get());
    } catch (SyntaxException e) {
      throw Run.error(e.position(), String.valueOf(e.getMessage()));
    }
  }

  private static TraversalStep.Column column(String name) {
    return new TraversalStep.Column(requireNonNull(name), NONE);
  }

  public Query orderBy(Order first, Order... others) {
    return then(
        new TraversalStep.OrderBy(
            Stream.concat(Stream.of(first), Arrays.stream(others)).map(Order::key).toList(), NONE));
  }

  public Query skip(long rows) {
    return then(new TraversalStep.Skip(Operands.of(rows, NONE), NONE));
  }

  public Query limit(long rows) {
    return then(new TraversalStep.Limit(Operands.of(rows, NONE), NONE));
  }

  public Query groupCount(String column) {
    return then(new TraversalStep.GroupCount(new TraversalStep.Column(column, NONE), NONE));
  }

  /** Returns this query with a time-out, a monitor or other options. */
  public Query with(QueryOptions options) {
    return new Query(graph, pipeline, requireNonNull(options));
  }

  /** Starts the query. Its rows are computed as they are read. */
  public Result run() {
    return run(QueryMode.RUN);
  }

  /** Runs the query and returns its node column, which holds literals if a path led to some. */
  public List<Term> terms() {
    return graph.answer(Script.of(QueryMode.RUN, pipeline), options, Query::nodeColumn);
  }

  private static List<Term> nodeColumn(Answer answer) {
    int column = Result.indexOf("node", answer);
    List<Term> terms = new ArrayList<>();
    for (Batch batch = answer.next(); batch != null; batch = answer.next()) {
      for (int row = 0; row < batch.size(); row++) {
        Object cell = answer.value(batch, row, column);
        Term term = cell == null ? null : Values.asTerm(cell);
        if (cell != null && term == null) {
          term =
              Literal.of(
                  ValuePrinter.print(
                      CompoundCells.detach(cell, answer.run()), answer.run()::print));
        }
        for (long copies = term == null ? 0 : batch.weight(row); copies > 0; copies--) {
          answer.run().spend(8);
          terms.add(term);
        }
      }
    }
    return Collections.unmodifiableList(terms);
  }

  /**
   * Runs the query, and returns a dense matrix of its distinct nodes' numeric or vector properties,
   * in node order. {@code "w*"} names all that start with w.
   */
  public NodeMatrix features(String... properties) {
    List<TraversalSource.Argument> arguments =
        List.of(
            new TraversalSource.Argument("nodes", pipeline, NONE),
            new TraversalSource.Argument("features", Operands.of(List.of(properties), NONE), NONE));
    return graph.read(
        open -> {
          try (Context context = Traversal.contextOf(Scope.of(open, options))) {
            return MatrixProcedures.features(
                new TraversalSource.Call("matrix.features", arguments, NONE),
                context.main().scope(),
                new Binder(context));
          }
        });
  }

  /** Runs the query and counts its rows. */
  public long count() {
    Script script = Script.of(QueryMode.RUN, then(new TraversalStep.Count(NONE)).pipeline);
    return graph.answer(
        script,
        options,
        answer -> {
          Batch row = requireNonNull(answer.next());
          return ((Number) Values.meaning(requireNonNull(answer.value(row, 0, 0)))).longValue();
        });
  }

  /** Runs the query and adds up a column. */
  public Number sum(String column) {
    return aggregate(TraversalStep.Statistic.SUM, column).number("sum");
  }

  /** Runs the query and averages a column, if it has any value. */
  public OptionalDouble mean(String column) {
    Row row = aggregate(TraversalStep.Statistic.MEAN, column);
    return row.term(0).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(row.doubleValue("mean"));
  }

  /** Runs the query and returns the first cell of a column in ascending order. */
  public Optional<Term> min(String column) {
    return aggregate(TraversalStep.Statistic.MIN, column).term(0);
  }

  /** Runs the query and returns the first cell of a column in descending order. */
  public Optional<Term> max(String column) {
    return aggregate(TraversalStep.Statistic.MAX, column).term(0);
  }

  /**
   * Runs the query on the store's last commit, stores a column on its nodes in one transaction, and
   * returns how many values that were. The snapshot that this query came from stays as it is.
   */
  public long write(String column, String property) {
    TraversalStep write =
        new TraversalStep.Write(
            new TraversalStep.Column(column, NONE), Operands.of(property, NONE), NONE);
    return graph
        .write(Script.of(QueryMode.RUN, pipeline.then(write)), options)
        .single()
        .longValue("count");
  }

  /** Returns the plan, a row for each step, without running it. */
  public Result explain() {
    return run(QueryMode.EXPLAIN);
  }

  /** Runs the query, and returns its plan with each step's rows and time. */
  public Result profile() {
    return run(QueryMode.PROFILE);
  }

  Graph graph() {
    return graph;
  }

  TraversalQuery pipeline() {
    return pipeline;
  }

  private Result run(QueryMode mode) {
    return graph.run(Script.of(mode, pipeline), Map.of(), options);
  }

  private Row aggregate(TraversalStep.Statistic statistic, String column) {
    return then(new TraversalStep.Aggregate(
            statistic, new TraversalStep.Column(column, NONE), NONE))
        .run()
        .single();
  }

  private Query having(boolean negated, PropertyPath path, @Nullable Object target) {
    if (target instanceof Comparison comparison) {
      return then(
          new TraversalStep.Has(
              negated, path.expression(), comparison.relation(), comparison.operand(), NONE));
    }
    Value value =
        target == null
            ? null
            : target instanceof Query query ? graph.planOf(query) : graph.operandOf(target);
    return then(
        new TraversalStep.Has(negated, path.expression(), ComparisonOperator.EQUAL, value, NONE));
  }

  private Query then(TraversalStep step) {
    return new Query(graph, pipeline.then(step), options);
  }
}
