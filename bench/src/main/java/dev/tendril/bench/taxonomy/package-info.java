/** Loading and querying the NCBI taxonomy: a tree of a million taxa, with names and ranks. */
@NullMarked
package dev.tendril.bench.taxonomy;

import org.jspecify.annotations.NullMarked;
