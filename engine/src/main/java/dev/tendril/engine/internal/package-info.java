/**
 * Runs plans. Not for applications: it changes without notice.
 *
 * <p>For each run, the compiler resolves a plan's names and builds one operator for each step. That
 * tree is already right; the planner then only makes it faster. Operators pull batches of ids from
 * each other, and terms are decoded last.
 */
@NullMarked
package dev.tendril.engine.internal;

import org.jspecify.annotations.NullMarked;
