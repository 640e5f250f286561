package dev.tendril.engine.internal.value;

import dev.tendril.algorithms.internal.Names;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.XsdValue;
import org.jspecify.annotations.Nullable;

/** A cell made ready for comparing. Kinds sort in the order declared, and a node sorts as text. */
public final class Datum implements Comparable<Datum> {
  enum Kind {
    /** A number, a boolean, a point in time or a duration. */
    VALUE,
    TEXT,
    /** Of an unknown datatype, or malformed. It compares by spelling within its datatype. */
    OTHER
  }

  private final Kind kind;
  private final @Nullable XsdValue value;
  private final String text;
  private final String datatype;

  private Datum(Kind kind, @Nullable XsdValue value, String text, String datatype) {
    this.kind = kind;
    this.value = value;
    this.text = text;
    this.datatype = datatype;
  }

  /** Reads a {@link Term}, a {@link Long} or a {@link Double}. */
  public static Datum of(Object cell, Run run) {
    if (cell instanceof Number number) {
      return new Datum(Kind.VALUE, XsdValue.of(number), "", "");
    }
    return cell instanceof Literal literal
        ? of(literal)
        : new Datum(Kind.TEXT, null, run.print((Term) cell), "");
  }

  static Datum of(Literal literal) {
    if (literal.isText()) {
      return new Datum(Kind.TEXT, null, literal.text(), "");
    }
    XsdValue value = XsdValue.of(literal);
    return value == null
        ? new Datum(Kind.OTHER, null, literal.text(), literal.datatype())
        : new Datum(Kind.VALUE, value, "", "");
  }

  @Nullable XsdValue value() {
    return value;
  }

  /** Returns a number's value, or null if this is no number. */
  public @Nullable Number number() {
    return value != null && value.family() == XsdValue.Family.NUMBER ? value.number() : null;
  }

  /** Tells whether asking which of the two is smaller makes sense. */
  boolean isComparableWith(Datum other) {
    return (value != null && other.value != null)
        ? value.order(other.value) != XsdValue.UNORDERED
        : (kind == other.kind && datatype.equals(other.datatype));
  }

  @Override
  public int compareTo(Datum other) {
    if (kind != other.kind) {
      return kind.compareTo(other.kind);
    }
    return (value != null && other.value != null)
        ? value.compareTo(other.value)
        : Names.compare(text, other.text);
  }
}
