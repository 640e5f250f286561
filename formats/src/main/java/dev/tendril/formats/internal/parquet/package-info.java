/** Reads and writes Parquet with its column library, and so without Hadoop. */
@NullMarked
package dev.tendril.formats.internal.parquet;

import org.jspecify.annotations.NullMarked;
