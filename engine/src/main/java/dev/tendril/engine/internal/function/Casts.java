package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.XsdValue;
import org.jspecify.annotations.Nullable;

/** XPath's constructor functions, such as {@code xsd:integer(?x)}. */
final class Casts {
  private Casts() {}

  static Functions.@Nullable Definition find(String datatype) {
    return switch (datatype.substring(Vocabulary.XSD.length())) {
      case "string" -> Functions.ofMeanings(a -> toText(a[0]));
      case "boolean" -> Functions.ofMeanings(a -> toTruth(parse(a[0], datatype)));
      case "integer", "decimal", "float", "double" ->
          Functions.ofMeanings(a -> toNumber(parse(a[0], datatype), datatype));
      case "dateTime", "date" -> Functions.ofMeanings(a -> toMoment(a[0], datatype));
      default -> null;
    };
  }

  private static Object parse(Object value, String datatype) {
    return value instanceof String text
        ? Values.meaning(Literal.typed(text.strip(), datatype))
        : value;
  }

  private static @Nullable String toText(Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      double size = Math.abs(number.doubleValue());
      if (!XsdArithmetic.isFloating(number) || size == 0 || (size >= 1e-6 && size < 1e6)) {
        return XsdArithmetic.decimal(number).stripTrailingZeros().toPlainString();
      }
    }
    return SparqlFunctions.spelling(value);
  }

  private static @Nullable Object toTruth(Object value) {
    return value instanceof Number number
        ? (Object) (Math.abs(XsdArithmetic.order(number, 0L)) == 1)
        : value instanceof Boolean ? value : null;
  }

  private static @Nullable Object toNumber(Object value, String datatype) {
    Number number =
        value instanceof Boolean truth
            ? (Number) (truth ? 1L : 0L)
            : value instanceof Number own ? own : null;
    if (number == null) {
      return null;
    } else if (datatype.equals(Vocabulary.DOUBLE)) {
      return XsdArithmetic.plain(number).doubleValue();
    } else if (datatype.equals(Values.FLOAT)) {
      return number.floatValue();
    } else if (XsdArithmetic.isFloating(number) && !Double.isFinite(number.doubleValue())) {
      return null;
    }
    return datatype.equals(Vocabulary.DECIMAL)
        ? XsdArithmetic.decimal(number)
        : XsdArithmetic.narrow(XsdArithmetic.decimal(number).toBigInteger());
  }

  private static @Nullable Literal toMoment(Object value, String datatype) {
    String text = value instanceof String own ? own.strip() : null;
    XsdValue parsed = value instanceof Literal literal ? XsdValue.of(literal) : null;
    if (value instanceof Literal literal
        && parsed != null
        && parsed.family() == XsdValue.Family.MOMENT) {
      text = literal.text().strip();
      if (datatype.equals(Vocabulary.DATE)) {
        text = text.replaceFirst("T[\\d:.]+", "");
      } else if (!text.contains("T")) {
        text = text.replaceFirst("^-?\\d+-\\d\\d-\\d\\d", "$0T00:00:00");
      }
    }
    return text == null || XsdValue.of(Literal.typed(text, datatype)) == null
        ? null
        : Literal.typed(text, datatype);
  }
}
