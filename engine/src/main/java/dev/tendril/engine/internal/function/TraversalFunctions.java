package dev.tendril.engine.internal.function;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.engine.internal.value.Total;
import dev.tendril.engine.internal.value.ValueMatcher;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.XsdValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The comparisons of {@code Has} and {@code Where}, and the traversal language's own aggregates.
 */
public final class TraversalFunctions {
  /** Comes before the symbol of a {@link ComparisonOperator}, or an aggregate's name. */
  public static final String PREFIX = "traversal.";

  /** Tells whether a value equals any of the constants after it. */
  public static final String IN = PREFIX + "in";

  /** Lists those of its arguments that have a value, or else a missing one. */
  public static final String PRESENT = PREFIX + "present";

  private TraversalFunctions() {}

  static Functions.Definition find(String name) {
    if (name.equals(IN)) {
      return TraversalFunctions::member;
    }
    if (name.equals(PRESENT)) {
      return (call, compiler) -> {
        Evaluator[] options = compiler.arguments(call, false);
        return (batch, row) -> {
          List<?> values =
              Arrays.stream(options)
                  .map(option -> option.at(batch, row))
                  .filter(Objects::nonNull)
                  .toList();
          return values.isEmpty() ? Collections.singletonList(null) : values;
        };
      };
    }
    ComparisonOperator relation =
        Arrays.stream(ComparisonOperator.values())
            .filter(each -> name.equals(PREFIX + each.symbol()))
            .findAny()
            .orElseThrow();
    return (call, compiler) -> compare(relation, call, compiler);
  }

  private static Evaluator compare(
      ComparisonOperator relation, Expr.Call call, Evaluators compiler) {
    Run run = compiler.environment.run();
    if (!(call.arguments().get(1) instanceof Constant constant)) {
      return compiler.strict(call, false, a -> holds(a[0], relation, a[1], run));
    }
    ValueMatcher matcher = new ValueMatcher(run, relation, Values.of(constant), call.at());
    Expr tested = call.arguments().get(0);
    Evaluator spelled = compiler.compile(tested, false);
    Evaluator plain =
        (batch, row) -> {
          Object value = spelled.at(batch, row);
          Term term = value == null ? null : Values.asTerm(value);
          return value == null
              ? null
              : term == null ? relation == ComparisonOperator.NOT_EQUAL : matcher.test(term);
        };
    if (!run.options().usesPlanner()) {
      return plain;
    }
    if (matcher.comparesNumbers()) {
      Evaluator meaning = compiler.compile(tested, true);
      return (batch, row) -> {
        Object value = meaning.at(batch, row);
        return (value instanceof Long || value instanceof Double)
            ? (Object) matcher.test((Number) value)
            : plain.at(batch, row);
      };
    }
    boolean searches =
        relation == ComparisonOperator.CONTAINS || relation == ComparisonOperator.STARTS;
    return (searches && constant.isString() && tested instanceof Var variable)
        ? onBytes(
            relation,
            constant.text().getBytes(UTF_8),
            compiler.slot(variable),
            plain,
            compiler.terms.literals())
        : plain;
  }

  private static Evaluator onBytes(
      ComparisonOperator relation, byte[] part, int slot, Evaluator plain, LiteralReader reader) {
    return (batch, row) -> {
      long cell = batch.column(slot).cells[row];
      if (Cells.tag(cell) != Cells.LITERAL) {
        return plain.at(batch, row);
      }
      reader.moveTo(Cells.id(cell));
      return relation == ComparisonOperator.STARTS
          ? Utf8.isAt(reader.text(), reader.textStart(), reader.textEnd(), part)
          : Utf8.contains(reader.text(), reader.textStart(), reader.textEnd(), part);
    };
  }

  private static boolean holds(Object left, ComparisonOperator relation, Object right, Run run) {
    Term a = Values.asTerm(left);
    Term b = Values.asTerm(right);
    if (a == null || b == null) {
      return relation
          == (left.equals(right) ? ComparisonOperator.EQUAL : ComparisonOperator.NOT_EQUAL);
    }
    return new ValueMatcher(run, relation, b, Position.NONE).test(a);
  }

  /** The stored terms that are equal are found by spelling, and numbers and dates by their key. */
  private static Evaluator member(Expr.Call call, Evaluators compiler) {
    Run run = compiler.environment.run();
    Expr tested = call.arguments().get(0);
    List<ValueMatcher> options = new ArrayList<>();
    for (Expr each : call.arguments().subList(1, call.arguments().size())) {
      options.add(
          new ValueMatcher(run, ComparisonOperator.EQUAL, Values.of((Constant) each), call.at()));
    }
    Evaluator spelled = compiler.compile(tested, false);
    Evaluator plain =
        (batch, row) -> {
          Object value = spelled.at(batch, row);
          Term term = value == null ? null : Values.asTerm(value);
          run.spend(options.size());
          return value == null
              ? null
              : term != null && options.stream().anyMatch(option -> option.test(term));
        };
    if (!run.options().usesPlanner() || !(tested instanceof Var variable)) {
      return plain;
    }
    IdSet known = new IdSet(run.snapshot());
    Map<Double, List<XsdValue>> byKey = new HashMap<>();
    for (ValueMatcher option : options) {
      XsdValue value = option.value();
      if (value == null) {
        option.storedMatches().forEach((IntConsumer) known::add);
      } else {
        byKey.computeIfAbsent(value.key(), unused -> new ArrayList<>()).add(value);
      }
    }
    int slot = compiler.slot(variable);
    LiteralReader reader = compiler.terms.literals();
    return (batch, row) -> {
      long cell = batch.column(slot).cells[row];
      int term = compiler.terms.termId(cell);
      if (term == TermIds.EMPTY) {
        return plain.at(batch, row);
      }
      if (term < 0 && !byKey.isEmpty() && reader.moveTo(Cells.id(cell)).hasValue()) {
        for (XsdValue value : byKey.getOrDefault(reader.doubleValue() + 0.0, List.of())) {
          if (value.order(requireNonNull(reader.value())) == 0) {
            return true;
          }
        }
      }
      return known.contains(term);
    };
  }

  /** Adds up the column that the aggregate's second argument names. */
  static Aggregates.State total(Plan.Aggregate aggregate, boolean mean, Environment environment) {
    Total total = new Total();
    return new Aggregates.State() {
      @Override
      public long add(Column column, int row, long weight) {
        if (environment.terms().meaning(column, row) instanceof Number number) {
          total.add(
              number instanceof Float
                  ? ((Literal) requireNonNull(environment.terms().value(column, row)))
                      .number()
                      .orElseThrow()
                  : XsdArithmetic.plain(number),
              weight);
          return 0;
        }
        Object cell = requireNonNull(environment.terms().value(column, row));
        throw Run.error(
            aggregate.at(),
            "The column '%s' holds %s, which is no number."
                .formatted(
                    ((Constant) aggregate.arguments().get(1)).text(),
                    cell instanceof Node node
                        ? "the node " + environment.run().print(node)
                        : requireNonNullElse(Values.asTerm(cell), CypherValues.typeOf(cell))));
      }

      @Override
      public @Nullable Object result() {
        Number result = mean ? total.mean() : total.sum();
        return (result instanceof BigDecimal exact && exact.scale() <= 0)
            ? exact.toBigInteger()
            : result;
      }
    };
  }
}
