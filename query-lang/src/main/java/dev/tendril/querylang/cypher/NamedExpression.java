package dev.tendril.querylang.cypher;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Expr;

/** An expression whose names are still as they were written, and the column that it makes. */
public record NamedExpression(Expr value, String name, Position at) {}
