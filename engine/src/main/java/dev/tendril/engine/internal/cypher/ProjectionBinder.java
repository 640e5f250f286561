package dev.tendril.engine.internal.cypher;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.CypherFunctions;
import dev.tendril.engine.internal.function.Functions;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.Clause;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.cypher.NamedExpression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds one {@code WITH} or {@code RETURN}. */
final class ProjectionBinder {
  private final ClauseScope frame;
  private final Binding binding;
  private final Clause.Projection clause;
  private final List<NamedExpression> items = new ArrayList<>();
  private final Map<Expr, Var> computed = new HashMap<>();

  ProjectionBinder(ClauseScope frame, Clause.Projection clause) {
    this.frame = frame;
    this.clause = clause;
    binding = frame.binding;
    if (clause.star()) {
      if (frame.names.isEmpty() && clause.returns()) {
        throw CypherError.SYNTAX.at(clause.at(), "RETURN * needs a variable to return.");
      }
      frame.names.keySet().stream()
          .sorted()
          .filter(name -> clause.items().stream().noneMatch(item -> item.name().equals(name)))
          .forEach(
              name ->
                  items.add(
                      new NamedExpression(
                          new Expr.Call(
                              CypherForms.NAME, List.of(Constant.string(name)), clause.at()),
                          name,
                          clause.at())));
    }
    items.addAll(clause.items());
  }

  /** Returns the columns, which are then the frame's names. */
  Map<String, Var> bind() {
    Set<String> seen = new HashSet<>();
    List<Expr.Call> aggregates = new ArrayList<>();
    List<NamedExpression> keys = new ArrayList<>();
    for (NamedExpression item : items) {
      if (!seen.add(item.name())) {
        throw CypherError.SYNTAX.at(item.at(), "Two columns are named '" + item.name() + "'.");
      }
      int before = aggregates.size();
      findAggregates(item.value(), aggregates);
      if (aggregates.size() == before) {
        keys.add(item);
      }
    }
    Map<String, Var> values = new LinkedHashMap<>();
    keys.forEach(
        item ->
            values.put(
                item.name(),
                frame.compute(item.name(), new ExpressionBinder(frame).bind(item.value()))));
    if (!aggregates.isEmpty()) {
      group(keys, aggregates, values);
    }
    Map<String, Var> columns = new LinkedHashMap<>();
    items.forEach(item -> columns.put(item.name(), requireNonNull(values.get(item.name()))));
    if (clause.distinct()) {
      frame.change(rows -> new Equivalence(binding).distinct(rows, columns));
    }
    if (clause.distinct() || !aggregates.isEmpty()) {
      frame.names = new LinkedHashMap<>(frame.lasting);
      items.stream()
          .filter(
              item ->
                  !(CypherForms.is(item.value(), CypherForms.NAME)
                      && columns.containsKey(CypherForms.text(item.value(), 0))))
          .forEach(
              item ->
                  computed.put(
                      ExpressionBinder.withoutPositions(item.value()),
                      requireNonNull(columns.get(item.name()))));
    }
    frame.names.putAll(columns);
    orderAndCut(keys);
    frame.names = new LinkedHashMap<>(frame.lasting);
    frame.names.putAll(columns);
    return columns;
  }

  /** It leaves those inside a loop over a list, which are refused later. */
  private static void findAggregates(Expr written, List<Expr.Call> found) {
    if (written instanceof Expr.Call call && CypherForms.isAggregate(call)) {
      found.add(call);
    } else if (written instanceof Expr.Call call) {
      List<Expr> parts = call.arguments();
      (!ExpressionBinder.declaresLocal(call)
              ? parts
              : parts.size() == 4 ? List.of(parts.get(1)) : List.of(parts.get(1), parts.get(3)))
          .forEach(part -> findAggregates(part, found));
    }
  }

  /** Beside an aggregate, only a key that is a variable or a property of one may be named again. */
  private static boolean isSimple(Expr key) {
    return CypherForms.is(key, CypherForms.NAME)
        || (CypherForms.is(key, CypherForms.PROPERTY)
            && isSimple(((Expr.Call) key).arguments().get(0)));
  }

  private void group(List<NamedExpression> keys, List<Expr.Call> calls, Map<String, Var> values) {
    List<Plan.Aggregate> aggregates = new ArrayList<>();
    Map<Expr, Var> results = new HashMap<>();
    for (Expr.Call call : calls) {
      results.computeIfAbsent(
          ExpressionBinder.withoutPositions(call),
          unused -> {
            aggregates.add(aggregate(call));
            return aggregates.get(aggregates.size() - 1).target();
          });
    }
    frame.change(rows -> new Equivalence(binding).group(rows, values, aggregates));
    Map<String, Expr> before = frame.names;
    frame.names = new LinkedHashMap<>(frame.lasting);
    for (NamedExpression key : keys) {
      Var value = requireNonNull(values.get(key.name()));
      if (isSimple(key.value())) {
        results.put(ExpressionBinder.withoutPositions(key.value()), value);
      }
      if (CypherForms.is(key.value(), CypherForms.NAME)) {
        frame.names.put(CypherForms.text(key.value(), 0), value);
      }
    }
    for (NamedExpression item : items) {
      if (!values.containsKey(item.name())) {
        requireGrouped(item.value(), results, before);
        values.put(
            item.name(),
            frame.compute(item.name(), new ExpressionBinder(frame, results).bind(item.value())));
      }
    }
    if (!clause.distinct()) {
      computed.putAll(results);
    }
    computed.keySet().removeIf(key -> CypherForms.is(key, CypherForms.NAME));
  }

