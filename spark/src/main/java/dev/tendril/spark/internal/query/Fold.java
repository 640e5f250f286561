package dev.tendril.spark.internal.query;

import static org.apache.spark.sql.functions.udaf;
import static org.apache.spark.sql.functions.udf;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.function.Accumulator;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.spark.internal.table.TermText;
import dev.tendril.storage.Literal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.Aggregator;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * One of the engine's aggregates inside a task. Sums and means add up where the rows are, and the
 * others get all the values of a group.
 */
final class Fold extends Aggregator<@Nullable String, Fold.Partial, @Nullable String> {
  private static final long serialVersionUID = 1;
  private static final int MOST_PENDING = 64;
  private static final String ZERO = TermText.of(Literal.of(0));

  private final String function;
  private final boolean distinct;
  private final List<String> constants;
  private final String query;
  private final int offset;
  private final Setting setting;
  private transient @Nullable Environment environment;

  /** Some numbers, or sums of numbers, with the count of the values that they stand for. */
  public static final class Partial implements Serializable {
    private static final long serialVersionUID = 1;

    final List<String> values = new ArrayList<>();
    long count;
  }

  Fold(Plan.Aggregate aggregate, Setting setting) {
    function = aggregate.function();
    distinct = aggregate.distinct();
    constants =
        aggregate.arguments().stream().skip(1).map(each -> TermText.of((Constant) each)).toList();
    query = aggregate.at().text();
    offset = aggregate.at().offset();
    this.setting = setting;
  }

  boolean adds() {
    return !distinct && function.matches("\\w+\\.(sum|avg|mean)");
  }

  Column ofRunningTotal(Column value) {
    return udaf(this, Encoders.STRING()).apply(value);
  }

  Column ofAll(Column items) {
    return udf(
            (UDF1<String, @Nullable String>)
                text ->
                    apply(
                        function,
                        TermText.split(text, 0).stream().map(Objects::requireNonNull).toList(),
                        0),
            DataTypes.StringType)
        .apply(items);
  }

  /** Takes how many zeros follow the values. */
  private @Nullable String apply(String name, List<String> values, long zeros) {
    environment = environment == null ? setting.environment() : environment;
    List<Expr> arguments = new ArrayList<>(List.of(RoutePattern.EDGE));
    constants.forEach(each -> arguments.add(Values.constantOf(TermText.parse(each))));
    Accumulator accumulator =
        Accumulator.of(
            new Plan.Aggregate(
                RoutePattern.EDGE, name, arguments, distinct, new Position(query, offset)),
            new int[] {0},
            environment);
    ValueText texts = new ValueText();
    Object[] cells =
        Stream.concat(values.stream(), zeros > 0 ? Stream.of(ZERO) : Stream.empty())
            .map(texts::read)
            .toArray();
    long[] weights = new long[cells.length];
    Arrays.setAll(weights, i -> i < values.size() ? 1 : zeros);
    accumulator.add(
        new int[cells.length],
        1,
        Batch.blank(cells.length, 1, weights)
            .set(0, dev.tendril.engine.internal.batch.Column.of(cells)));
    return texts.write(accumulator.result(0));
  }

  @Override
  public Partial zero() {
    return new Partial();
  }

  @Override
  public Partial reduce(Partial partial, @Nullable String value) {
    return value == null ? partial : add(partial, List.of(value), 1);
  }

  @Override
  public Partial merge(Partial left, Partial right) {
    return add(left, right.values, right.count);
  }

  private Partial add(Partial partial, List<String> values, long count) {
    partial.values.addAll(values);
    partial.count += count;
    if (partial.values.size() > MOST_PENDING) {
      // A sum that has failed must fail whatever follows, as a text makes it do.
      String sum = apply(function.replaceFirst("avg|mean", "sum"), partial.values, 0);
      partial.values.clear();
      partial.values.add(sum == null ? TermText.of(Literal.of("no number")) : sum);
    }
    return partial;
  }

  @Override
  public @Nullable String finish(Partial partial) {
    return apply(function, partial.values, partial.count - partial.values.size());
  }

  @Override
  public Encoder<Partial> bufferEncoder() {
    return Encoders.javaSerialization(Partial.class);
  }

  @Override
  public Encoder<@Nullable String> outputEncoder() {
    return Encoders.STRING();
  }
}
