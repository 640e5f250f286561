/** SPARQL joins beside the same questions in SQL on DuckDB. */
@NullMarked
package dev.tendril.bench.joins;

import org.jspecify.annotations.NullMarked;
