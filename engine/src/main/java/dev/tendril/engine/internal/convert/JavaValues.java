package dev.tendril.engine.internal.convert;

import static java.util.Map.entry;

import dev.tendril.engine.internal.temporal.Temporals;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.XsdValue;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads terms as the Java types that the typed getters return. */
public final class JavaValues {
  /**
   * How one type is read.
   *
   * @param name what an error calls the type
   * @param reader returns null for a literal of another type, or one that does not fit
   */
  private record Type(String name, Function<Literal, @Nullable Object> reader) {}

  /** {@link UUID#fromString} also takes text such as {@code 1-2-3-4-5}. */
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private static final Map<Class<?>, Type> TYPES =
      Map.ofEntries(
          entry(String.class, new Type("string", value -> value.isText() ? value.text() : null)),
          entry(Boolean.class, new Type("boolean", JavaValues::truth)),
          entry(
              Integer.class,
              new Type("32-bit whole number", value -> exact(value, BigDecimal::intValueExact))),
          entry(
              Long.class,
              new Type("64-bit whole number", value -> exact(value, BigDecimal::longValueExact))),
          entry(BigDecimal.class, new Type("finite number", value -> exact(value, same -> same))),
          entry(Double.class, new Type("number that fits a double", JavaValues::real)),
          entry(LocalDate.class, new Type("date", JavaValues::date)),
          entry(Instant.class, new Type("date and time with a zone", JavaValues::instant)),
          entry(UUID.class, new Type("UUID", JavaValues::uuid)),
          entry(float[].class, new Type("vector", value -> value.vector().orElse(null))));

  private JavaValues() {}

  /**
   * Returns a value as a type, or nothing if it is missing.
   *
   * @param kind with {@code name}, where an error says that the value was found
   */
  public static <T> Optional<T> read(
      Optional<? extends Term> value, Class<T> type, String kind, String name) {
    @SuppressWarnings("unchecked") // int.class is a Class<Integer>.
    Class<T> boxed =
        type.isPrimitive() ? (Class<T>) MethodType.methodType(type).wrap().returnType() : type;
    Type known = TYPES.get(boxed);
    if (known == null) {
      throw new IllegalArgumentException(
          "A value can be read as String, Boolean, Integer, Long, Double, BigDecimal, LocalDate, Instant, UUID or float[], not as "
              + type.getName()
              + ".");
    }
    return value.map(
        term -> {
          Object read = term instanceof Literal literal ? known.reader().apply(literal) : null;
          if (read == null) {
            throw mismatch(type, kind, name, term.toString());
          }
          return boxed.cast(read);
        });
  }

  public static NoSuchElementException mismatch(
      Class<?> type, String kind, String name, String found) {
    Type known = TYPES.get(MethodType.methodType(type).wrap().returnType());
    return new NoSuchElementException(
        "Expected a %s in the %s '%s', and found %s."
            .formatted(known == null ? "value" : known.name(), kind, name, found));
  }

  private static @Nullable Object exact(Literal value, Function<BigDecimal, Object> narrowing) {
    try {
      return value
          .number()
          .map(number -> narrowing.apply(new BigDecimal(number.toString())))
          .orElse(null);
    } catch (ArithmeticException | NumberFormatException inexact) {
      return null;
    }
  }

  private static @Nullable Boolean truth(Literal value) {
    XsdValue truth = value.datatype().equals(Vocabulary.BOOLEAN) ? XsdValue.of(value) : null;
    return truth == null ? null : truth.number().intValue() == 1;
  }

  private static @Nullable Double real(Literal value) {
    return value
        .number()
        .filter(number -> number instanceof Double || Double.isFinite(number.doubleValue()))
        .map(Number::doubleValue)
        .orElse(null);
  }

  private static @Nullable LocalDate date(Literal value) {
    boolean spellsDate = !value.isText() || value.text().matches("\\d{4}-\\d\\d-\\d\\d");
    return spellsDate && temporal(value, Vocabulary.DATE) instanceof LocalDate date ? date : null;
  }

  private static @Nullable Instant instant(Literal value) {
    return temporal(value, Vocabulary.DATE_TIME) instanceof ZonedDateTime moment
        ? moment.toInstant()
        : null;
  }

  /** Files without types, such as JSON, hold dates as text. */
  private static @Nullable Object temporal(Literal value, String datatype) {
    return Temporals.of(value.isText() ? Literal.typed(value.text(), datatype) : value);
  }

  private static @Nullable UUID uuid(Literal value) {
    return UUID_TEXT.matcher(value.text()).matches() ? UUID.fromString(value.text()) : null;
  }
}
