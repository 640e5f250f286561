package dev.tendril.querylang.algebra;

import org.jspecify.annotations.Nullable;

/**
 * A term, as text.
 *
 * @param qualifier a literal's datatype or language tag, and otherwise empty
 */
public record Constant(Kind kind, String text, String qualifier) implements Expr {
  public static final String XSD = "http://www.w3.org/2001/XMLSchema#";
  public static final Constant TRUE = typed("true", XSD + "boolean");
  public static final Constant FALSE = typed("false", XSD + "boolean");

  /** The kinds of term. */
  public enum Kind {
    IRI,
    NAME,
    BLANK,
    TYPED,
    TAGGED
  }

  public static Constant iri(String iri) {
    return new Constant(Kind.IRI, iri, "");
  }

  public static Constant typed(String text, String datatype) {
    return new Constant(Kind.TYPED, text, datatype);
  }

  public static Constant string(String text) {
    return typed(text, XSD + "string");
  }

  public boolean isLiteral() {
    return kind == Kind.TYPED || kind == Kind.TAGGED;
  }

  public boolean isString() {
    return kind == Kind.TYPED && qualifier.equals(XSD + "string");
  }

  // Written out, because linking a record's own methods slows the first query.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constant that
        && kind == that.kind
        && text.equals(that.text)
        && qualifier.equals(that.qualifier);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return switch (kind) {
      case IRI -> "<" + text + ">";
      case NAME -> text;
      case BLANK -> "_:" + text;
      case TAGGED -> '"' + text + "\"@" + qualifier;
      case TYPED -> isString() ? '"' + text + '"' : text;
    };
  }
}
