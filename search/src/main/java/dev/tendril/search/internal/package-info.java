/** Lucene's inverted index and its HNSW graph, kept in the files beside a store's segments. */
@NullMarked
package dev.tendril.search.internal;

import org.jspecify.annotations.NullMarked;
