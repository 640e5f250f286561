package dev.tendril.querylang.sparql;

/**
 * A word of SPARQL.
 *
 * @param text without the marks and escapes that only spell it
 * @param start the index of its first character in the query
 * @param end the index after its last
 */
record Token(Kind kind, String text, int start, int end) {
  enum Kind {
    WORD,
    SYMBOL,
    IRI,
    PREFIXED,
    BLANK,
    VARIABLE,
    STRING,
    LANGUAGE,
    INTEGER,
    DECIMAL,
    DOUBLE,
    END
  }

  /** Tells whether this is a symbol, or a keyword in any letter case. */
  boolean is(String word) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(word);
  }

  boolean isNumber() {
    return kind == Kind.INTEGER || kind == Kind.DECIMAL || kind == Kind.DOUBLE;
  }
}
