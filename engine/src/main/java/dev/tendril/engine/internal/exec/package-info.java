/**
 * Runs physical plans. A plan is a list of {@link dev.tendril.engine.internal.exec.Step}s, each of
 * which works on the rows of the one before. Steps are immutable; what changes while a query runs
 * is in the operators and sources that they open.
 */
@NullMarked
package dev.tendril.engine.internal.exec;

import org.jspecify.annotations.NullMarked;
