/** Breadth-first and depth-first searches, on stored, user-defined and implicit graphs. */
@NullMarked
package dev.tendril.algorithms.traversal;

import org.jspecify.annotations.NullMarked;
