package dev.tendril.querylang;

/** A call of a procedure as a query spells it. The algebra never looks at its arguments. */
public interface WrittenCall {
  String procedure();

  Position at();
}
