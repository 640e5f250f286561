package dev.tendril.storage.internal;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.XsdValue.Family;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An {@link XsdValue} as a small <em>type</em> and 64 bits of <em>content</em>, which files keep.
 *
 * <p>A type's low four bits are the {@link LiteralKind}. The content is an integer or a boolean
 * itself; a double's bits; a decimal's digits above eight bits of scale; or the microseconds since
 * 1970 of a date. Any other value has its family, plus one, in the type's higher bits, and as
 * content the bits of its {@link XsdValue#key}: its exact value must be read from its spelling.
 */
@SuppressWarnings("EnumOrdinal") // Both enums say that files depend on their order.
public final class ValueCells {
  private static final LiteralKind[] KINDS = LiteralKind.values();
  private static final Family[] FAMILIES = Family.values();
  private static final int KIND_BITS = 4;
  private static final int SCALE_BITS = 8;
  private static final int MICRO_DIGITS = 6;
  private static final long MICROS = 1_000_000;

  private ValueCells() {}

  /** Returns the type for a literal, given its value or null. */
  public static int type(Literal literal, @Nullable XsdValue value) {
    LiteralKind kind = kindOf(literal, value);
    return value == null || fits(kind, value.number())
        ? kind.ordinal()
        : kind.ordinal() | (value.family().ordinal() + 1) << KIND_BITS;
  }

  private static LiteralKind kindOf(Literal literal, @Nullable XsdValue value) {
    String datatype = literal.datatype();
    if (value == null) {
      if (literal.isText()) {
        return literal.language().isEmpty() ? LiteralKind.STRING : LiteralKind.TAGGED;
      }
      return literal.vector().isPresent() ? LiteralKind.VECTOR : LiteralKind.OTHER;
    }
    return switch (value.family()) {
      case NUMBER -> numberKind(datatype, value.number());
      case BOOLEAN -> LiteralKind.BOOLEAN;
      case MOMENT -> datatype.equals(Vocabulary.DATE) ? LiteralKind.DATE : LiteralKind.DATE_TIME;
      default -> LiteralKind.OTHER_TIME;
    };
  }

  private static LiteralKind numberKind(String datatype, Number number) {
    if (number instanceof Double) {
      return datatype.equals(Vocabulary.DOUBLE) ? LiteralKind.DOUBLE : LiteralKind.FLOAT;
    }
    if (number instanceof Long) {
      return LiteralKind.INTEGER;
    }
    return datatype.equals(Vocabulary.DECIMAL) ? LiteralKind.DECIMAL : LiteralKind.BIG_INTEGER;
  }

  private static boolean fits(LiteralKind kind, Number number) {
    return switch (kind) {
      case BIG_INTEGER, OTHER_TIME -> false;
      case DECIMAL ->
          number instanceof BigDecimal decimal
              && decimal.precision() <= 16
              && decimal.scale() < 1 << SCALE_BITS;
      case DATE, DATE_TIME ->
          Math.abs(number.doubleValue()) < 9e12
              && (!(number instanceof BigDecimal seconds) || seconds.scale() <= MICRO_DIGITS);
      default -> true;
    };
  }

  /** Returns the content for a value of a type. */
  public static long content(int type, XsdValue value) {
    if (!isExact(type)) {
      return Double.doubleToLongBits(value.key());
    }
    Number number = value.number();
    return switch (kind(type)) {
      case FLOAT, DOUBLE -> Double.doubleToLongBits(number.doubleValue());
      case DECIMAL ->
          ((BigDecimal) number).unscaledValue().longValue() << SCALE_BITS
              | ((BigDecimal) number).scale();
      case DATE, DATE_TIME ->
          number instanceof BigDecimal seconds
              ? seconds.movePointRight(MICRO_DIGITS).longValue()
              : number.longValue() * MICROS;
      default -> number.longValue();
    };
  }

  /** Returns the type of a kind's cells whose content is the whole value. */
  public static int exactType(LiteralKind kind) {
    return kind.ordinal();
  }

  public static LiteralKind kind(int type) {
    return KINDS[type & ((1 << KIND_BITS) - 1)];
  }

  /** Tells whether the content of this type is the whole value. */
  public static boolean isExact(int type) {
    return type >>> KIND_BITS == 0;
  }

  /** Returns the family of a type that has a value. */
  public static Family family(int type) {
    if (!isExact(type)) {
      return FAMILIES[(type >>> KIND_BITS) - 1];
    }
    LiteralKind kind = kind(type);
    return kind.isNumber()
        ? Family.NUMBER
        : kind == LiteralKind.BOOLEAN ? Family.BOOLEAN : Family.MOMENT;
  }

  /** Returns the value of an exact cell. */
  public static XsdValue value(int type, long content) {
    return new XsdValue(family(type), number(kind(type), content), 0);
  }

  private static Number number(LiteralKind kind, long content) {
    if (kind == LiteralKind.DOUBLE || kind == LiteralKind.FLOAT) {
      return Double.longBitsToDouble(content);
    }
    if (kind == LiteralKind.DECIMAL) {
      return BigDecimal.valueOf(content >> SCALE_BITS, (int) content & ((1 << SCALE_BITS) - 1));
    }
    if (kind != LiteralKind.DATE && kind != LiteralKind.DATE_TIME) {
      return content;
    }
    return content % MICROS == 0
        ? Long.valueOf(content / MICROS)
        : BigDecimal.valueOf(content, MICRO_DIGITS);
  }

  /** Returns a cell's value as a double. Adding 0.0 makes it the {@link XsdValue#key}. */
  public static double approximate(int type, long content) {
    LiteralKind kind = kind(type);
    if (kind == LiteralKind.INTEGER) {
      return (double) content;
    }
    return kind == LiteralKind.DOUBLE || !isExact(type)
        ? Double.longBitsToDouble(content)
        : number(kind, content).doubleValue();
  }
}
