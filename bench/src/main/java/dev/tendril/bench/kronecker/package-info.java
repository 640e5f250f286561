/** Six graph algorithms on a Kronecker graph, beside the GAP benchmark suite and JGraphT. */
@NullMarked
package dev.tendril.bench.kronecker;

import org.jspecify.annotations.NullMarked;
