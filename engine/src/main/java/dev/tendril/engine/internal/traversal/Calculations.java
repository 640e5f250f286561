package dev.tendril.engine.internal.traversal;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.CypherFunctions;
import dev.tendril.engine.internal.function.Evaluators;
import dev.tendril.engine.internal.function.TraversalFunctions;
import dev.tendril.engine.internal.naming.Criteria;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.PredicateNames;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.traversal.TraversalTable.Column;
import dev.tendril.engine.internal.traversal.TraversalTable.Kind;
import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.cypher.NamedExpression;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.querylang.traversal.Criterion;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.TraversalStep;
import dev.tendril.storage.Literal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds the steps that work on the cells of any table. */
final class Calculations {
  private final Scope scope;
  private final Worker worker;
  private final TraversalTable table;

  Calculations(Worker worker, TraversalTable table) {
    this.worker = worker;
    this.table = table;
    scope = worker.scope();
  }

  /** Returns a column's variable, or for {@code a.age} the property of one. */
  Expr valueOf(TraversalStep.Column written) {
    String name = written.name();
    int dot = name.indexOf('.');
    Column owner =
        (table.find(name) != null || dot < 0) ? null : table.get(name.substring(0, dot).strip());
    return owner == null
        ? table.require(written).variable()
        : property(
            owner.variable(),
            name.substring(dot + 1).strip().replaceAll("^([\"'])(.*)\\1$", "$2"),
            written.at());
  }

  private Kind kindOf(Expr value) {
    return table.columns.stream()
        .filter(column -> column.variable().equals(value))
        .map(Column::kind)
        .findFirst()
        .orElse(Kind.ANY);
  }

  /** A key is known to be misspelt only where it is known whether a node or an edge has it. */
  private Expr property(Expr owner, String key, Position at) {
    Operand name = new Operand.Text(key, at);
    Kind kind = kindOf(owner);
    PredicateNames names = scope.predicates();
    int onNodes =
        kind == Kind.EDGE
            ? ABSENT
            : (kind == Kind.ANY ? names.find(name) : names.resolve(name)).predicate();
    int onEdges =
        kind == Kind.EDGE
            ? names.edgeKey(name)
            : kind == Kind.ANY ? names.findEdgeKey(name) : ABSENT;
    return new Expr.Call(
        CypherForms.PROPERTY,
        List.of(owner, Constant.string(key), predicate(onNodes), predicate(onEdges)),
        at);
  }

  private Expr predicate(int id) {
    return id == ABSENT ? Expr.nothing() : scope.catalog().constant(id);
  }

  void where(TraversalStep.Where where) {
    table.filter(Criteria.of(where.test(), this::compare));
  }

  private Expr compare(Criterion.Compare compare) {
    Expr left = valueOf(compare.column());
    ComparisonOperator relation = compare.relation();
    Operand operand = compare.value();
    Column column =
        (operand instanceof Operand.Word word && relation != ComparisonOperator.MATCHES)
            ? table.get(word.text())
            : null;
    // A node of that name comes first, so that every word can still name one, unless the query
    // chose the name.
    Expr right =
        operand instanceof Operand.Column other
            ? valueOf(new TraversalStep.Column(other.name(), other.at()))
            : (column != null && (column.named() || scope.nodes().find(operand) == ABSENT))
                ? column.variable()
                : null;
    if (right == null) {
      return new Criteria(scope)
          .compare(
              left,
              relation,
              operand,
              kindOf(left) == Kind.PREDICATE ? Criteria.Tested.PREDICATES : Criteria.Tested.ANY);
    }
    if ((relation == ComparisonOperator.EQUAL || relation == ComparisonOperator.NOT_EQUAL)
        && (kindOf(left) == Kind.NODE || kindOf(right) == Kind.NODE)) {
      Expr same = Expr.call(Expr.SAME, left, right);
      return relation == ComparisonOperator.EQUAL ? same : Expr.call(Expr.NOT, same);
    }
    return Criteria.between(left, relation, right, operand.at());
  }

  void orderBy(TraversalStep.OrderBy order) {
    table.sort(
        table.plan,
        order.keys().stream()
            .map(
                key ->
                    new Plan.Key(valueOf(key.column()), key.descending(), Plan.Collation.PRINTED))
            .toList());
  }

  void count(TraversalStep.@Nullable Column by) {
    List<Column> columns = new ArrayList<>();
    if (by != null) {
      Column known = table.find(by.name());
      Var key = table.compute(by.name(), valueOf(by));
      table.filter(
          known != null && !known.mayBeEmpty() ? Constant.TRUE : Expr.call(Expr.BOUND, key));
      columns.add(
          new Column(known == null ? by.name() : known.name(), key, kindOf(key), false, false));
    }
    List<Var> keys = columns.stream().map(Column::variable).toList();
    Var count = table.fresh("count");
    columns.add(
        new Column(
            !columns.isEmpty() && columns.get(0).name().equals("count") ? "count2" : "count",
            count,
            Kind.ANY,
            false,
            false));
    table.become(
        new Plan.Group(
            table.plan,
            keys,
            List.of(new Plan.Aggregate(count, Plan.Aggregate.COUNT_ROWS, List.of(), false))),
        columns);
  }

  void statistic(TraversalStep.Aggregate step) {
    String name = step.statistic().name().toLowerCase(Locale.ROOT);
    Var result = table.fresh(name);
    Plan.Aggregate aggregate =
        new Plan.Aggregate(
            result,
            TraversalFunctions.PREFIX + name,
            List.of(valueOf(step.column()), Constant.string(step.column().name())),
            false,
            step.column().at());
    table.become(
        new Plan.Group(table.plan, List.of(), List.of(aggregate)),
        List.of(new Column(name, result, Kind.ANY, true, false)));
  }

