/** Runs Tendril's queries on Apache Spark. Start at {@link dev.tendril.spark.SparkGraph}. */
@NullMarked
package dev.tendril.spark;

import org.jspecify.annotations.NullMarked;
