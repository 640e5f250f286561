package dev.tendril.engine.internal.function;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The table of aggregates, but for the counts. */
public final class Aggregates {
  /** What one group has come to. */
  interface State {
    /**
     * Adds a bound cell {@code weight} times, and returns how many more bytes it holds for that.
     */
    long add(Column column, int row, long weight);

    @Nullable Object result();
  }

  private Aggregates() {}

  /** Tells whether an aggregate gives the same if equal rows come together, or as one. */
  public static boolean ignoresOrder(Plan.Aggregate aggregate) {
    return !aggregate.function().endsWith("concat")
        && !aggregate.function().endsWith("collect")
        && !aggregate.function().equals(Plan.Aggregate.FIRST);
  }

  /** Tells whether it gives the same however its rows are merged, which a rounded sum does not. */
  public static boolean isExact(Plan.Aggregate aggregate) {
    return aggregate.function().startsWith(Plan.Aggregate.COUNT) || ignoresRepeats(aggregate);
  }

  /** Tells whether it gives the same if equal rows are dropped. */
  public static boolean ignoresRepeats(Plan.Aggregate aggregate) {
    return aggregate.distinct()
        || takesFirstRow(aggregate)
        || aggregate.function().endsWith(".min")
        || aggregate.function().endsWith(".max");
  }

  /** Tells whether a group's first row settles it. */
  public static boolean takesFirstRow(Plan.Aggregate aggregate) {
    return aggregate.function().equals(Plan.Aggregate.FIRST)
        || aggregate.function().equals(Plan.Aggregate.ANY);
  }

  static Supplier<State> of(Plan.Aggregate aggregate, Environment environment) {
    Terms terms = environment.terms();
    if (aggregate.function().startsWith(CypherForms.PREFIX)) {
      return CypherAggregates.of(aggregate, environment);
    }
    return switch (aggregate.function()) {
      case "traversal.sum" -> () -> TraversalFunctions.total(aggregate, false, environment);
      case "traversal.mean" -> () -> TraversalFunctions.total(aggregate, true, environment);
      case "traversal.min" -> best(new Collator(Plan.Collation.PRINTED, false, environment), terms);
      case "traversal.max" -> best(new Collator(Plan.Collation.PRINTED, true, environment), terms);
      case "sparql.sum" -> () -> new Sum(terms, false);
      case "sparql.avg" -> () -> new Sum(terms, true);
      case "sparql.min" -> best(new Collator(Plan.Collation.TERMS, false, environment), terms);
      case "sparql.max" -> best(new Collator(Plan.Collation.TERMS, true, environment), terms);
      case "sparql.sample" -> best(null, terms);
      case "sparql.group_concat" -> {
        String separator =
            aggregate.arguments().size() > 1
                ? ((Constant) aggregate.arguments().get(1)).text()
                : " ";
        yield () -> new Concatenation(separator, environment);
      }
      default -> {
        Function<List<Term>, @Nullable Term> function =
            environment.extensions().aggregate(aggregate.function());
        if (function == null) {
          throw Run.error(Position.NONE, "Unknown aggregate <" + aggregate.function() + ">.");
        }
        yield () ->
            new Collection(
                values -> function.apply(values.stream().map(Values::asTerm).toList()),
                environment);
      }
    };
  }

  /** Keeps the value that sorts first, or without an order the one that comes first. */
  static Supplier<State> best(@Nullable Collator order, Terms terms) {
    return () ->
        new State() {
          private Collator.@Nullable Key key;
          private @Nullable Object value;

          @Override
          public long add(Column column, int row, long weight) {
            Collator.Key candidate = order == null ? null : order.keyOf(column, row);
            if (value != null
                && (order == null
                    || order.compare(requireNonNull(candidate), requireNonNull(key)) >= 0)) {
              return 0;
            }
            long before = Values.bytes(value);
            key = candidate;
            value = terms.value(column, row);
            return 2 * (Values.bytes(value) - before);
          }

          @Override
          public @Nullable Object result() {
            return value;
          }
        };
  }

  /** A sum or a mean, in the widest type among its numbers. Anything else leaves it without one. */
  private static final class Sum implements State {
    private final Terms terms;
    private final boolean mean;
    private @Nullable Number total = 0L;
    private long count;

    Sum(Terms terms, boolean mean) {
      this.terms = terms;
      this.mean = mean;
    }

    @Override
    public long add(Column column, int row, long weight) {
      count = Batch.plus(count, weight);
      total =
          total != null && terms.meaning(column, row) instanceof Number number
              ? XsdArithmetic.apply(
                  total,
                  '+',
                  weight == 1 ? number : requireNonNull(XsdArithmetic.apply(number, '*', weight)))
              : null;
      return 0;
    }

    @Override
    public @Nullable Object result() {
      return mean && total != null && count > 0 ? XsdArithmetic.apply(total, '/', count) : total;
    }
  }

  private static final class Concatenation implements State {
    private final String separator;
    private final Environment environment;
    private final StringBuilder text = new StringBuilder();
    private boolean any;
    private boolean failed;

    Concatenation(String separator, Environment environment) {
      this.separator = separator;
      this.environment = environment;
    }

    @Override
    public long add(Column column, int row, long weight) {
      String part =
          SparqlFunctions.spelling(requireNonNull(environment.terms().value(column, row)));
      failed |= part == null;
      int before = text.length();
      for (long i = 0; i < weight && !failed; i++) {
        text.append(any ? separator : "").append(part);
        any = true;
        environment.requireRoom(text.length());
      }
      return 3L * (text.length() - before);
    }

    @Override
    public @Nullable Object result() {
      return failed ? null : text.toString();
    }
  }

  /** Keeps all the values, for a function of them. */
  static final class Collection implements State {
    private final Function<List<Object>, @Nullable Object> function;
    private final Environment environment;
    private final List<Object> values = new ArrayList<>();

    Collection(Function<List<Object>, @Nullable Object> function, Environment environment) {
      this.function = function;
      this.environment = environment;
    }

    @Override
    public long add(Column column, int row, long weight) {
      Object value = requireNonNull(environment.terms().value(column, row));
      environment.requireRoom(Batch.times(4, Batch.plus(values.size(), weight)));
      values.addAll(Collections.nCopies((int) weight, value));
      return Values.bytes(value) + 8 * weight;
    }

    @Override
    public @Nullable Object result() {
      return function.apply(values);
    }
  }
}