  private void requireGrouped(Expr written, Map<Expr, Var> results, Map<String, Expr> before) {
    if (written instanceof Expr.Call call
        && !results.containsKey(ExpressionBinder.withoutPositions(call))
        && !ExpressionBinder.declaresLocal(call)) {
      if (call.function().equals(CypherForms.NAME)
          && before.containsKey(CypherForms.text(call, 0))
          && !frame.names.containsKey(CypherForms.text(call, 0))) {
        throw CypherError.SYNTAX.at(
            call.at(),
            "'"
                + CypherForms.text(call, 0)
                + "' stands beside an aggregate, but is no column to group by. Make it one, or aggregate in a WITH first.");
      }
      call.arguments().forEach(part -> requireGrouped(part, results, before));
    }
  }

  private Plan.Aggregate aggregate(Expr.Call call) {
    String name = call.function().substring(CypherForms.PREFIX.length());
    List<Expr> arguments = new ArrayList<>(call.arguments());
    int wanted =
        name.startsWith("percentile") ? 2 : (name.equals("count") && arguments.isEmpty()) ? 0 : 1;
    if (arguments.size() != wanted) {
      throw CypherError.SYNTAX.at(
          call.at(), name + " takes " + (wanted == 1 ? "1 argument." : "2 arguments."));
    }
    if (Functions.isVolatile(call)) {
      throw CypherError.SYNTAX.at(
          call.at(), "An aggregate cannot take a random value. Compute it in a WITH first.");
    }
    boolean distinct = wanted > 0 && CypherForms.is(arguments.get(0), CypherForms.DISTINCT);
    if (distinct) {
      arguments.set(0, ((Expr.Call) arguments.get(0)).arguments().get(0));
    }
    arguments.replaceAll(new ExpressionBinder(frame)::bind);
    if (distinct) {
      Var value = frame.compute(name, arguments.get(0));
      arguments.set(
          0,
          name.equals("count")
              ? frame.compute(name, new Equivalence(binding).keyOf(value))
              : value);
    }
    Var target =
        binding.fresh(
            name,
            name.equals("count")
                ? StaticType.INTEGER
                : name.equals("collect") ? StaticType.LIST : StaticType.ANY);
    return new Plan.Aggregate(
        target,
        wanted == 0
            ? Plan.Aggregate.COUNT_ROWS
            : name.equals("count") ? Plan.Aggregate.COUNT : call.function(),
        arguments,
        distinct,
        call.at());
  }

  private void orderAndCut(List<NamedExpression> keys) {
    List<Plan.Key> order = new ArrayList<>();
    for (Plan.Key key : clause.order()) {
      Map<Expr, Var> visible = new HashMap<>(computed);
      if (ExpressionBinder.contains(
          key.value(), part -> part instanceof Expr.Call call && CypherForms.isAggregate(call))) {
        keys.stream()
            .filter(item -> !isSimple(item.value()))
            .forEach(item -> visible.remove(ExpressionBinder.withoutPositions(item.value())));
      }
      order.add(
          new Plan.Key(
              new ExpressionBinder(frame, visible).bind(key.value()),
              key.descending(),
              key.collation()));
    }
    if (!order.isEmpty()) {
      frame.change(rows -> new Plan.Sort(rows, order));
    }
    if (clause.skip() != null || clause.limit() != null) {
      long skip = count(clause.skip(), "SKIP", 0);
      long limit = count(clause.limit(), "LIMIT", Long.MAX_VALUE);
      frame.change(rows -> new Plan.Slice(rows, skip, limit));
    }
    if (clause.where() != null) {
      frame.filter(new ExpressionBinder(frame, computed).bind(clause.where()));
    }
  }

  private long count(@Nullable Expr written, String keyword, long otherwise) {
    if (written == null) {
      return otherwise;
    }
    Position at = written instanceof Expr.Call call ? call.at() : clause.at();
    if (ExpressionBinder.hasSubquery(written)
        || ExpressionBinder.contains(written, part -> CypherForms.is(part, CypherForms.NAME))) {
      throw CypherError.SYNTAX.at(at, keyword + " cannot read a variable or the graph.");
    }
    binding.holdsParameters |= !(written instanceof Constant);
    if (CypherFunctions.constant(
                new ExpressionBinder(frame).bind(written), binding.worker.environment())
            instanceof Long count
        && count >= 0) {
      return count;
    }
    QueryException fault =
        CypherError.SYNTAX.at(at, keyword + " takes a whole number that is not negative.");
    if (!ExpressionBinder.contains(written, part -> CypherForms.is(part, CypherForms.PARAMETER))) {
      throw fault;
    }
    binding.runFault = fault;
    return otherwise;
  }
}
