/**
 * Simplicial complexes and their homology. Coefficients are Z2, so a chain is a set of simplices
 * and nothing is oriented. Vertices are {@code int}s, and everything but a builder is immutable.
 */
@NullMarked
package dev.tendril.algorithms.topology;

import org.jspecify.annotations.NullMarked;
