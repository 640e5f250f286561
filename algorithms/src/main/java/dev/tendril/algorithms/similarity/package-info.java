/** How alike nodes are by their neighbours, and so which links are likely. */
@NullMarked
package dev.tendril.algorithms.similarity;

import org.jspecify.annotations.NullMarked;
