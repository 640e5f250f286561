/** Scores of how central each node is. */
@NullMarked
package dev.tendril.algorithms.centrality;

import org.jspecify.annotations.NullMarked;
