package dev.tendril.storage.internal;

/** What a literal holds, as far as storage knows. Stored cells depend on this order. */
public enum LiteralKind {
  /** An {@code xsd:string}. */
  STRING,
  /** Text in a language. */
  TAGGED,
  /** Malformed, or of a datatype that has no value here. */
  OTHER,
  VECTOR,
  /** Of any of XSD's integer types, and within a long. */
  INTEGER,
  BIG_INTEGER,
  DECIMAL,
  /** Its value is the double nearest to its spelling. */
  FLOAT,
  DOUBLE,
  BOOLEAN,
  DATE,
  DATE_TIME,
  /** A time of day, a part of a date, or a duration. */
  OTHER_TIME;

  public boolean isText() {
    return this == STRING || this == TAGGED;
  }

  public boolean isNumber() {
    return compareTo(INTEGER) >= 0 && compareTo(DOUBLE) <= 0;
  }

  /** Tells whether such a literal has an {@link XsdValue}. */
  public boolean hasValue() {
    return compareTo(INTEGER) >= 0;
  }
}
