/** Searching, beside Lucene, hnswlib and NumPy. */
@NullMarked
package dev.tendril.bench.search;

import org.jspecify.annotations.NullMarked;
