package dev.tendril.storage;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value as it was spelled: {@code "01"^^xsd:int} stays {@code 01}, and differs from {@code 1}.
 *
 * @param text the spelling
 * @param datatype the datatype's IRI
 * @param language the language tag, or the empty string
 */
public record Literal(String text, String datatype, String language) implements Term {
  private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]+");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)");
  private static final Pattern FLOATING = Pattern.compile(DECIMAL.pattern() + "([eE][+-]?[0-9]+)?");

  public Literal {
    requireNonNull(text, "text");
    if (language.isEmpty() == datatype.equals(Vocabulary.LANG_STRING)) {
      throw new IllegalArgumentException(
          "A literal has a language tag exactly when its datatype is rdf:langString");
    }
    if (datatype.indexOf(0) >= 0 || language.indexOf(0) >= 0) {
      throw new IllegalArgumentException("A datatype or language tag cannot hold U+0000");
    }
  }

  /** Returns plain text. */
  public static Literal of(String text) {
    return typed(text, Vocabulary.STRING);
  }

  /** Returns an {@code xsd:integer}. */
  public static Literal of(long value) {
    return typed(Long.toString(value), Vocabulary.INTEGER);
  }

  /** Returns an {@code xsd:double}, with enough digits to read back. */
  public static Literal of(double value) {
    return typed(Double.toString(value).replace("Infinity", "INF"), Vocabulary.DOUBLE);
  }

  /** Returns an {@code xsd:boolean}. */
  public static Literal of(boolean value) {
    return typed(Boolean.toString(value), Vocabulary.BOOLEAN);
  }

  /** Returns an {@code xsd:date}. */
  public static Literal of(LocalDate value) {
    return typed(value.toString(), Vocabulary.DATE);
  }

  /**
   * Returns an {@code xsd:dateTime} in UTC, to the nanosecond.
   *
   * @throws java.time.DateTimeException beyond the year 999,999,999, as for {@link Instant#MAX}
   */
  public static Literal of(Instant value) {
    String text = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(value.atOffset(ZoneOffset.UTC));
    return typed(text.startsWith("+") ? text.substring(1) : text, Vocabulary.DATE_TIME);
  }

  /** Returns a {@link Vocabulary#VECTOR}, with enough digits to read back. */
  public static Literal of(float[] vector) {
    return typed(VectorText.print(vector), Vocabulary.VECTOR);
  }

  /** Returns a literal of any datatype. The spelling is not checked against it. */
  public static Literal typed(String text, String datatype) {
    return new Literal(text, datatype, "");
  }

  /** Returns text in a language. */
  public static Literal tagged(String text, String language) {
    return new Literal(text, Vocabulary.LANG_STRING, language);
  }

  /** Tells whether this is a string, with or without a language. */
  public boolean isText() {
    return !language.isEmpty() || datatype.equals(Vocabulary.STRING);
  }

  /**
   * Returns the value of a well-formed number of any XSD numeric type, without loss: a {@link
   * Long}, a {@link BigDecimal} (decimals and larger integers) or a {@link Double}.
   */
  public Optional<Number> number() {
    if (!datatype.startsWith(Vocabulary.XSD)) {
      return Optional.empty();
    }
    String digits = text.strip();
    return Optional.ofNullable(
        switch (datatype.substring(Vocabulary.XSD.length())) {
          case "integer",
              "long",
              "int",
              "short",
              "byte",
              "nonNegativeInteger",
              "positiveInteger",
              "nonPositiveInteger",
              "negativeInteger",
              "unsignedLong",
              "unsignedInt",
              "unsignedShort",
              "unsignedByte" ->
              integer(digits);
          case "decimal" -> DECIMAL.matcher(digits).matches() ? new BigDecimal(digits) : null;
          case "double", "float" -> floating(digits);
          default -> null;
        });
  }

  /** Returns the numbers of a well-formed vector, or of text that spells one, in a new array. */
  public Optional<float[]> vector() {
    return Optional.ofNullable(
        datatype.equals(Vocabulary.VECTOR) || datatype.equals(Vocabulary.LIST) || isText()
            ? VectorText.parse(text)
            : null);
  }

  private static @Nullable Number integer(String digits) {
    if (!INTEGER.matcher(digits).matches()) {
      return null;
    }
    try {
      return Long.valueOf(digits);
    } catch (NumberFormatException tooLarge) {
      return new BigDecimal(digits);
    }
  }

  private static @Nullable Double floating(String digits) {
    double plain = Decimals.plain(digits, 0, digits.length());
    if (!Double.isNaN(plain)) {
      return plain;
    }
    return switch (digits) {
      case "INF", "+INF" -> Double.POSITIVE_INFINITY;
      case "-INF" -> Double.NEGATIVE_INFINITY;
      case "NaN" -> Double.NaN;
      default -> FLOATING.matcher(digits).matches() ? Double.valueOf(digits) : null;
    };
  }

  @Override
  public String toString() {
    String quoted = '"' + text + '"';
    if (!language.isEmpty()) {
      return quoted + "@" + language;
    }
    return isText() ? quoted : quoted + "^^<" + datatype + ">";
  }
}
