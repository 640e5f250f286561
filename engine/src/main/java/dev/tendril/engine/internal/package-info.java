/**
 * Starts queries on a store. Its subpackages bind, plan and run them. Not for applications: all of
 * it changes without notice.
 */
@NullMarked
package dev.tendril.engine.internal;

import org.jspecify.annotations.NullMarked;
