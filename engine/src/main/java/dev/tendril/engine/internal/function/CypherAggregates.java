package dev.tendril.engine.internal.function;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.temporal.Span;
import dev.tendril.engine.internal.temporal.Temporals;
import dev.tendril.engine.internal.value.Total;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.cypher.CypherForms;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cypher's aggregates. */
final class CypherAggregates {
  private CypherAggregates() {}

  static Supplier<Aggregates.State> of(Plan.Aggregate aggregate, Environment environment) {
    Terms terms = environment.terms();
    Position at = aggregate.at();
    String name = aggregate.function().substring(CypherForms.PREFIX.length());
    return switch (name) {
      case "sum", "avg" -> () -> new Sum(terms, at, name.equals("avg"));
      case "min", "max" ->
          Aggregates.best(
              new Collator(Plan.Collation.VALUES, name.equals("max"), environment), terms);
      case "collect" ->
          () ->
              new Aggregates.Collection(
                  values ->
                      values.stream().map(value -> CypherValues.of(Values.meaning(value))).toList(),
                  environment);
      case "stdev", "stdevp" -> () -> new Deviation(terms, at, name.equals("stdev") ? 1 : 0);
      default -> {
        double share = share(aggregate, environment);
        yield () ->
            new Aggregates.Collection(
                values -> percentile(values, share, name.equals("percentilecont"), at),
                environment);
      }
    };
  }

  private static Number number(@Nullable Object meaning, Position at) {
    if (CypherValues.of(meaning) instanceof Number number) {
      return number;
    }
    throw CypherValues.mismatch(at, "a number", CypherValues.of(meaning));
  }

  private static double share(Plan.Aggregate aggregate, Environment environment) {
    Expr written = aggregate.arguments().get(1);
    if (new Variables().mentioned(written).isEmpty()
        && CypherFunctions.constant(written, environment) instanceof Number share
        && share.doubleValue() >= 0
        && share.doubleValue() <= 1) {
      return share.doubleValue();
    }
    throw CypherError.ARGUMENT.at(
        aggregate.at(), "A percentile is a number or a parameter from 0 to 1.");
  }

  private static @Nullable Object percentile(
      List<Object> values, double share, boolean continuous, Position at) {
    List<Number> sorted =
        values.stream()
            .map(value -> number(Values.meaning(value), at))
            .sorted(CypherValues::compare)
            .toList();
    if (sorted.isEmpty()) {
      return null;
    }
    if (!continuous) {
      return sorted.get(Math.max(0, (int) Math.ceil(share * sorted.size()) - 1));
    }
    double place = share * (sorted.size() - 1);
    double low = sorted.get((int) place).doubleValue();
    return low
        + (place - Math.floor(place)) * (sorted.get((int) Math.ceil(place)).doubleValue() - low);
  }

  private static final class Sum implements Aggregates.State {
    private final Terms terms;
    private final Position at;
    private final boolean mean;
    private final Total total = new Total();
    private @Nullable Object durations;
    private long count;

    Sum(Terms terms, Position at, boolean mean) {
      this.terms = terms;
      this.at = at;
      this.mean = mean;
    }

    @Override
    public long add(Column column, int row, long weight) {
      Object value = terms.meaning(column, row);
      if (value != null
          && Temporals.of(value) instanceof Span
          && (durations != null || count == 0)) {
        Object times = requireNonNull(CypherTemporals.arithmetic(value, '*', weight, at));
        durations =
            durations == null ? times : CypherTemporals.arithmetic(durations, '+', times, at);
      } else if (durations != null) {
        throw CypherValues.mismatch(at, "a duration", CypherValues.of(value));
      } else {
        total.add(number(value, at), weight);
      }
      count += weight;
      return 0;
    }

    @Override
    public @Nullable Object result() {
      if (durations != null) {
        return mean ? CypherTemporals.arithmetic(durations, '/', count, at) : durations;
      }
      Number result = mean ? total.mean() : total.sum();
      if (result instanceof BigDecimal) {
        throw Run.error(at, "The sum needs more than 64 bits.");
      }
      return result;
    }
  }

  /** Welford's update, with weights. */
  private static final class Deviation implements Aggregates.State {
    private final Terms terms;
    private final Position at;
    private final int lostDegrees;
    private double count;
    private double mean;
    private double squares;

    Deviation(Terms terms, Position at, int lostDegrees) {
      this.terms = terms;
      this.at = at;
      this.lostDegrees = lostDegrees;
    }

    @Override
    public long add(Column column, int row, long weight) {
      double value = number(terms.meaning(column, row), at).doubleValue();
      double step = (value - mean) * (double) weight;
      count += (double) weight;
      mean += step / count;
      squares += step * (value - mean);
      return 0;
    }

    @Override
    public Object result() {
      return count < 2 ? 0.0 : Math.sqrt(squares / (count - lostDegrees));
    }
  }
}
