package dev.tendril.importers.internal;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How the text of a cell or attribute becomes a literal. */
public record ValueType(Kind kind, String detail) {
  /** The detail is the language of {@code TAGGED} and the datatype of {@code TYPED}. */
  public enum Kind {
    STRING,
    BOOLEAN,
    LONG,
    DOUBLE,
    /** An integer or a double, as each is written. */
    NUMBER,
    /** A date, a time or both, in any usual spelling. The detail is the datatype of any other. */
    MOMENT,
    TAGGED,
    TYPED
  }

  public static final ValueType STRING = new ValueType(Kind.STRING, "");
  public static final ValueType BOOLEAN = new ValueType(Kind.BOOLEAN, "");
  public static final ValueType LONG = new ValueType(Kind.LONG, "");
  public static final ValueType DOUBLE = new ValueType(Kind.DOUBLE, "");
  public static final ValueType NUMBER = new ValueType(Kind.NUMBER, "");

  private static final Pattern EXACT =
      Pattern.compile("@[A-Za-z][A-Za-z0-9-]*|<[^\\x00-\\x20<>]+>");

  /** Returns the type that GraphML, Neo4j or {@link #toString} calls so, if there is one. */
  public static @Nullable ValueType named(String name) {
    if (EXACT.matcher(name).matches() && !name.contains(Vocabulary.LANG_STRING)) {
      return name.startsWith("@")
          ? new ValueType(Kind.TAGGED, name.substring(1))
          : new ValueType(Kind.TYPED, name.substring(1, name.length() - 1));
    }
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "string", "char", "point", "duration", "time", "localtime" -> STRING;
      case "boolean", "bool" -> BOOLEAN;
      case "int", "integer", "long", "short", "byte" -> LONG;
      case "float", "double" -> DOUBLE;
      case "number" -> NUMBER;
      case "date" -> new ValueType(Kind.MOMENT, Vocabulary.DATE);
      case "datetime", "localdatetime" -> new ValueType(Kind.MOMENT, Dates.DATE_TIME);
      default -> null;
    };
  }

  /** Returns the type under which a literal's text reads back as that very literal. */
  public static ValueType of(Literal literal) {
    if (literal.isText()) {
      return literal.language().isEmpty() ? STRING : new ValueType(Kind.TAGGED, literal.language());
    }
    String text = literal.text();
    if (literal.equals(Literal.of(Boolean.parseBoolean(text)))) {
      return BOOLEAN;
    }
    PropertyValue number = Numbers.parse(text);
    if (number != null && literal.equals(number.literal())) {
      if (!Numbers.isInteger(text)) {
        return DOUBLE;
      }
      if (Numbers.isLossless(text)) {
        return LONG;
      }
    }
    return new ValueType(Kind.TYPED, literal.datatype());
  }

  public boolean isNumeric() {
    return kind == Kind.LONG || kind == Kind.DOUBLE || kind == Kind.NUMBER;
  }

  /** Reads a value, or throws {@link BadRecord} with the name of its column. */
  public PropertyValue parse(String text, String column) {
    return switch (kind) {
      case STRING -> PropertyValue.of(Literal.of(text));
      case TAGGED -> PropertyValue.of(Literal.tagged(text, detail));
      case TYPED -> PropertyValue.of(Literal.typed(text, detail));
      case MOMENT -> {
        Literal moment = Dates.isSwappable(text) ? null : Dates.read(text.strip(), true);
        yield PropertyValue.of(moment == null ? Literal.typed(text, detail) : moment);
      }
      case BOOLEAN -> PropertyValue.of(Literal.of(Numbers.requireBoolean(text.strip(), column)));
      case NUMBER -> Numbers.require(text.strip(), column);
      case DOUBLE -> {
        PropertyValue number = Numbers.require(text.strip(), column);
        yield number instanceof PropertyValue.Real
            ? number
            : new PropertyValue.Real(Double.parseDouble(text.strip()));
      }
      case LONG -> {
        String digits = Numbers.isInteger(text) ? text : text.strip().replaceFirst("\\.0*$", "");
        if (!Numbers.isInteger(digits)) {
          throw new BadRecord(
              "Expected an integer for " + column + ", found " + BadRecord.quote(text) + ".");
        }
        yield Numbers.require(digits, column);
      }
    };
  }

  @Override
  public String toString() {
    return switch (kind) {
      case TAGGED -> "@" + detail;
      case TYPED, MOMENT -> "<" + detail + ">";
      default -> kind.name().toLowerCase(Locale.ROOT);
    };
  }
}
