/**
 * The traversal language's front end: it resolves names, checks columns, and states the steps in
 * the algebra.
 */
@NullMarked
package dev.tendril.engine.internal.traversal;

import org.jspecify.annotations.NullMarked;
