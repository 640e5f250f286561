package dev.tendril.engine.internal.value;

import dev.tendril.algorithms.internal.Names;
import dev.tendril.engine.internal.Run;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell made ready for comparing. Kinds sort in the order declared, and a node sorts as text. */
public final class Datum implements Comparable<Datum> {
  enum Kind {
    NUMBER,
    BOOLEAN,
    MOMENT,
    TEXT,
    /** Of an unknown datatype, or malformed. It compares by spelling within its datatype. */
    OTHER
  }

  private final Kind kind;
  private final @Nullable Number number;
  private final String text;
  private final String datatype;

  private Datum(Kind kind, @Nullable Number number, String text, String datatype) {
    this.kind = kind;
    this.number = number;
    this.text = text;
    this.datatype = datatype;
  }

  /** Reads what {@link Column#value} gave. */
  public static Datum of(Object cell, Run run) {
    if (cell instanceof Number number) {
      return new Datum(Kind.NUMBER, number, "", "");
    }
    return cell instanceof Literal literal
        ? of(literal)
        : new Datum(Kind.TEXT, null, run.print((Term) cell), "");
  }

  static Datum of(Literal literal) {
    if (literal.isText()) {
      return new Datum(Kind.TEXT, null, literal.text(), "");
    }
    Kind kind =
        switch (literal.datatype()) {
          case Vocabulary.BOOLEAN -> Kind.BOOLEAN;
          case Vocabulary.DATE, Vocabulary.XSD + "dateTime", Vocabulary.XSD + "dateTimeStamp" ->
              Kind.MOMENT;
          default -> Kind.NUMBER;
        };
    Number number =
        switch (kind) {
          case BOOLEAN -> truth(literal.text().strip());
          case MOMENT -> Moments.seconds(literal.text().strip());
          default -> literal.number().orElse(null);
        };
    return number == null
        ? new Datum(Kind.OTHER, null, literal.text(), literal.datatype())
        : new Datum(kind, number, "", "");
  }

  private static @Nullable Long truth(String text) {
    if (text.equals("1") || text.equalsIgnoreCase("true")) {
      return 1L;
    }
    return text.equals("0") || text.equalsIgnoreCase("false") ? Long.valueOf(0) : null;
  }

  /** Returns the value of a well-formed boolean, or else null. */
  public static @Nullable Boolean truthOf(Literal literal) {
    Long truth =
        literal.datatype().equals(Vocabulary.BOOLEAN) ? truth(literal.text().strip()) : null;
    return truth == null ? null : truth == 1;
  }

  Kind kind() {
    return kind;
  }

  /** Returns a number's value, or null if this is no number. */
  public @Nullable Number number() {
    return kind == Kind.NUMBER ? number : null;
  }

  /** Tells whether asking which of the two is smaller makes sense. */
  boolean isComparableWith(Datum other) {
    return kind == other.kind && datatype.equals(other.datatype) && !isNaN() && !other.isNaN();
  }

  private boolean isNaN() {
    return number instanceof Double real && real.isNaN();
  }

  @Override
  public int compareTo(Datum other) {
    if (kind != other.kind) {
      return kind.compareTo(other.kind);
    }
    return number != null && other.number != null
        ? compare(number, other.number)
        : Names.compare(text, other.text);
  }

  /** As in SPARQL, a number that meets a double becomes one. NaN is the largest. */
  private static int compare(Number a, Number b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (a instanceof Double || b instanceof Double) {
      return a.doubleValue() == b.doubleValue()
          ? 0
          : Double.compare(a.doubleValue(), b.doubleValue());
    }
    return exact(a).compareTo(exact(b));
  }

  static BigDecimal exact(Number number) {
    return number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue());
  }

  /** Apart, so that only a query that meets a date pays for compiling the pattern. */
  private static final class Moments {
    private static final Pattern FORM =
        Pattern.compile("(.+-\\d\\d-\\d\\d)(T[\\d:.]+)?(Z|[+-]\\d\\d:\\d\\d)?");

    /** A date is its midnight, and a missing zone is UTC. */
    static @Nullable BigDecimal seconds(String text) {
      Matcher parts = FORM.matcher(text);
      if (!parts.matches()) {
        return null;
      }
      try {
        Instant instant =
            OffsetDateTime.of(
                    LocalDateTime.parse(
                        parts.group(1) + Objects.requireNonNullElse(parts.group(2), "T00:00")),
                    parts.group(3) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(3)))
                .toInstant();
        return BigDecimal.valueOf(instant.getEpochSecond())
            .add(BigDecimal.valueOf(instant.getNano(), 9));
      } catch (DateTimeException malformed) {
        return null;
      }
    }
  }
}
