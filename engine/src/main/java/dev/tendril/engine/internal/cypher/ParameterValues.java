package dev.tendril.engine.internal.cypher;

import dev.tendril.engine.NodeHandle;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.CypherValues;
import dev.tendril.engine.internal.temporal.Temporals;
import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.storage.Term;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the application's objects into Cypher's values. */
final class ParameterValues {
  private ParameterValues() {}

  static Map<String, @Nullable Object> of(Map<?, ?> given, int depth) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    given.forEach(
        (key, value) -> {
          if (!(key instanceof String name)) {
            throw CypherError.TYPE.at(Position.NONE, "The keys of a map must be strings.");
          }
          values.put(name, valueOf(value, depth));
        });
    return values;
  }

  private static @Nullable Object valueOf(@Nullable Object value, int depth) {
    if (value == null
        || value instanceof String
        || value instanceof Long
        || value instanceof Double
        || value instanceof Boolean) {
      return value;
    } else if (depth > Nesting.MAX_DEPTH) {
      throw CypherError.ARGUMENT.at(
          Position.NONE, "Lists and maps may nest " + Nesting.MAX_DEPTH + " deep at most.");
    } else if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return ((Number) value).longValue();
    } else if (value instanceof Number number) {
      String digits = number.toString();
      return (digits.matches("-?\\d+") && new BigInteger(digits).bitLength() < Long.SIZE)
          ? (Object) Long.valueOf(digits)
          : number instanceof Float
              ? (Object) Double.valueOf(digits)
              : (Object) number.doubleValue();
    } else if (value instanceof Map<?, ?> map) {
      return of(map, depth + 1);
    } else if (value instanceof Collection<?> members) {
      return members.stream().map(member -> valueOf(member, depth + 1)).toList();
    } else if (value.getClass().isArray()) {
      return IntStream.range(0, java.lang.reflect.Array.getLength(value))
          .mapToObj(i -> valueOf(java.lang.reflect.Array.get(value, i), depth + 1))
          .toList();
    } else if (value instanceof UUID) {
      return value.toString();
    } else if (value instanceof NodeHandle handle) {
      return handle.node();
    }
    Object known =
        value instanceof Term ? CypherValues.of(Values.meaning(value)) : Temporals.literal(value);
    if (known == null) {
      throw CypherError.TYPE.at(
          Position.NONE,
          "A query cannot take a "
              + value.getClass().getName()
              + ". Pass a String, Number, Boolean, UUID, Term or java.time value, or a Collection, array or Map of them.");
    }
    return known;
  }
}
