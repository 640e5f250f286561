/** A graph as Parquet tables: their layout, and the imports that write them. */
@NullMarked
package dev.tendril.spark.internal.table;

import org.jspecify.annotations.NullMarked;
