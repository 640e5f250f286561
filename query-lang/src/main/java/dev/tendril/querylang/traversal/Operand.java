package dev.tendril.querylang.traversal;

import dev.tendril.querylang.Position;

/**
 * One thing as it was written. Where it stands decides whether it is a node, predicate or value.
 */
public sealed interface Operand extends Value {
  /** A bare word: {@code alice}, {@code is_a}, {@code true}. */
  record Word(String text, Position at) implements Operand {}

  /** A number, in its spelling. */
  record Numeral(String text, Position at) implements Operand {}

  /** A string, without its quotes and escapes. */
  record Text(String text, Position at) implements Operand {}

  /** A string with a language tag. */
  record Tagged(String text, String language, Position at) implements Operand {}

  /** A string with a datatype. */
  record Typed(String text, Operand datatype, Position at) implements Operand {}

  /** An IRI, without its angle brackets. */
  record FullIri(String iri, Position at) implements Operand {}

  /** A prefixed IRI, an OBO id, or with the prefix {@code _} a blank node. */
  record Prefixed(String prefix, String local, Position at) implements Operand {}

  /** {@code $name}. */
  record Parameter(String name, Position at) implements Operand {}

  /** A column of the table, or a property of one as in {@code a.age}. */
  record Column(String name, Position at) implements Operand {}

  /** An object from the host program, which the back end interprets. */
  record Constant(Object value, Position at) implements Operand {}
}
