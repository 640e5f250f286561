/**
 * Cypher's dates, times and durations. In rows and in the store they are literals; this package
 * computes on {@code java.time} objects and {@link dev.tendril.engine.internal.temporal.Span}s, and
 * throws {@link java.time.DateTimeException} or {@link ArithmeticException} for bad input.
 */
@NullMarked
package dev.tendril.engine.internal.temporal;

import org.jspecify.annotations.NullMarked;
