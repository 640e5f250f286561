/**
 * Compiles expressions, and holds the one table of functions, aggregates and orders. Where
 * languages differ, they name different entries of it.
 */
@NullMarked
package dev.tendril.engine.internal.function;

import org.jspecify.annotations.NullMarked;