  void compute(TraversalStep.Compute step) {
    for (NamedExpression each : step.columns()) {
      table.add(column(each, resolve(each.value(), step.parameters(), null)), each.at());
    }
  }

  private Column column(NamedExpression written, Expr value) {
    Evaluators.check(value, worker.environment());
    return new Column(
        written.name(),
        table.compute(written.name(), value),
        kindOf(value),
        true,
        !written.name().equals(TraversalTable.NODE));
  }

  void aggregate(TraversalStep.Group step) {
    List<Column> keys =
        step.keys().stream()
            .map(key -> column(key, resolve(key.value(), step.parameters(), null)))
            .toList();
    List<Var> keyVariables = keys.stream().map(Column::variable).distinct().toList();
    List<Plan.Aggregate> aggregates = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (NamedExpression each : step.aggregates()) {
      int before = aggregates.size();
      Expr value = resolve(each.value(), step.parameters(), aggregates);
      Set<Var> loose = new Variables().mentioned(value);
      keyVariables.forEach(loose::remove);
      aggregates.forEach(aggregate -> loose.remove(aggregate.target()));
      if (aggregates.size() == before || !loose.isEmpty()) {
        throw Run.error(
            each.at(),
            "Before BY, a column can be read only inside an aggregate such as count or sum. Put what to group by after BY.");
      }
      values.add(value);
    }
    table.become(new Plan.Group(table.plan, keyVariables, aggregates), List.of());
    for (int i = 0; i < keys.size(); i++) {
      table.add(keys.get(i), step.keys().get(i).at());
    }
    for (int i = 0; i < values.size(); i++) {
      table.add(column(step.aggregates().get(i), values.get(i)), step.aggregates().get(i).at());
    }
  }

  /**
   * Replaces an expression's names. It moves its aggregates to a list, or without one refuses them.
   */
  private Expr resolve(
      Expr written, Map<String, ?> own, @Nullable List<Plan.Aggregate> aggregates) {
    if (!(written instanceof Expr.Call call)) {
      return written;
    }
    if (CypherForms.isAggregate(call)) {
      return aggregate(call, own, aggregates);
    }
    List<Expr> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      arguments.add(resolve(argument, own, aggregates));
    }
    return switch (call.function()) {
      case CypherForms.NAME ->
          table
              .require(new TraversalStep.Column(((Constant) arguments.get(0)).text(), call.at()))
              .variable();
      case CypherForms.PARAMETER -> parameter(((Constant) arguments.get(0)).text(), own, call.at());
      case CypherForms.PROPERTY ->
          property(arguments.get(0), ((Constant) arguments.get(1)).text(), call.at());
      case CypherForms.DISTINCT -> throw Run.error(call.at(), "Only an aggregate takes DISTINCT.");
      default -> {
        String name =
            call.function().startsWith(CypherForms.PREFIX)
                ? call.function().substring(CypherForms.PREFIX.length())
                : null;
        if (name != null && !CypherFunctions.isKnown(name)) {
          throw Run.error(
              call.at(),
              "Unknown function '" + name + "'." + Spelling.suggest(name, CypherFunctions.NAMES));
        }
        yield new Expr.Call(call.function(), arguments, call.at());
      }
    };
  }

  private Var aggregate(
      Expr.Call call, Map<String, ?> own, @Nullable List<Plan.Aggregate> aggregates) {
    String name = call.function().substring(CypherForms.PREFIX.length());
    if (aggregates == null) {
      throw Run.error(
          call.at(),
          name + " can stand only in Aggregate, before BY, and not inside another aggregate.");
    }
    List<Expr> arguments = new ArrayList<>(call.arguments());
    int wanted =
        name.startsWith("percentile") ? 2 : (name.equals("count") && arguments.isEmpty()) ? 0 : 1;
    if (arguments.size() != wanted) {
      throw Run.error(call.at(), name + " takes " + (wanted == 1 ? "1 argument." : "2 arguments."));
    }
    boolean distinct =
        wanted > 0
            && arguments.get(0) instanceof Expr.Call first
            && first.function().equals(CypherForms.DISTINCT);
    if (distinct) {
      arguments.set(0, ((Expr.Call) arguments.get(0)).arguments().get(0));
    }
    arguments.replaceAll(argument -> resolve(argument, own, null));
    for (Expr argument : arguments) {
      Evaluators.check(argument, worker.environment());
    }
    if (distinct) {
      arguments.set(0, table.compute(name, arguments.get(0)));
    }
    Var target = table.fresh(name);
    aggregates.add(
        new Plan.Aggregate(
            target,
            wanted == 0
                ? Plan.Aggregate.COUNT_ROWS
                : name.equals("count") ? Plan.Aggregate.COUNT : call.function(),
            arguments,
            distinct,
            call.at()));
    return target;
  }

  private Expr parameter(String name, Map<String, ?> own, Position at) {
    Operands operands = own.containsKey(name) ? new Operands(scope.run(), own) : scope.operands();
    return constant(operands.bind(new Operand.Parameter(name, at)), 0);
  }

  private Expr constant(Operand bound, int depth) {
    Operands operands = scope.operands();
    if (bound instanceof Operand.Constant constant && constant.value() instanceof Collection<?>) {
      if (depth == Nesting.MAX_DEPTH) {
        throw Run.error(bound.at(), "Lists may nest " + Nesting.MAX_DEPTH + " deep at most.");
      }
      return new Expr.Call(
          CypherForms.LIST,
          operands.members(bound).stream().map(member -> constant(member, depth + 1)).toList(),
          bound.at());
    }
    Literal literal = operands.literal(bound);
    return Values.constantOf(literal != null ? literal : operands.node(bound));
  }
}
