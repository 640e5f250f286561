/** Compiles the algebra to DataFrames. */
@NullMarked
package dev.tendril.spark.internal.query;

import org.jspecify.annotations.NullMarked;
