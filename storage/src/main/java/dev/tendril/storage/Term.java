package dev.tendril.storage;

/** A node or a literal. Two terms are equal when they are spelled alike. */
public sealed interface Term permits Node, Literal {
  /** Returns the IRI, the blank node's label, the name, or the literal's spelling. */
  String text();
}
