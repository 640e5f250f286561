/** Shortest paths, and the trails and paths that take in a whole graph. */
@NullMarked
package dev.tendril.algorithms.paths;

import org.jspecify.annotations.NullMarked;
