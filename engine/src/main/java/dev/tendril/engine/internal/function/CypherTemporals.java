package dev.tendril.engine.internal.function;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.temporal.Moment;
import dev.tendril.engine.internal.temporal.Span;
import dev.tendril.engine.internal.temporal.Temporals;
import dev.tendril.querylang.Position;
import dev.tendril.storage.Literal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cypher's functions and operators on dates, times and durations. */
final class CypherTemporals {
  private CypherTemporals() {}

  static Functions.@Nullable Definition find(String name) {
    int dot = name.indexOf('.');
    Moment type =
        switch (dot < 0 ? name : name.substring(0, dot)) {
          case "date" -> Moment.DATE;
          case "localtime" -> Moment.LOCALTIME;
          case "time" -> Moment.TIME;
          case "localdatetime" -> Moment.LOCALDATETIME;
          case "datetime" -> Moment.DATETIME;
          default -> null;
        };
    return switch (name) {
      case "timestamp" -> CypherCall.strict(0, a -> now(a).toEpochMilli());
      case "duration" ->
          define(
              1,
              1,
              a ->
                  a.get(0) instanceof String text
                      ? Span.parse(text)
                      : Temporals.of(a.get(0)) instanceof Span span
                          ? span
                          : Span.of(a.get(0, Map.class, "a string or a map")));
      case "duration.between" -> between(null);
      case "duration.inmonths" -> between(ChronoUnit.MONTHS);
      case "duration.indays" -> between(ChronoUnit.DAYS);
      case "duration.inseconds" -> between(ChronoUnit.SECONDS);
      case "datetime.fromepoch" ->
          define(2, 2, a -> Instant.ofEpochSecond(a.integer(0), a.integer(1)));
      case "datetime.fromepochmillis" -> define(1, 1, a -> Instant.ofEpochMilli(a.integer(0)));
      default -> type == null ? null : ofType(type, dot < 0 ? "" : name.substring(dot));
    };
  }

  private static Functions.@Nullable Definition ofType(Moment type, String suffix) {
    return switch (suffix) {
      case "" ->
          define(
              0,
              1,
              a ->
                  a.count() == 0
                      ? type.of(now(a).atZone(ZoneOffset.UTC))
                      : a.get(0) instanceof String text
                          ? type.parse(text)
                          : a.get(0) instanceof Map<?, ?> map
                              ? type.build(map, now(a))
                              : type.convert(moment(a, 0)));
      case ".statement", ".transaction", ".realtime" ->
          define(
              0,
              1,
              a ->
                  type.of(
                      (suffix.equals(".realtime") ? Instant.now() : now(a))
                          .atZone(a.count() == 0 ? ZoneOffset.UTC : ZoneId.of(a.text(0)))));
      case ".truncate" ->
          define(
              2,
              3,
              a ->
                  type.truncate(
                      a.text(0),
                      moment(a, 1),
                      a.count() > 2 ? a.get(2, Map.class, "a map") : Map.of()));
      default -> null;
    };
  }

  private static Instant now(CypherCall a) {
    return a.environment.run().statement().now();
  }

  private static Functions.Definition between(@Nullable ChronoUnit unit) {
    return define(2, 2, a -> Span.between(moment(a, 0), moment(a, 1), unit));
  }

  private static Temporal moment(CypherCall a, int index) {
    if (Temporals.of(a.get(index)) instanceof Temporal moment) {
      return moment;
    }
    throw a.mismatch(index, "a date or time");
  }

  private static Functions.Definition define(
      int least, int most, Function<CypherCall, Object> body) {
    return CypherCall.strict(
        least, most, a -> guarded(a.at, () -> requireNonNull(Temporals.literal(body.apply(a)))));
  }

  private static Object guarded(Position at, Supplier<Object> work) {
    try {
      return work.get();
    } catch (DateTimeException e) {
      throw CypherError.ARGUMENT.at(at, e.getMessage() + ".");
    } catch (ArithmeticException e) {
      throw CypherError.ARGUMENT.at(at, "The time or duration is out of range.");
    }
  }

  /** Applies an operator, or returns null if it does not fit these operands. */
  static @Nullable Object arithmetic(Object x, char operator, Object y, Position at) {
    Object left = Temporals.of(x);
    Object right = Temporals.of(y);
    Supplier<Object> result;
    if (right instanceof Span span && left != null && (operator == '+' || operator == '-')) {
      result =
          () -> {
            Span signed = operator == '+' ? span : span.times(-1L);
            return left instanceof Span first ? first.plus(signed) : signed.addTo((Temporal) left);
          };
    } else if (left instanceof Span span
        && y instanceof Number number
        && (operator == '*' || operator == '/')) {
      result = () -> operator == '*' ? span.times(number) : span.dividedBy(number);
    } else {
      boolean turns =
          (operator == '+' && left instanceof Span && right != null)
              || (operator == '*' && x instanceof Number && right != null);
      return turns ? arithmetic(y, operator, x, at) : null;
    }
    return guarded(at, () -> requireNonNull(Temporals.literal(result.get())));
  }

  static Object component(Object owner, String name, Position at) {
    Object value = Temporals.of(owner);
    if (value != null) {
      return guarded(at, () -> Temporals.component(value, name));
    }
    // A year or a month by itself is none of Cypher's types.
    Object part =
        (owner instanceof Literal literal && List.of("year", "month", "day").contains(name))
            ? DateFunctions.part(literal, name)
            : null;
    if (part == null) {
      throw CypherValues.mismatch(at, "a node, an edge or a map", owner);
    }
    return part;
  }
}
